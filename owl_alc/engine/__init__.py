"""Decides satisfiability. It knows integers and data values, and no entity's name."""
