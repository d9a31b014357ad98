"""The cost of reasoning after an edit."""
