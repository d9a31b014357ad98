"""OWL 2's functional syntax."""
