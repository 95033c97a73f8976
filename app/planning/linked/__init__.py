"""Campaigns are linked when one comes after another, or when they share machines."""
