"""From a file of fields to the farm."""
