"""This package holds people, API keys, sign-in and rate limits."""
