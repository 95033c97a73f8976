"""The whole service, as its users wait for it."""
