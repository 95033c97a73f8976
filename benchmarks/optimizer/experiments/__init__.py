"""The experiments of Liu, Zhu and Hao (2021) run on generated cases in the shape of theirs."""
