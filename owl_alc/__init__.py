"""An OWL 2 reasoner for Python."""
