"""Turtle, N-Triples, TriG and N-Quads."""
