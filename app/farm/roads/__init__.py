"""Distances and routes along roads, from an OSRM server."""
