"""What follows, as relations between names that can be looked up from either end, and joined."""
