"""From a record's coordinates to a place on earth."""
