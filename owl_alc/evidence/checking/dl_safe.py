"""Matching DL-safe rules, in a model or in the premises of a step."""

from collections.abc import Iterable, Iterator, Set
from itertools import product
from typing import Protocol

from owl_alc.evidence.checking.datatypes import Datatypes, Value
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named

Binding = dict[Term, Value]

_IDENTITIES = (k.SAME_INDIVIDUAL_ATOM, k.DIFFERENT_INDIVIDUALS_ATOM)


class World(Protocol):
    """What is known to hold. A variable for an individual takes the `named` elements only."""

    @property
    def named(self) -> Set[Value]: ...

    @property
    def datatypes(self) -> Datatypes: ...

    def of(self, term: Term) -> Value: ...

    def is_instance(self, element: Value, cls: Term) -> bool: ...

    def targets(self, prop: Term, source: Value) -> Set[Value]: ...

    def differ(self, left: Value, right: Value) -> bool: ...


def arguments_of(atom: Term) -> tuple[Term, ...]:
    return atom.args if atom.kind >= k.BUILT_IN_ATOM else atom.args[1:]


def individuals_of(atom: Term) -> tuple[Term, ...]:
    """The arguments that stand for elements, and not for data values."""
    if atom.kind in (k.DATA_RANGE_ATOM, k.BUILT_IN_ATOM):
        return ()
    return arguments_of(atom)[: 1 if atom.kind == k.DATA_PROPERTY_ATOM else 2]


def body_and_head(axiom: Axiom) -> tuple[tuple[Term, ...], tuple[Term, ...]]:
    """The atoms of a rule, or of the rule that a key stands for. An empty head never holds."""
    if axiom.kind == k.RULE:
        return axiom.args[0].args, axiom.args[1].args
    pair = named(k.VARIABLE, "first"), named(k.VARIABLE, "second")
    body = [Term(k.CLASS_ATOM, (axiom.args[0], each)) for each in pair]
    for place, prop in enumerate(axiom.args[1:]):
        kind = k.DATA_PROPERTY_ATOM if prop.kind == k.DATA_PROPERTY else k.OBJECT_PROPERTY_ATOM
        body += [Term(kind, (prop, each, named(k.VARIABLE, str(place)))) for each in pair]
    return tuple(body), (Term(k.SAME_INDIVIDUAL_ATOM, pair),)


def matches(rule: Axiom, world: World) -> Iterator[Binding]:
    """The bindings that make the body true. Constants, the head's too, are bound as well."""
    body, head = body_and_head(rule)
    terms = [term for atom in body + head for term in arguments_of(atom)]
    todo = [(list(body), {term: world.of(term) for term in terms if term.kind != k.VARIABLE})]
    # A variable that only the head has stands for every named individual.
    for term in {term for atom in head for term in individuals_of(atom)}:
        if term.kind == k.VARIABLE:
            todo[0][0].append(Term(k.SAME_INDIVIDUAL_ATOM, (term, term)))
    while todo:
        atoms, binding = todo.pop()
        if atoms:
            atom, found = _next_matches(atoms, binding, world)
            rest = [other for other in atoms if other is not atom]
            todo += [(rest, match) for match in found]
        else:
            yield binding


def holds(atom: Term, binding: Binding, world: World) -> bool:
    values = [binding[term] for term in arguments_of(atom)]
    return any(list(row) == values for row in _rows(atom, values, world) or ())


def _next_matches(atoms: list[Term], binding: Binding, world: World) -> tuple[Term, list[Binding]]:
    """The atom to match next, one with few arguments unbound, and its matches."""

    def cost(atom: Term) -> tuple[bool, bool, int]:
        free = [term for term in arguments_of(atom) if term not in binding]
        is_unconnected = len(free) == len(arguments_of(atom))
        return bool(free) and atom.kind in _IDENTITIES, is_unconnected, len(free)

    for atom in sorted(atoms, key=cost):
        rows = _rows(atom, [binding.get(term) for term in arguments_of(atom)], world)
        if rows is not None:
            return atom, list(_extended(binding, atom, rows, world))
    raise ValueError("a rule has a variable that nothing in its body binds")


def _extended(
    binding: Binding, atom: Term, rows: Iterable[Iterable[Value]], world: World
) -> Iterator[Binding]:
    variables = [term for term in individuals_of(atom) if term.kind == k.VARIABLE]
    for row in rows:
        match = dict(binding)
        pairs = zip(arguments_of(atom), row, strict=True)
        agrees = all(match.setdefault(term, value) == value for term, value in pairs)
        if agrees and all(match[term] in world.named for term in variables):
            yield match


def _rows(atom: Term, values: list[Value | None], world: World) -> Iterable[Iterable[Value]] | None:
    """Arguments that make an atom true, among them all that agree with the known `values`.

    None if too few are known.
    """
    if atom.kind == k.BUILT_IN_ATOM:
        return world.datatypes.solve(atom.text, values)
    predicate, first = atom.args[0], values[0]
    if atom.kind == k.DATA_RANGE_ATOM:
        if first is None:
            return None
        return [values] if world.datatypes.contains(predicate, first) else []
    candidates = [world.named if value is None else [value] for value in values]
    if atom.kind == k.SAME_INDIVIDUAL_ATOM:
        return [(x, x) for x in min(candidates, key=len)]
    if atom.kind == k.DIFFERENT_INDIVIDUALS_ATOM:
        return [(x, y) for x, y in product(*candidates) if world.differ(x, y)]
    if atom.kind == k.CLASS_ATOM:
        return [(x,) for x in candidates[0] if world.is_instance(x, predicate)]
    if first is None and values[1] is not None:
        sources = world.targets(Term(k.OBJECT_INVERSE_OF, (predicate,)), values[1])
        return [(x, values[1]) for x in sources]
    return [(x, y) for x in candidates[0] for y in world.targets(predicate, x)]
