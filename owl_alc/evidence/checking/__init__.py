"""The checkers of proofs and models. They import `owl` alone, and trust nothing of the engine."""
