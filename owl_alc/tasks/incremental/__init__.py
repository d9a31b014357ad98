"""Reasoning while the ontology changes.

The engine is never changed in place. A syntactic argument bounds what an edit can reach, a small
kernel over that part decides it again, and all other results are kept. Where the argument does not
apply, or the part is large, a kernel over the whole ontology is built as usual.
"""
