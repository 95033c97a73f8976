"""The operators of `nnia` and `nnitsa-paper`, as Liu, Zhu and Hao (2021) describe them."""
