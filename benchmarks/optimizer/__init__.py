"""The optimizer beside its peers, and the paper's experiments."""
