"""This package holds the operators of `nnitsa`."""
