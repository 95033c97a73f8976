"""A generated farm, some hours into a rehearsed harvest."""
