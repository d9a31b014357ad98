"""The message of an inconsistency, for the functions that write back."""

from owl_alc.evidence.inconsistency import why_inconsistent

__all__ = ["why_inconsistent"]
