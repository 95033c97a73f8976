"""The demo is a generated farm, some hours into a rehearsed harvest."""
