"""Names that count only where no short name or `rdfs:label` claims them.

So none of them makes another name ambiguous.
"""

from owl_alc.owl.escapes import printable
from owl_alc.owl.ontology import Ontology


def spare_names(ontology: Ontology) -> dict[str, list[str]]:
    """The IRIs by `skos:prefLabel`, where there is no label; and by a label as it is typed."""
    found: dict[str, dict[str, None]] = {}
    for iri, labels in ontology.preferred_labels.items():
        if iri not in ontology.labels:
            for label in labels:
                for name in (label.text, _as_typed(label.text)):
                    found.setdefault(name, {})[iri] = None
    for iri, labels in ontology.labels.items():
        for label in labels:
            if not label.text.isascii() and _as_typed(label.text) != label.text:
                found.setdefault(_as_typed(label.text), {})[iri] = None
    return {name: list(iris) for name, iris in found.items()}


def _as_typed(label: str) -> str:
    """With a plain space for a no-break one and its kin."""
    return " ".join(label.split())


def can_be_shown(name: str) -> bool:
    """Python calls a no-break space or a joiner unprintable, though many languages need them."""
    is_text = not any("\ud800" <= char <= "\udfff" for char in name)
    return is_text and printable(name) == name and any(char.isalnum() for char in name)
