"""The background worker: it runs the searches, so that no request has to."""
