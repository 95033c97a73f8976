"""Asking for searches, and putting one of their options into force."""
