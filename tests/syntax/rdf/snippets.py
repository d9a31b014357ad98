"""Small graphs in, and axioms out in a short functional syntax. `:A` is `t:A`."""

import re

from owl_alc.owl import kinds as k
from owl_alc.owl.vocabulary import STANDARD_PREFIXES, SWRL, SWRLB
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.writer import functional
from owl_alc.syntax.rdf.mapping import read_triples
from owl_alc.syntax.turtle.reader import read_turtle

PREFIXES = {"": "t:", **STANDARD_PREFIXES, "swrl": SWRL, "swrlb": SWRLB}
TURTLE_HEAD = " ".join(f"@prefix {name}: <{iri}> ." for name, iri in PREFIXES.items())
XML_HEAD = '<rdf:RDF xmlns="t:" {}>'.format(
    " ".join(f'xmlns:{name}="{iri}"' for name, iri in PREFIXES.items() if name)
)


def from_turtle(body, known=None, **options):
    """The body starts on line 1."""
    options = LoadOptions(**options)
    triples = read_turtle(f"{TURTLE_HEAD} {body}", "t.ttl", "", Control())
    return read_triples(triples, "t.ttl", options, Control(), known)


def short(term):
    text = functional(term)
    for name, iri in PREFIXES.items():
        text = re.sub(f"<{re.escape(iri)}([^>]*)>", rf"{name}:\1", text)
    return text


def logical(ontology):
    return [short(axiom) for axiom in ontology.axioms if k.is_logical_axiom(axiom.kind)]
