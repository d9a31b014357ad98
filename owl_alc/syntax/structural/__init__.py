"""What the readers share that meet OWL's constructors by name."""
