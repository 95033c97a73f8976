"""Every request passes through these."""
