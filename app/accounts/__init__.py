"""People, API keys, sign-in, and limits on attempts."""
