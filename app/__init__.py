"""This is the Headland service. Nothing in it is a public Python interface."""
