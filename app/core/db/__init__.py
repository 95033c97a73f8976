"""This package has the database's connections, column types, locks and migrations."""
