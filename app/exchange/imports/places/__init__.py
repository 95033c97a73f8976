"""This package turns a record's coordinates into a longitude and a latitude."""
