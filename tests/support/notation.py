"""Short ways to write terms in tests, and to print them. The name `A` has the IRI `t:A`."""

import re

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, cardinality, named, subterms, typed_literal
from owl_alc.owl.vocabulary import STANDARD_PREFIXES, THING, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.reader import read_functional
from owl_alc.syntax.functional.writer import functional


def cls(name):
    return named(k.CLASS, f"t:{name}")


def role(name):
    return named(k.OBJECT_PROPERTY, f"t:{name}")


def data_property(name):
    return named(k.DATA_PROPERTY, f"t:{name}")


def individual(name):
    return named(k.NAMED_INDIVIDUAL, f"t:{name}")


def integer(number):
    return typed_literal(str(number), XSD + "integer")


def inverse(prop):
    return prop.args[0] if prop.kind == k.OBJECT_INVERSE_OF else Term(k.OBJECT_INVERSE_OF, (prop,))


def not_(concept):
    return Term(k.OBJECT_COMPLEMENT_OF, (concept,))


def and_(*concepts):
    return Term(k.OBJECT_INTERSECTION_OF, concepts) if len(concepts) > 1 else concepts[0]


def or_(*concepts):
    return Term(k.OBJECT_UNION_OF, concepts) if len(concepts) > 1 else concepts[0]


def one_of(*individuals):
    return Term(k.OBJECT_ONE_OF, individuals)


def some(prop, filler=THING):
    return Term(k.OBJECT_SOME_VALUES_FROM, (prop, filler))


def only(prop, filler):
    return Term(k.OBJECT_ALL_VALUES_FROM, (prop, filler))


def at_least(number, prop, filler=THING):
    return cardinality(k.OBJECT_MIN_CARDINALITY, number, prop, filler)


def at_most(number, prop, filler=THING):
    return cardinality(k.OBJECT_MAX_CARDINALITY, number, prop, filler)


def axiom(kind, *args):
    return Axiom(kind, args)


def subclass(sub, sup):
    return axiom(k.SUB_CLASS_OF, sub, sup)


def equivalent(*concepts):
    return axiom(k.EQUIVALENT_CLASSES, *concepts)


def disjoint(*concepts):
    return axiom(k.DISJOINT_CLASSES, *concepts)


def instance(member, concept):
    return axiom(k.CLASS_ASSERTION, concept, member)


def related(subject, prop, target):
    return axiom(k.OBJECT_PROPERTY_ASSERTION, prop, subject, target)


def names(axioms, kind):
    """The ontology's own names of one kind, in order."""
    found = {part for each in axioms for part in subterms(each) if part.kind == kind}
    own = [name for name in found if not name.text.startswith(tuple(STANDARD_PREFIXES.values()))]
    return sorted(own, key=lambda name: name.text)


def parse(text):
    """Axioms in functional syntax, where `:A` is `t:A`."""
    document = f"Prefix(:=<t:>) Ontology({text})"
    return read_functional(document, "test", LoadOptions(), Control()).axioms


def parse_class(text):
    return parse(f"SubClassOf({text} owl:Thing)")[0].args[0]


def show(*terms):
    """Terms in the form that `parse` reads, one to a line."""
    text = "\n".join(map(functional, terms))
    for prefix, iri in {"": "t:", **STANDARD_PREFIXES}.items():
        text = re.sub(f"<{re.escape(iri)}(\\w+)>", f"{prefix}:\\1", text)
    return text
