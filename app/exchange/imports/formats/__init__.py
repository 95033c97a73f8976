"""One reader for each file format. Each gives layers of records, and interprets none of them."""
