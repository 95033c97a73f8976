"""Changes go out from here, to webhooks and as push messages to browsers."""
