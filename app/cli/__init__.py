"""The subcommands of `headland` import what they need as they run, to start quickly."""
