"""The mapping between RDF graphs and OWL."""
