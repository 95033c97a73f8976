# `test_bounds` runs these, so they are not compiled and run a second time, unless they are named.
collect_ignore = ["test_moves.py", "test_window.py", "test_tabu.py"]
