"""Pure functions turn plans and events into what has been done and what is still planned."""
