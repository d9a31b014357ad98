"""OWL 2's structure as immutable values."""
