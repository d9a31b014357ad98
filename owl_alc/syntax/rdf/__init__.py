"""RDF graphs: their syntaxes, and the mapping between them and OWL."""
