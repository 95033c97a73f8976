"""What headings mean, in many languages."""
