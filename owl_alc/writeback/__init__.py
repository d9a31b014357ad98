"""What `infer` and `sync_reasoner` ask the kernel, and what they say when it has no answer."""
