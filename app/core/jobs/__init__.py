"""Background jobs: their records, their queues and the signs of life of workers."""
