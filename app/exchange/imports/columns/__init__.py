"""This package recognizes column headings in many languages."""
