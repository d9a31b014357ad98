"""What every call needs of the process: deadlines, progress, stack room, safe text."""
