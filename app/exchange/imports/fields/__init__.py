"""Records as fields, and those fields into the farm."""
