"""The queries that are timed, and the program that times them."""
