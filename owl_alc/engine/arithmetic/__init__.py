"""Counting by integer programming, with a variable for each kind of neighbour."""
