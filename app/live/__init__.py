"""What is worked out from a campaign once, for all the boards and phones that ask."""
