"""The rows of the table of targets. Each is a function of a `Context`."""
