"""The names by which people know entities."""
