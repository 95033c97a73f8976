"""These benchmarks set the optimizer beside its peers, and repeat the paper's experiments."""
