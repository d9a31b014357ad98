"""Anonymous individuals in a conclusion only claim to exist, so trees of them roll up into ∃."""

from collections import defaultdict

from owl_alc.errors import UnsupportedAxiomError
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import THING

Link = tuple[Term, Term]  # property, individual


def roll_up(axioms: list[Axiom]) -> list[tuple[Term | None, Term]]:
    """Claims that a named individual, or with None some element, is an instance of a class."""
    classes: dict[Term, list[Term]] = defaultdict(list)
    links: dict[Term, list[Link]] = defaultdict(list)
    anchors: list[tuple[Term, Link]] = []  # from a named individual to an anonymous one
    for axiom in dict.fromkeys(axioms):
        _check(axiom)
        prop, subject = axiom.args[:2]
        if axiom.kind == k.CLASS_ASSERTION:
            classes[subject].append(prop)
        elif axiom.kind == k.DATA_PROPERTY_ASSERTION:
            classes[subject].append(Term(k.DATA_HAS_VALUE, (prop, axiom.args[2])))
        else:
            target = axiom.args[2]
            for source, link in ((subject, (prop, target)), (target, (_inverse(prop), subject))):
                if source.kind == k.ANONYMOUS_INDIVIDUAL:
                    links[source].append(link)
                else:
                    anchors.append((source, link))
    claims: list[tuple[Term | None, Term]] = []
    done: set[Term] = set()
    for individual, (prop, root) in anchors:
        if root not in done:
            links[root].remove((_inverse(prop), individual))
            tree = _roll(root, classes, links, done)
            claims.append((individual, Term(k.OBJECT_SOME_VALUES_FROM, (prop, tree))))
    for root in [*classes, *links]:
        if root not in done:
            claims.append((None, _roll(root, classes, links, done)))
    return claims


def _roll(
    root: Term, classes: dict[Term, list[Term]], links: dict[Term, list[Link]], done: set[Term]
) -> Term:
    order = [root]
    done.add(root)
    for node in order:
        for prop, child in links[node]:
            if child.kind != k.ANONYMOUS_INDIVIDUAL:
                continue
            if child in done:
                raise UnsupportedAxiomError(
                    "the question cannot be decided: its anonymous individuals form a cycle"
                )
            done.add(child)
            order.append(child)
            links[child].remove((_inverse(prop), node))
    rolled: dict[Term, Term] = {}
    for node in reversed(order):
        parts = [THING, *classes[node]]
        for prop, child in links[node]:
            filler = rolled.get(child) or Term(k.OBJECT_ONE_OF, (child,))
            parts.append(Term(k.OBJECT_SOME_VALUES_FROM, (prop, filler)))
        rolled[node] = Term(k.OBJECT_INTERSECTION_OF, tuple(parts))
    return rolled[root]


def _check(axiom: Axiom) -> None:
    rollable = (k.CLASS_ASSERTION, k.OBJECT_PROPERTY_ASSERTION, k.DATA_PROPERTY_ASSERTION)
    if axiom.kind not in rollable or any(
        part.kind == k.ANONYMOUS_INDIVIDUAL for part in subterms(axiom.args[0])
    ):
        place = f"{axiom.location}: " if axiom.location else ""
        raise UnsupportedAxiomError(
            f"{place}the question cannot be decided: an anonymous individual may only be the "
            "subject or object of a positive assertion"
        )


def _inverse(prop: Term) -> Term:
    return prop.args[0] if prop.kind == k.OBJECT_INVERSE_OF else Term(k.OBJECT_INVERSE_OF, (prop,))
