"""Models in which all who ask for the same successor share one witness, for as long as they can."""
