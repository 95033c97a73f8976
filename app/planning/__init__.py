"""From events to problems, fronts and published plans."""
