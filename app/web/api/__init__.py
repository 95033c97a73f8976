"""The REST routes are thin: the rules live in the packages that they call."""
