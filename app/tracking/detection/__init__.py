"""Pure functions find visits in positions: fixes make runs, and a field's runs make stays."""
