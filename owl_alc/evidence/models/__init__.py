"""Finite models, read off a complete graph."""
