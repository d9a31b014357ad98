"""Triples out of rdflib and owlready2, and inferences back in."""
