"""Every request passes through this middleware."""
