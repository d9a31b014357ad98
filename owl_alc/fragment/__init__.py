"""What a logic can say, and weakening the rest."""
