"""A campaign as it stands becomes the optimizer's problem, and its answers become options."""
