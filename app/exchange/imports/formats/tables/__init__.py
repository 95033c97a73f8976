"""CSV and workbooks: rows of cells, with a header somewhere among them."""
