"""Records as machines."""
