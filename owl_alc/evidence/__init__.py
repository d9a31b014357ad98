"""Justifications, proofs and models, with their checkers."""
