"""The kinds of inference that can be written out, as axioms."""
