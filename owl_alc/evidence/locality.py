"""Modules by syntactic locality (Cuenca Grau, Horrocks, Kazakov and Sattler, JAIR 2008).

An axiom is ⊥-local for a signature if it holds trivially once every class and property outside the
signature is empty, and ⊤-local if it does once they are all universal. What is left when the local
axioms are taken away is a module: it holds every justification of an axiom over the signature.
"""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING, OWL, THING
from owl_alc.runtime.control import Control

# What an expression is known to denote.
_EMPTY: Final = -1
_UNKNOWN: Final = 0
_ALL: Final = 1

_THING: Final = THING.text
_NOTHING: Final = NOTHING.text
_BUILT_IN_PROPERTIES: Final = [
    OWL + end + sort + "Property" for end in ("top", "bottom") for sort in ("Object", "Data")
]


@final
class Premise:
    """A source axiom, and the parts of it that are in use."""

    def __init__(self, source: Axiom, parts: list[Axiom]) -> None:
        self.source: Final = source
        self.parts: Final = parts
        self._entities: list[Term] | None = None

    def entities(self) -> list[Term]:
        """The names in the parts, individuals first."""
        if self._entities is None:
            individuals: list[Term] = []
            others: list[Term] = []
            for part in self.parts:
                _collect(part, individuals, others)
            self._entities = individuals + others
        return self._entities


def _is_individual(term: Term) -> bool:
    return term.kind == k.NAMED_INDIVIDUAL or term.kind == k.ANONYMOUS_INDIVIDUAL


def _collect(term: Term, individuals: list[Term], others: list[Term]) -> None:
    if _is_individual(term):
        individuals.append(term)
    elif term.kind <= k.DATATYPE:
        others.append(term)
    elif term.kind != k.LITERAL:
        for arg in term.args:
            _collect(arg, individuals, others)


def star_module(premises: list[Premise], goal: Premise, control: Control) -> list[Premise]:
    """The ⊥⊤*-module for the goal's signature, the premises nearest to the goal first."""
    module = Extraction(Index(premises), goal, control).whole()
    while module:
        narrowed = Extraction(Index(module, _ALL), goal, control).whole()
        if len(narrowed) == len(module):
            break
        module = Extraction(Index(narrowed), goal, control).whole()
        if len(module) == len(narrowed):
            break
    return module


def _is_assertion(premise: Premise) -> bool:
    kind = premise.source.kind
    return kind >= k.SAME_INDIVIDUAL and kind != k.RULE


@final
class _Watchers:
    """Premises, by the names at which to look at them."""

    def __init__(self) -> None:
        self._by_name: Final[dict[str, list[Premise]]] = {}

    def at(self, name: str) -> list[Premise]:
        return self._by_name.get(name, [])

    def add(self, premise: Premise, entity: Term) -> None:
        known = self._by_name.get(entity.text)
        if known is None:
            self._by_name[entity.text] = [premise]
        elif known[-1] is not premise:
            known.append(premise)

    def add_for_all(self, premise: Premise) -> None:
        for entity in premise.entities():
            self.add(premise, entity)


@final
class Index:
    """Premises by the names that bring them near. Names outside a signature denote `outside`."""

    def __init__(self, premises: list[Premise], outside: i64 = _EMPTY) -> None:
        self.outside: Final = outside
        self.size: Final[i64] = len(premises)
        self.watchers: Final = _Watchers()
        self.general: Final[list[Premise]] = []  # those that may be in every module
        self.assertions: Final[list[Premise]] = []
        for premise in premises:
            if _is_assertion(premise):
                self.assertions.append(premise)
                self._watch_individuals(premise)
            else:
                self._watch_names(premise)

    def _watch_individuals(self, premise: Premise) -> None:
        """An assertion is near to its individuals, but not to every use of its class."""
        for arg in premise.source.args:
            if _is_individual(arg):
                self.watchers.add(premise, arg)

    def _watch_names(self, premise: Premise) -> None:
        """A ⊑ C is ⊥-local until A is reached, and C ⊑ A is ⊤-local until then.

        If C is a name, or an existential on the right, it has no say after that either.
        """
        axiom, is_bottom = premise.parts[0], self.outside == _EMPTY
        if len(premise.parts) == 1 and axiom.kind == k.SUB_CLASS_OF:
            guard, other = axiom.args[0 if is_bottom else 1], axiom.args[1 if is_bottom else 0]
            if guard.kind == k.CLASS and guard.text != _THING and guard.text != _NOTHING:
                if other.kind == k.CLASS or (is_bottom and other.kind == k.OBJECT_SOME_VALUES_FROM):
                    self.watchers.add(premise, guard)
                else:
                    self.watchers.add_for_all(premise)
                return
        self.general.append(premise)
        self.watchers.add_for_all(premise)


@final
class Extraction:
    """Grows a signature and its module together, outwards from a goal, as far as it is asked to."""

    def __init__(self, index: Index, goal: Premise, control: Control) -> None:
        self._index: Final = index
        self._outside: Final = index.outside
        self._control: Final = control
        self._signature: Final[set[str]] = set(_BUILT_IN_PROPERTIES)
        self._taken: Final[set[Premise]] = set()
        self._module: Final[list[Premise]] = []
        self._put_off: Final[set[Premise]] = set()  # assertions that were local at first sight
        self._waiting: Final = _Watchers()  # the same, by all their names
        self._reached: Final[list[str]] = []
        self._next_name: i64 = 0
        self._next_general: i64 = 0
        self._next_assertion: i64 = 0
        self._work: i64 = 0
        self.is_finished = False
        self.reach(goal.entities())

    def whole(self) -> list[Premise]:
        while not self.is_finished:
            self.nearest(self._index.size + 1)
        return self._module

    def nearest(self, count: i64) -> list[Premise]:
        """Up to so many premises of the module, of which `is_finished` says that they are all.

        The assertions that no name leads to come last, and seldom matter. So a call that has found
        something stops before it begins on them.
        """
        index, size = self._index, len(self._module)
        while len(self._module) < count:
            if self._next_name < len(self._reached):
                name = self._reached[self._next_name]
                self._next_name += 1
                for premise in index.watchers.at(name) + self._waiting.at(name):
                    self._consider(premise)
            elif self._next_general < len(index.general):
                self._next_general += 1
                self._consider(index.general[self._next_general - 1])
            elif self._next_assertion == len(index.assertions):
                self.is_finished = True
                break
            elif self._next_assertion == 0 and len(self._module) > size:
                break
            else:
                self._next_assertion += 1
                self._consider(index.assertions[self._next_assertion - 1])
        return self._module[:count]

    def reach(self, entities: list[Term]) -> None:
        for entity in entities:
            if entity.text not in self._signature:
                self._signature.add(entity.text)
                self._reached.append(entity.text)

    def _consider(self, premise: Premise) -> None:
        self._work += 1
        if self._work & 1023 == 0:
            self._control.poll()
        if premise in self._taken:
            return
        for part in premise.parts:
            if not self._is_local(part.kind, part.args):
                self._taken.add(premise)
                self._module.append(premise)
                self.reach(premise.entities())
                return
        if _is_assertion(premise) and premise not in self._put_off:
            self._put_off.add(premise)
            self._waiting.add_for_all(premise)

    def _is_local(self, kind: i64, args: tuple[Term, ...]) -> bool:
        if kind == k.SUB_CLASS_OF or kind in (k.SUB_OBJECT_PROPERTY_OF, k.SUB_DATA_PROPERTY_OF):
            return self._value(args[0]) == _EMPTY or self._value(args[1]) == _ALL
        if kind in (
            k.EQUIVALENT_CLASSES,
            k.EQUIVALENT_OBJECT_PROPERTIES,
            k.EQUIVALENT_DATA_PROPERTIES,
            k.INVERSE_OBJECT_PROPERTIES,
        ):
            first = self._value(args[0])
            return first != _UNKNOWN and self._count(args, first) == len(args)
        if kind in (k.DISJOINT_CLASSES, k.DISJOINT_OBJECT_PROPERTIES, k.DISJOINT_DATA_PROPERTIES):
            return self._count(args, _EMPTY) >= len(args) - 1
        if kind == k.DISJOINT_UNION:
            return self._count(args, _EMPTY) == len(args)
        if kind in (k.OBJECT_PROPERTY_DOMAIN, k.OBJECT_PROPERTY_RANGE, k.DATA_PROPERTY_DOMAIN):
            return self._value(args[0]) == _EMPTY or self._value(args[1]) == _ALL
        if kind in (k.SYMMETRIC_OBJECT_PROPERTY, k.TRANSITIVE_OBJECT_PROPERTY):
            return self._value(args[0]) != _UNKNOWN
        if kind in (
            k.REFLEXIVE_OBJECT_PROPERTY,
            k.CLASS_ASSERTION,
            k.OBJECT_PROPERTY_ASSERTION,
            k.DATA_PROPERTY_ASSERTION,
        ):
            return self._value(args[0]) == _ALL
        if kind == k.HAS_KEY:
            return self._count(args, _EMPTY) > 0
        if kind == k.RULE:
            return any(self._never_holds(atom) for atom in args[0].args)
        if kind == k.DATATYPE_DEFINITION:
            return args[0].text not in self._signature
        # The rest forbid something of their first argument, or are about individuals alone.
        return self._value(args[0]) == _EMPTY

    def _never_holds(self, atom: Term) -> bool:
        return atom.kind != k.BUILT_IN_ATOM and self._value(atom.args[0]) == _EMPTY

    def _count(self, terms: tuple[Term, ...], value: i64) -> i64:
        count: i64 = 0
        for term in terms:
            if self._value(term) == value:
                count += 1
        return count

    def _value(self, term: Term) -> i64:
        kind, args = term.kind, term.args
        if kind <= k.DATA_PROPERTY:
            if term.text == _THING:
                return _ALL
            if term.text == _NOTHING:
                return _EMPTY
            return _UNKNOWN if term.text in self._signature else self._outside
        if kind == k.OBJECT_INVERSE_OF or kind == k.OBJECT_HAS_SELF:
            return self._value(args[0])
        if kind == k.OBJECT_HAS_VALUE or kind == k.DATA_HAS_VALUE:
            return self._value(args[0])
        if kind == k.OBJECT_COMPLEMENT_OF:
            return -self._value(args[0])
        if kind == k.OBJECT_INTERSECTION_OF or kind == k.OBJECT_PROPERTY_CHAIN:
            return self._junction(args, _EMPTY)
        if kind == k.OBJECT_UNION_OF:
            return self._junction(args, _ALL)
        if k.OBJECT_SOME_VALUES_FROM <= kind <= k.DATA_EXACT_CARDINALITY:
            return self._restriction(term)
        return _ALL if term == ANY_LITERAL else _UNKNOWN

    def _junction(self, operands: tuple[Term, ...], dominant: i64) -> i64:
        result = -dominant
        for operand in operands:
            value = self._value(operand)
            if value == dominant:
                return dominant
            if value == _UNKNOWN:
                result = _UNKNOWN
        return result

    def _restriction(self, term: Term) -> i64:
        kind = term.kind
        role, filler = self._value(term.args[0]), self._value(term.args[-1])
        if kind == k.OBJECT_SOME_VALUES_FROM or kind == k.DATA_SOME_VALUES_FROM:
            return min(role, filler)
        if kind == k.OBJECT_ALL_VALUES_FROM or kind == k.DATA_ALL_VALUES_FROM:
            return max(-role, filler)
        has_none = role == _EMPTY or filler == _EMPTY
        is_zero = term.text.lstrip("0") == ""
        if kind == k.OBJECT_MAX_CARDINALITY or kind == k.DATA_MAX_CARDINALITY:
            return _ALL if has_none else _UNKNOWN
        if not has_none:
            return _UNKNOWN
        return _ALL if is_zero else _EMPTY
