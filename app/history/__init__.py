"""A campaign's stored fronts, plans and events, and the timeline that they give."""
