"""The names by which people know an ontology's entities: to read them, and to show them."""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.errors import UnknownNameError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES, SWRLB, XSD
from owl_alc.syntax.common.signature import Signature, add_entities
from owl_alc.syntax.naming.quoting import is_bare, quote, unescape
from owl_alc.syntax.naming.spare_names import can_be_shown, spare_names

ENTITY_KINDS: Final[tuple[int, ...]] = tuple(range(k.DATATYPE + 1))
USUAL_PREFIXES: Final = {**STANDARD_PREFIXES, "swrlb": SWRLB}

_TRANSLATION: Final = 3  # the rank of a label that is neither English nor untagged
_XSD_TYPES: Final = (
    "anyURI base64Binary boolean byte date dateTime dateTimeStamp dayTimeDuration decimal double "
    "duration float gDay gMonth gMonthDay gYear gYearMonth hexBinary int integer language long "
    "Name NCName negativeInteger NMTOKEN nonNegativeInteger nonPositiveInteger normalizedString "
    "positiveInteger short string time token unsignedByte unsignedInt unsignedLong unsignedShort "
    "yearMonthDuration"
)
# The entities that every ontology has, with their kinds.
BUILT_IN: Final = {
    namespace + name: kind
    for kind, namespace, names in [
        (k.CLASS, OWL, "Thing Nothing"),
        (k.OBJECT_PROPERTY, OWL, "topObjectProperty bottomObjectProperty"),
        (k.DATA_PROPERTY, OWL, "topDataProperty bottomDataProperty"),
        (k.ANNOTATION_PROPERTY, RDFS, "label comment seeAlso isDefinedBy"),
        (k.ANNOTATION_PROPERTY, OWL, "deprecated versionInfo"),
        (k.DATATYPE, OWL, "real rational"),
        (k.DATATYPE, RDF, "PlainLiteral XMLLiteral langString"),
        (k.DATATYPE, RDFS, "Literal"),
        (k.DATATYPE, XSD, _XSD_TYPES),
    ]
    for name in names.split()
}


def short_name(iri: str) -> str:
    """What follows the last `#` or `/`, or in an IRI with neither, the last `:`."""
    end: i64 = len(iri)
    while end and (ord(iri[end - 1]) == ord("/") or ord(iri[end - 1]) == ord("#")):
        end -= 1
    start = end
    while start and ord(iri[start - 1]) != ord("/") and ord(iri[start - 1]) != ord("#"):
        start -= 1
    return iri[start:end] if start else iri[iri.rfind(":") + 1 : end]


BUILT_IN_BY_NAME: Final = {short_name(iri): iri for iri in BUILT_IN}


@final
class Names:
    """Costs nothing until it is asked. An alias is a short name or a label."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self._prefixes = {**USUAL_PREFIXES, **ontology.prefixes}
        self._kinds: Signature = {}
        self._owner: dict[str, str] = {}  # by alias, the first IRI that has it
        self._rivals: dict[str, list[str]] = {}  # by alias, the other IRIs that have it
        self._spare: dict[str, list[str]] | None = None  # names that give way to the aliases
        self._shown: dict[str, str] = {}

    def resolve(self, text: str, kinds: tuple[int, ...]) -> Term:
        """The entity of one of these kinds. Of a punned name, the earliest kind is taken."""
        found = [iri for iri in self._meanings(text) if self._has_kind(iri, kinds)]
        if not found and self._has_kind(BUILT_IN_BY_NAME.get(text, ""), kinds):
            found = [BUILT_IN_BY_NAME[text]]
        if len(found) > 1 and _is_quoted(text):
            found = [iri for iri in found if _unquoted(text) in self._labels(iri)] or found
        if len(found) != 1:
            raise self._refusal(text, kinds, found)
        kind = next(kind for kind in kinds if self._bits(found[0]) >> kind & 1)
        return Term(kind, (), found[0])

    def kinds_of(self, text: str) -> list[int]:
        """The kinds of all that the name may stand for; none if it is unknown."""
        bits = self._bits(BUILT_IN_BY_NAME.get(text, ""))
        for iri in self._meanings(text):
            bits |= self._bits(iri)
        return [kind for kind in ENTITY_KINDS if bits >> kind & 1]

    def iri(self, text: str) -> str:
        """What a name stands for in a place that takes any IRI, an entity's or not."""
        return self._spelt_out(text) or self.resolve(text, ENTITY_KINDS).text

    def display(self, iri: str) -> str:
        """The label, else the short name, else a longer form: the first that means only this."""
        shown = self._shown.get(iri)
        if shown is None:
            shown = self._shown[iri] = self._choose(iri)
        return shown

    def update(self, entity: Term, is_present: bool) -> None:
        """Follow an edit by which the ontology has gained or lost an entity."""
        iri = entity.text
        if not self._kinds or BUILT_IN.get(iri, -1) == entity.kind:
            return
        bits = self._kinds.pop(iri, 0) & ~(1 << entity.kind) | int(is_present) << entity.kind
        if bits:
            self._kinds[iri] = bits
        self._shown.clear()
        if self._owner and iri not in BUILT_IN:
            for alias in [short_name(iri), *self._labels(iri)]:
                holders = [self._owner.pop(alias, iri), *self._rivals.pop(alias, [])]
                for holder in [each for each in holders if each != iri] + ([iri] if bits else []):
                    _note_alias(alias, holder, self._owner, self._rivals)

    def _choose(self, iri: str) -> str:
        self._index_aliases()
        if iri in BUILT_IN:
            name = short_name(iri)
            plain = BUILT_IN[iri] <= k.DATA_PROPERTY and name not in self._owner
            return name if plain else self._long_form(iri)
        for alias in [self._best_label(iri), short_name(iri)]:
            if self._is_only_for(alias, iri) and (alias.isprintable() or can_be_shown(alias)):
                bare = is_bare(alias) and alias not in self._kinds
                return alias if bare else quote(alias, "'")
        return self._long_form(iri)

    def _is_only_for(self, alias: str, iri: str) -> bool:
        if alias in self._owner:
            return self._owner[alias] == iri and alias not in self._rivals
        return bool(alias) and self._spare_meanings(alias) == [iri]

    def _spare_meanings(self, name: str) -> list[str]:
        if self._spare is None:
            self._spare = spare_names(self._ontology)
        if name in BUILT_IN_BY_NAME or name.replace(":", "_") in self._owner:
            return []
        return [iri for iri in self._spare.get(name, []) if iri in self._kinds]

    def _long_form(self, iri: str) -> str:
        for prefix, namespace in self._prefixes.items():
            if iri.startswith(namespace) and is_bare(f"x{prefix}_{iri[len(namespace) :]}"):
                name = f"{prefix}:{iri[len(namespace) :]}"
                if name not in self._kinds and not name.endswith(":") and prefix != "_":
                    return name
        return f"<{iri}>"

    def _best_label(self, iri: str) -> str:
        """English before untagged before any other, whatever their order in the file.

        One in another language is taken for a translation, and used only for a numbered name.
        """
        labels = self._ontology.labels.get(iri) or self._ontology.preferred_labels.get(iri, [])
        ranked = [(_rank(label), label.text) for label in labels]
        if not ranked:
            return ""
        rank, text = min(ranked)
        is_wanted = rank < _TRANSLATION or any(char.isdigit() for char in short_name(iri))
        return text if is_wanted else ""

    def _labels(self, iri: str) -> list[str]:
        return [label.text for label in self._ontology.labels.get(iri, [])]

    def _meanings(self, text: str) -> list[str]:
        """The entities' IRIs that the text may stand for."""
        self._index_entities()
        if text in self._kinds:
            return [text]
        iri = self._spelt_out(text)
        if iri in self._kinds:
            return [iri]
        self._index_aliases()
        alias = _unquoted(text)
        if alias not in self._owner:
            alias = alias.replace(":", "_")  # as OBO writes its identifiers: GO:0008150
        if alias in self._owner:
            return [self._owner[alias], *self._rivals.get(alias, [])]
        return self._spare_meanings(_unquoted(text))

    def _spelt_out(self, text: str) -> str:
        """The IRI of an `<IRI>` or a prefixed name; otherwise empty."""
        if text.startswith("<") and text.endswith(">"):
            return text[1:-1]
        prefix, colon, local = text.partition(":")
        return self._prefixes[prefix] + local if colon and prefix in self._prefixes else ""

    def _bits(self, iri: str) -> int:
        return self._kinds.get(iri, 1 << BUILT_IN[iri] if iri in BUILT_IN else 0)

    def _has_kind(self, iri: str, kinds: tuple[int, ...]) -> bool:
        bits = self._bits(iri)
        return any(bits >> kind & 1 for kind in kinds)

    def _index_entities(self) -> None:
        if self._kinds:
            return
        kinds = {iri: 1 << kind for iri, kind in BUILT_IN.items()}
        add_entities(self._ontology, kinds)
        self._kinds = kinds

    def _index_aliases(self) -> None:
        if self._owner:
            return
        self._index_entities()
        owner: dict[str, str] = {}
        rivals: dict[str, list[str]] = {}
        labels = self._ontology.labels
        for iri in self._kinds:
            if iri not in BUILT_IN:
                _note_alias(short_name(iri), iri, owner, rivals)
                if iri in labels:
                    for label in labels[iri]:
                        _note_alias(label.text, iri, owner, rivals)
        # Only now, so that an interrupt leaves no half-built table.
        self._owner, self._rivals = owner, rivals

    def _refusal(self, text: str, kinds: tuple[int, ...], found: list[str]) -> UnknownNameError:
        from owl_alc.syntax.naming import suggestions

        if found:
            return suggestions.ambiguous(text, [self._long_form(iri) for iri in sorted(found)])
        self._index_aliases()
        wanted = sum([1 << kind for kind in set(kinds)])
        spare = {name: iri for name in self._spare or {} for iri in self._spare_meanings(name)}
        fitting = {
            alias: iri
            for aliases in [spare, BUILT_IN_BY_NAME, self._owner]
            for alias, iri in aliases.items()
            if self._kinds[iri] & wanted
        }
        written = _unquoted(text)
        sought = short_name(self._spelt_out(text) or written) if ":" in written else written
        nearest: list[str] = []
        for alias in suggestions.nearest(sought, list(fitting)):
            if alias == sought or alias in self._rivals or not alias.isprintable():
                nearest.append(self._long_form(fitting[alias]))
            else:
                nearest.append(alias if is_bare(alias) else quote(alias, "'"))
        return suggestions.unknown(text, kinds, self.kinds_of(text), nearest)


def _note_alias(alias: str, iri: str, owner: dict[str, str], rivals: dict[str, list[str]]) -> None:
    if alias and owner.setdefault(alias, iri) != iri:
        others = rivals.setdefault(alias, [])
        if not others or others[-1] != iri:
            others.append(iri)


def _rank(label: Term) -> int:
    qualifier = label.args[0]
    if qualifier.kind != k.LANGUAGE:
        return 1
    if qualifier.text == "en":
        return 0
    return 2 if qualifier.text.startswith("en-") else _TRANSLATION


def _is_quoted(text: str) -> bool:
    return len(text) > 1 and text[0] in "'\"" and text[-1] == text[0]


def _unquoted(text: str) -> str:
    return unescape(text[1:-1], text[0]) if _is_quoted(text) else text
