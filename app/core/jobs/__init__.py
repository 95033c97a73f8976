"""Background jobs wait in a table, and workers show in another that they are alive."""
