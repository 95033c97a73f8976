"""The REST routes. They are thin: the rules live in the features that they call."""
