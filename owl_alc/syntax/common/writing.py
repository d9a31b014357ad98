"""What the writers share: prefixed names, node ids, argument lists, and polling."""

import re
from collections.abc import Collection, Iterator
from typing import TypeVar

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import ANY_LITERAL, THING
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.constructors import is_cardinality

# Narrower than the standards allow, so that every tool reads them.
_PREFIX_NAME = r"(?:[^\W\d_](?:[\w.-]*[\w-])?)?"
_LOCAL_NAME = r"[A-Za-z0-9_](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?"

_POLL_EVERY = 256

Item = TypeVar("Item")


class Spelling:
    """The names of one written document."""

    def __init__(self, prefixes: dict[str, str]) -> None:
        self.prefixes = {
            name: iri for name, iri in prefixes.items() if re.fullmatch(_PREFIX_NAME, name)
        }
        self._longest_first = sorted(self.prefixes.items(), key=lambda item: -len(item[1]))
        self._node_ids: dict[str, str] = {}
        self._taken: set[str] = set()

    def abbreviate(self, iri: str) -> str | None:
        for name, namespace in self._longest_first:
            if iri.startswith(namespace) and re.fullmatch(_LOCAL_NAME, iri[len(namespace) :]):
                return f"{name}:{iri[len(namespace) :]}"
        return None

    def node_id(self, individual: Term) -> str:
        """The id that it had in its own document, unless that is unusable or taken."""
        node_id = self._node_ids.get(individual.text)
        if node_id is None:
            node_id = individual.text.partition("@")[0]
            number = len(self._taken)
            while node_id in self._taken or not re.fullmatch(_LOCAL_NAME, node_id):
                number += 1
                node_id = f"b{number}"
            self._node_ids[individual.text] = node_id
            self._taken.add(node_id)
        return node_id


def polled(items: Collection[Item], control: Control | None) -> Iterator[Item]:
    """The items, while the deadline is watched and the progress shown."""
    for done, item in enumerate(items):
        if control is not None and done % _POLL_EVERY == 0:
            control.done, control.total = done, len(items)
            control.poll()
        yield item


def annotations_of(term: Term) -> tuple[Term, ...]:
    if term.kind == k.ANNOTATION:
        return term.args[2:]
    return term.annotations if isinstance(term, Axiom) else ()


def written_arguments(term: Term) -> tuple[Term, ...]:
    """The arguments, without annotations or the filler of an unqualified cardinality."""
    if term.kind == k.ANNOTATION:
        return term.args[:2]
    if term.text and is_cardinality(term.kind) and term.args[1] in (THING, ANY_LITERAL):
        return term.args[:1]
    return term.args
