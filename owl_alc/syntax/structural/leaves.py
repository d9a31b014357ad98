"""The names and literals of one document, each made once and in its normal form."""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, STRING

PLAIN_LITERAL: Final = RDF + "PlainLiteral"
LANG_STRING: Final = RDF + "langString"

_RESERVED_PREFIXES: Final = frozenset(["owl", "rdf", "rdfs", "swrl"])
_DATES: Final = ("/2002/07/", "/2000/01/", "/1999/02/", "/2003/11/")
_USUAL_WORDS: Final = frozenset(
    [
        PLAIN_LITERAL,
        LANG_STRING,
        RDFS + "Literal",
        RDFS + "Resource",
        OWL + "Thing",
        OWL + "Nothing",
    ]
)
_STRING_TYPE: Final[tuple[Term, ...]] = (STRING,)


@final
class Leaves:
    def __init__(self, source: str) -> None:
        self._source = source
        self._by_kind: list[dict[str, Term]] = [{} for _ in range(k.LANGUAGE + 1)]
        self._types: dict[str, tuple[Term, ...]] = {}  # all literals of a type share their `args`
        self._languages: dict[str, tuple[Term, ...]] = {}
        self.doubtful: list[Term] = []  # the entities that may be reserved words, or slips for one

    def named(self, kind: i64, iri: str) -> Term:
        known = self._by_kind[kind]
        term = known.get(iri)
        if term is None:
            term = known[iri] = Term(kind, (), iri)
            if kind <= k.DATATYPE and kind != k.ANNOTATION_PROPERTY and may_be_reserved(iri):
                self.doubtful.append(term)
        return term

    def anonymous(self, label: str) -> Term:
        """A node id means something only within its document."""
        return self.named(k.ANONYMOUS_INDIVIDUAL, f"{label.removeprefix('_:')}@{self._source}")

    def datatype(self, iri: str) -> tuple[Term, ...]:
        """The `args` of a literal of this datatype."""
        args = self._types.get(iri)
        if args is None:
            args = self._types[iri] = (self.named(k.DATATYPE, iri),)
        return args

    def language(self, tag: str) -> tuple[Term, ...]:
        """The `args` of a literal with this language tag, which may be empty."""
        args = self._languages.get(tag)
        if args is None:
            normal = language_tag(tag)
            args = (self.named(k.LANGUAGE, normal),) if normal else _STRING_TYPE
            self._languages[tag] = args
        return args

    def tagged(self, lexical: str, tag: str) -> Term:
        return Term(k.LITERAL, self.language(tag), lexical)

    def typed(self, lexical: str, datatype: str) -> Term:
        """`"text@tag"^^rdf:PlainLiteral` is the long form of `"text"@tag`."""
        if datatype != PLAIN_LITERAL:
            return Term(k.LITERAL, self.datatype(datatype), lexical)
        text, at, tag = lexical.rpartition("@")
        return self.tagged(text, tag) if at else self.tagged(lexical, "")


def add_label(labels: dict[str, list[Term]], iri: str, label: Term) -> None:
    known = labels.get(iri)
    if known is None:
        labels[iri] = [label]
    elif label not in known:
        known.append(label)


def may_be_reserved(iri: str) -> bool:
    """A quick test that lets through the IRIs in which `reserved_words.slip` may find one."""
    size: i64 = len(iri)
    if size < 6 or (ord(iri[5]) != ord("/") and (size < 7 or ord(iri[6]) != ord("/"))):
        return ":" not in iri or iri.partition(":")[0] in _RESERVED_PREFIXES
    is_dated = False
    for at in range(12, min(size - 1, 28)):  # where each reserved namespace has its year
        if ord(iri[at]) == ord("/") and ord("1") <= ord(iri[at + 1]) <= ord("2"):
            is_dated = True
    if not is_dated or iri in _USUAL_WORDS:
        return False
    lower = iri.lower()
    is_named_so = "/owl" in lower or "rdf-s" in lower or "/swrl" in lower or "daml+" in lower
    return is_named_so or ("w3" in lower and any(date in lower for date in _DATES))


def language_tag(tag: str) -> str:
    """In lower case, and well formed: `en_GB` becomes `en-gb`, and worse a private-use tag."""
    parts = "-".join(tag.lower().replace("_", " ").split()).split("-")
    if parts[0].isalpha() and all(_is_subtag(part) for part in parts):
        return "-".join(parts)
    words = "".join([char if _is_subtag(char) else " " for char in tag.lower()]).split()
    subtags = [word[at : at + 8] for word in words for at in range(0, len(word), 8)]
    return "x-" + "-".join(subtags) if subtags else ""


def _is_subtag(part: str) -> bool:
    return len(part) <= 8 and part.isascii() and part.isalnum()
