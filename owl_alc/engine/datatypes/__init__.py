"""Data values and sets of them."""
