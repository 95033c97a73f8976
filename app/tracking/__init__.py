"""What happens in the field comes in here: events, and the drivers' links and lists."""
