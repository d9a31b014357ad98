"""The axioms that are no assertions, indexed both ways: what a name needs, and who needs it."""

from collections.abc import Iterable
from typing import Final, TypeVar

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import THING, TOP_OBJECT_PROPERTY
from owl_alc.runtime.control import Control
from owl_alc.tasks.incremental.guards import add_positive, guards
from owl_alc.tasks.incremental.inclusions import inclusions, is_for_named, is_individual
from owl_alc.tasks.incremental.statements import entities_in

Item = TypeVar("Item")

EVERYTHING: Final = THING.text  # the guard of what is in every module

_NO_NAMES: Final[set[str]] = set()
_TOP_PROPERTY: Final = TOP_OBJECT_PROPERTY.text


class Terminology:
    """`on_self` and `on_others` go from a name to the guards of the inclusions that can fill it.

    The first has the inclusions of a class in that very name, and the second all others.
    """

    def __init__(self) -> None:
        self._watchers: dict[str, list[Axiom]] = {}
        self.on_self: dict[str, list[str]] = {}
        self.on_others: dict[str, list[str]] = {}
        self.beyond_el: dict[Axiom, None] = {}
        self.with_nominals: dict[Axiom, None] = {}
        self.universal: dict[Axiom, None] = {}  # those that relate everything to everything

    def change(self, axiom: Axiom, is_added: bool) -> None:
        if axiom.kind == k.DATATYPE_DEFINITION:
            _change(self._watchers, axiom.args[0].text, axiom, is_added)
            return
        watched: list[str] = []
        is_in_el = True
        for sub, sup in inclusions(axiom):
            own = _static_guards(sub, sup)
            watched += own
            if own and not is_for_named(axiom):
                self._change_fillers(sub, sup, own, is_added)
                is_in_el = is_in_el and _is_el_premise(sub) and _is_el_conclusion(sup)
        for name in dict.fromkeys(watched):
            _change(self._watchers, name, axiom, is_added)
        if watched and (not is_in_el or is_for_named(axiom)):
            names = entities_in([axiom])
            _mark(self.universal, axiom, is_added and any(n.text == _TOP_PROPERTY for n in names))
            if not is_in_el:
                _mark(self.beyond_el, axiom, is_added)
                _mark(self.with_nominals, axiom, is_added and any(is_individual(n) for n in names))

    def _change_fillers(self, sub: Term, sup: Term, own: list[str], is_added: bool) -> None:
        others: list[str] = []
        for part in sup.args if sup.kind == k.OBJECT_INTERSECTION_OF else (sup,):
            if part.kind == k.CLASS:
                for guard in own:
                    _change(self.on_self, part.text, guard, is_added)
            else:
                add_positive(part, True, others)
        if sub.args:
            add_positive(sub, False, others)
        for name in others:
            for guard in own:
                _change(self.on_others, name, guard, is_added)

    def module(self, signature: set[str], limit: int, control: Control) -> list[Axiom] | None:
        """The ⊥-module, whose names join the signature. None if it has over `limit` axioms."""
        taken: dict[Axiom, None] = {}
        waiting: dict[str, list[Axiom]] = {}  # by guards other than their first
        todo = [EVERYTHING, *sorted(signature)]
        for count, name in enumerate(todo):
            for axiom in self._watchers.get(name, []) + waiting.pop(name, []):
                if axiom in taken:
                    continue
                if (later := guards_of(axiom, signature)) is not None:
                    for guard in later:
                        waiting.setdefault(guard, []).append(axiom)
                    continue
                taken[axiom] = None
                for entity in entities_in([axiom]):
                    if entity.text not in signature:
                        signature.add(entity.text)
                        todo.append(entity.text)
            if len(taken) > limit:
                return None
            if count & 255 == 0:
                control.poll()
        return list(taken)


def guards_of(axiom: Axiom, signature: set[str]) -> list[str] | None:
    """None if the axiom is not local."""
    if axiom.kind == k.DATATYPE_DEFINITION:
        return None
    found: dict[str, None] = {}
    for sub, sup in inclusions(axiom):
        own = guards(sub, sup, signature)
        if own is None:
            return None
        for name in own:
            found[name] = None
    return list(found)


def first_guards(axioms: Iterable[Axiom]) -> list[str]:
    """Names of which a model must fill one, if any of the axioms is to matter."""
    found: list[str] = []
    for axiom in axioms:
        own = guards_of(axiom, _NO_NAMES)
        found += [EVERYTHING] if own is None else own
    return found


def signature_of(terms: Iterable[Term]) -> set[str]:
    return {part.text for term in terms for part in subterms(term) if k.is_entity(part.kind)}


def _static_guards(sub: Term, sup: Term) -> list[str]:
    found = guards(sub, sup, _NO_NAMES)
    return [EVERYTHING] if found is None else found


def _is_el_premise(term: Term) -> bool:
    """Whether it looks only at an element and its successors."""
    if term.kind <= k.DATA_PROPERTY:
        return term.text != _TOP_PROPERTY
    is_junction = term.kind == k.OBJECT_INTERSECTION_OF or term.kind == k.OBJECT_UNION_OF
    if is_junction or term.kind in (k.OBJECT_SOME_VALUES_FROM, k.OBJECT_PROPERTY_CHAIN):
        return all(_is_el_premise(arg) for arg in term.args)
    return term.kind == k.DATA_SOME_VALUES_FROM


def _is_el_conclusion(term: Term) -> bool:
    """Whether every element that it calls for is the typical instance of a named class."""
    if term.kind == k.OBJECT_INTERSECTION_OF:
        return all(_is_el_conclusion(arg) for arg in term.args)
    if term.kind == k.OBJECT_SOME_VALUES_FROM:
        return _is_el_conclusion(term.args[0]) and term.args[1].kind == k.CLASS
    return term.kind <= k.DATA_PROPERTY and term.text != _TOP_PROPERTY


def _mark(axioms: dict[Axiom, None], axiom: Axiom, is_member: bool) -> None:
    if is_member:
        axioms[axiom] = None
    else:
        axioms.pop(axiom, None)


def _change(lists: dict[str, list[Item]], key: str, item: Item, is_added: bool) -> None:
    known = lists.get(key)
    if known is None:
        lists[key] = [item]
    elif is_added:
        known.append(item)
    elif len(known) > 1:
        known.remove(item)
    else:
        del lists[key]
