"""SPARQL under the OWL 2 Direct Semantics entailment regime."""
