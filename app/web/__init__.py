"""The REST routes and the pages are served from here."""
