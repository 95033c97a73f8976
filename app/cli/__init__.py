"""The `headland` command. Commands import what they need as they run, to start quickly."""
