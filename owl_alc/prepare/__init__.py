"""Axioms to a knowledge base of integers."""
