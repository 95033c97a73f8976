"""The background worker runs the searches, so that no request has to."""
