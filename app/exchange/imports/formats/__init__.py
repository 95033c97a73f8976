"""Each file format has a reader, which returns layers of records and does not interpret them."""
