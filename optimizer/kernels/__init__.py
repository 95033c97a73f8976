"""Kernels are the compiled parts of the search. They allocate nothing: callers own every array."""
