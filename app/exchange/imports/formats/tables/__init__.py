"""CSV files and workbooks are rows of cells, with a header somewhere among them."""
