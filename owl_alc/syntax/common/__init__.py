"""What all readers, or all writers, share."""
