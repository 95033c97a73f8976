"""All other packages build on these: the database, settings, errors, logs and the job queue."""
