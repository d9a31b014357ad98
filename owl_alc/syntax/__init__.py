"""Text and triples to axioms, and back."""
