"""The browser pages are thin, and call the same services as the REST routes."""
