"""Makes a failing ontology small enough to read."""

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING, THING

_NEEDS_ONE = (k.OBJECT_ONE_OF, k.DATA_ONE_OF)
_NEEDS_TWO = (
    k.OBJECT_INTERSECTION_OF,
    k.OBJECT_UNION_OF,
    k.OBJECT_PROPERTY_CHAIN,
    k.DATA_INTERSECTION_OF,
    k.DATA_UNION_OF,
    k.EQUIVALENT_CLASSES,
    k.DISJOINT_CLASSES,
    k.SAME_INDIVIDUAL,
    k.DIFFERENT_INDIVIDUALS,
    k.HAS_KEY,
)
_LEAST_ARGUMENTS = dict.fromkeys([*_NEEDS_ONE, k.BODY, k.HEAD], 1) | dict.fromkeys(_NEEDS_TWO, 2)


def shrink(axioms, fails):
    """Axioms for which `fails` still holds, and for which no single step down keeps it so."""
    axioms, before = list(axioms), None
    while axioms != before:
        before = list(axioms)
        for index in reversed(range(len(axioms))):
            if fails(axioms[:index] + axioms[index + 1 :]):
                del axioms[index]
        for index in range(len(axioms)):
            for smaller in _smaller(axioms[index]):
                if fails([*axioms[:index], smaller, *axioms[index + 1 :]]):
                    axioms[index] = smaller
                    break
    return axioms


def _is_class(term):
    return term.kind == k.CLASS or k.OBJECT_INTERSECTION_OF <= term.kind <= k.DATA_EXACT_CARDINALITY


def _smaller(term):
    kind, args = term.kind, term.args

    def rebuilt(parts):
        return Axiom(kind, parts) if isinstance(term, Axiom) else Term(kind, parts, term.text)

    if _is_class(term) and term not in (THING, NOTHING):
        yield from filter(_is_class, args)
        yield from (THING, NOTHING)
        if term.text.isdigit() and term.text != "0":
            yield Term(kind, args, str(int(term.text) - 1))
    elif k.DATA_INTERSECTION_OF <= kind <= k.DATA_COMPLEMENT_OF:
        yield from (*args, ANY_LITERAL)
    elif kind == k.OBJECT_INVERSE_OF:
        yield args[0]
    elif kind == k.EQUIVALENT_CLASSES:
        yield from (Axiom(k.SUB_CLASS_OF, pair) for pair in (args[:2], args[1::-1]))
    for index, arg in enumerate(args):
        if len(args) > _LEAST_ARGUMENTS.get(kind, len(args)) and (kind, index) != (k.HAS_KEY, 0):
            yield rebuilt(args[:index] + args[index + 1 :])
        if kind != k.DISJOINT_UNION or index > 0:
            yield from (rebuilt((*args[:index], new, *args[index + 1 :])) for new in _smaller(arg))
