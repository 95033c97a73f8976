"""The database, settings, errors, logs, the change log and the job queue."""
