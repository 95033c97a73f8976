"""What has been done and what is still planned: pure functions of plans and events."""
