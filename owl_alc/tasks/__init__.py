"""Turns questions into few calls of the engine."""
