"""Whatever disturbs a plan: events from the field, a dispatcher's rules and edits."""
