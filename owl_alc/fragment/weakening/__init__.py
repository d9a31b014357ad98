"""What an axiom outside the logic still implies within it."""
