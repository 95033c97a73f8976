"""The data that the pages' maps and plots are drawn from."""
