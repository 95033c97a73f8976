"""Positions are stored here, searched for visits, drawn, and deleted in time."""
