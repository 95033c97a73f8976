"""The compiled parts of the search. Kernels allocate nothing: callers own every array."""
