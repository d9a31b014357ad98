"""Seeded generators of ontologies. Each takes a size and a source of randomness."""
