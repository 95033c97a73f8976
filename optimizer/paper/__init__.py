"""This package holds the operators of `nnia` and `nnitsa-paper`, after Liu, Zhu and Hao (2021)."""
