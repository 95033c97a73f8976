"""Open boards and phones are kept current from here."""
