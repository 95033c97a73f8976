"""The Headland service. Nothing in this package is a public Python interface."""
