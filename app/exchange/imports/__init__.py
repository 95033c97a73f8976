"""This package imports fields, depots and machines from files."""
