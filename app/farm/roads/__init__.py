"""Distances and routes along roads come from an OSRM server."""
