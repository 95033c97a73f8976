"""This package turns records into machines."""
