"""Refutations, read off the reasons that the tableau records."""
