"""Triples out of an owlready2 world, and inferences back into its store and its live objects.

owlready2 has no public way to read triples in bulk or to change an object without changing the
store, so these modules use its tables and some underscored names. All of them are the same from
0.45 on.
"""
