"""The pass that draws every consequence that needs no choice."""
