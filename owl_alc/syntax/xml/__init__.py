"""What the two XML syntaxes share."""
