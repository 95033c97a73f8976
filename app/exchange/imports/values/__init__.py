"""Names, numbers, areas and dates, as people type them."""
