"""`infer`, `sync_reasoner` and `install`: inferences back into graphs and worlds."""
