"""From a campaign as it stands to the optimizer's problem, and from its answers to options."""
