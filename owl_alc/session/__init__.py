"""One source and one kernel: reading, deadlines, warnings and users' names."""
