"""Root unsatisfiable classes (Kalyanpur, Parsia, Sirin and Hendler, J. Web Semantics 2005).

A class is a root if it has a justification that holds no smaller one for another class. Any other
merely follows: repair the roots, and it may well be satisfiable again.
"""

from collections import defaultdict

from owl_alc.evidence.justification import Justifier
from owl_alc.evidence.locality import Premise
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.owl.vocabulary import NOTHING

_COUNTS = (k.OBJECT_MIN_CARDINALITY, k.OBJECT_EXACT_CARDINALITY)


def emptiness(iri: str) -> Axiom:
    return Axiom(k.SUB_CLASS_OF, (named(k.CLASS, iri), NOTHING))


def find_roots(justifier: Justifier) -> dict[str, list[Premise]]:
    """The roots, each with such a justification.

    A class that is told to need an instance of one already accounted for is never tested.
    """
    unsatisfiable = set(justifier.kernel.unsatisfiable_classes())
    needs = _told_needs(justifier.kernel.fragment.axioms, unsatisfiable)
    roots: dict[str, list[Premise]] = {}
    done: set[str] = set()
    for iri in _needed_first(sorted(unsatisfiable), needs):
        if iri not in done and done.isdisjoint(needs[iri]):
            root, premises = _root_behind(iri, unsatisfiable, justifier)
            roots.setdefault(root, premises)
            done.add(root)
        done.add(iri)
    return dict(sorted(roots.items()))


def _root_behind(
    iri: str, unsatisfiable: set[str], justifier: Justifier
) -> tuple[str, list[Premise]]:
    """Move on to any class that a part of the justification is enough for, until there is none."""
    premises = justifier.justify(emptiness(iri), 1)[0]
    others = {name.text for premise in premises for name in premise.entities()} & unsatisfiable
    for other in sorted(others - {iri}):
        smaller = justifier.within(premises, emptiness(other))
        if smaller is not None and len(smaller) < len(premises):
            iri, premises = other, smaller
    return iri, premises


def _told_needs(axioms: list[Axiom], classes: set[str]) -> dict[str, set[str]]:
    needs: dict[str, set[str]] = defaultdict(set)
    for axiom in axioms:
        if axiom.kind in (k.SUB_CLASS_OF, k.EQUIVALENT_CLASSES):
            for sub in axiom.args[: 1 if axiom.kind == k.SUB_CLASS_OF else None]:
                if sub.kind == k.CLASS and sub.text in classes:
                    needs[sub.text] |= _instantiated(axiom.args) & classes
    return needs


def _instantiated(classes: tuple[Term, ...]) -> set[str]:
    """The named classes that have an instance if these do."""
    found, todo = set(), list(classes)
    while todo:
        cls = todo.pop()
        if cls.kind == k.CLASS:
            found.add(cls.text)
        elif cls.kind == k.OBJECT_INTERSECTION_OF:
            todo += cls.args
        elif cls.kind == k.OBJECT_SOME_VALUES_FROM or (cls.kind in _COUNTS and int(cls.text)):
            todo.append(cls.args[1])
    return found


def _needed_first(classes: list[str], needs: dict[str, set[str]]) -> list[str]:
    """Depth-first post-order: each class after those that it needs, but for cycles."""
    ordered, seen = [], set()
    todo = [(iri, False) for iri in reversed(classes)]
    while todo:
        iri, is_finished = todo.pop()
        if is_finished:
            ordered.append(iri)
        elif iri not in seen:
            seen.add(iri)
            todo += [(iri, True), *((needed, False) for needed in sorted(needs[iri]))]
    return ordered
