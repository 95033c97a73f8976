"""Fields, depots and machines."""
