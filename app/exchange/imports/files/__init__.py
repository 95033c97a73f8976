"""This package unpacks uploads and decodes their text."""
