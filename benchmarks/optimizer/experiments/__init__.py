"""The experiments of Liu, Zhu and Hao (2021), on generated cases in the shape of theirs."""
