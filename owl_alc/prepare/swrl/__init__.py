"""SWRL rules and keys to the engine's DL-safe rules."""
