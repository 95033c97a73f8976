"""This package turns records into fields and stores them."""
