"""The operators of `nnitsa`."""
