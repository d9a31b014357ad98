"""Axioms as text for `add`, in which a name that is spelt out may be new."""

import re
from typing import cast

from owl_alc.errors import ParseError, UnknownNameError
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.owl.vocabulary import STANDARD_PREFIXES, SWRL, SWRLB
from owl_alc.syntax.manchester.parser import parse_axiom
from owl_alc.syntax.naming.names import USUAL_PREFIXES, Names, short_name

_RESERVED = (*STANDARD_PREFIXES.values(), SWRL, SWRLB)
_BARE_IRI = re.compile(r"([a-z][a-z0-9+.-]*://|urn:)\S+", re.IGNORECASE)
_PUNNED_WITH_ANY = (k.NAMED_INDIVIDUAL,)
_MOST_ATTEMPTS = 32


class NewNames:
    """The ontology's names, and those that the texts so far have brought in.

    A new name gets the likeliest kind that its place allows. If the rest of the text then cannot
    be read, as in `:age Range xsd:integer`, the other kinds are tried.
    """

    def __init__(self, names: Names, prefixes: dict[str, str], limits: Limits) -> None:
        self._names = names
        self._prefixes = USUAL_PREFIXES | prefixes
        self._limits = limits
        self._new: dict[str, list[int]] = {}  # by IRI, its kinds
        self._by_short_name: dict[str, str] = {}
        self._own: list[Term] = []  # new in the text that is being read
        self._picks: list[int] = []  # for each of them, which of its possible kinds to take
        self._options: list[int] = []  # and how many there are
        self._is_rule = False

    def axiom(self, text: str) -> Axiom:
        self._picks, self._is_rule = [], "->" in text
        errors: list[Exception] = []
        while len(errors) < _MOST_ATTEMPTS:
            self._own, self._options = [], []
            try:
                return parse_axiom(text, cast(Names, self), self._limits)
            except (ParseError, UnknownNameError) as error:
                errors.append(error)
            for entity in self._own:
                self._new[entity.text].remove(entity.kind)
            picks = (self._picks + [0] * len(self._options))[: len(self._options)]
            while picks and picks[-1] + 1 >= self._options[len(picks) - 1]:
                picks.pop()
            if not picks:
                break
            self._picks = [*picks[:-1], picks[-1] + 1]
        raise errors[0]

    def resolve(self, text: str, kinds: tuple[int, ...]) -> Term:
        known, iri = self._names.kinds_of(text), self._spelt_out(text)
        if any(kind in known for kind in kinds) or not iri:
            return self._names.resolve(text, kinds)
        known += self._new.get(iri, [])
        if fitting := [kind for kind in kinds if kind in known]:
            return named(fitting[0], iri)
        # A class or a property may also be an individual, and the reverse.
        is_free = all(kind in _PUNNED_WITH_ANY for kind in known)
        allowed = list(kinds) if is_free or kinds == _PUNNED_WITH_ANY else []
        if not allowed or iri.startswith(_RESERVED) or ":" not in text:
            return self._names.resolve(text, kinds)
        place = len(self._options)
        entity = named(allowed[self._picks[place] if place < len(self._picks) else 0], iri)
        self._options.append(len(allowed))
        self._own.append(entity)
        self._new.setdefault(iri, []).append(entity.kind)
        self._by_short_name.setdefault(short_name(iri), iri)
        return entity

    def kinds_of(self, text: str) -> list[int]:
        """In a rule, an unknown name is taken for a built-in, unless it has the default prefix."""
        found = self._names.kinds_of(text) + self._new.get(self._spelt_out(text), [])
        if not found and self._is_rule and text.startswith(":") and "" in self._prefixes:
            return [k.CLASS, k.OBJECT_PROPERTY, k.DATA_PROPERTY]
        return found

    def iri(self, text: str) -> str:
        return self._names.iri(text)

    def _spelt_out(self, text: str) -> str:
        """The IRI of a name that need not be in the ontology; otherwise empty."""
        if text.startswith("<") and text.endswith(">"):
            return text[1:-1]
        prefix, colon, local = text.partition(":")
        if not colon:
            return "" if self._names.kinds_of(text) else self._by_short_name.get(text, "")
        if prefix in self._prefixes:
            return self._prefixes[prefix] + local
        return text if _BARE_IRI.fullmatch(text) else ""
