"""This package parses names, numbers, areas and dates as people type them."""
