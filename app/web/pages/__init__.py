"""The browser pages. They are thin, and call the same services as the REST routes."""
