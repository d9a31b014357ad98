"""Differences and findings, and their Markdown, JUnit and HTML."""
