"""Whether an ontology is in OWL 2 DL, EL, QL or RL, by the letter of the W3C's rules."""
