"""How fast files of fields are imported, and in how much memory."""
