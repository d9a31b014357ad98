"""Data values and sets of them, the literals that name them, and the SWRL built-ins."""
