"""Uploads as plain files, and their bytes as text."""
