"""What the elements of OWL/XML mean, whichever XML parser has found them."""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import THING
from owl_alc.syntax.common.constructors import (
    CONSTRUCTORS,
    DOCUMENT,
    NAMED_LEAVES,
    is_cardinality,
)
from owl_alc.syntax.common.relative_iris import is_absolute, resolve
from owl_alc.syntax.structural.builder import UNREAD_IRI, UNREAD_LITERAL, Builder, excerpt
from owl_alc.syntax.structural.leaves import LANG_STRING, PLAIN_LITERAL

# The roles of elements. Only the first has children, and only those from LITERAL on have text.
COMPOUND: Final = 0
LEAF: Final = 1
PREFIX: Final = 2
LITERAL: Final = 3
FULL_IRI: Final = 4
ABBREVIATED_IRI: Final = 5
IMPORT: Final = 6

_TEXT_ROLES: Final = {"IRI": FULL_IRI, "AbbreviatedIRI": ABBREVIATED_IRI, "Import": IMPORT}


@final
class Tag:
    """The meaning of a start tag. Which fields count depends on the role."""

    def __init__(self, role: i64, name: str) -> None:
        self.role = role
        self.name = name
        self.constructor = DOCUMENT
        self.text = ""
        self.leaf = THING
        self.literal_type: tuple[Term, ...] = ()


@final
class Elements:
    def __init__(self, builder: Builder, base: str) -> None:
        self.builder = builder
        self.base = base

    def root(self, name: str, attributes: dict[str, str]) -> None:
        if name != "Ontology":
            raise self.builder.error(f"OWL/XML starts with <Ontology>, not {excerpt(name)}")
        ontology = self.builder.ontology
        if "xml:base" in attributes:
            self.base = resolve(self.base, attributes["xml:base"])
        if "ontologyIRI" in attributes:
            ontology.iri = resolve(self.base, attributes["ontologyIRI"])
            self.base = self.base or ontology.iri
        if "versionIRI" in attributes:
            ontology.version_iri = resolve(self.base, attributes["versionIRI"])

    def tag(self, name: str, attributes: dict[str, str]) -> Tag:
        builder = self.builder
        constructor = CONSTRUCTORS.get(name)
        if constructor is not None:
            tag = Tag(COMPOUND, name)
            tag.constructor = constructor
            if is_cardinality(constructor.kind):
                digits = self.required(name, attributes, "cardinality")
                tag.text = builder.number(digits.strip().removeprefix("+"))
            elif constructor.kind == k.FACET:
                tag.text = self.iri(self.required(name, attributes, "facet"))
            elif constructor.kind == k.BUILT_IN_ATOM:
                tag.text = self.named_iri(name, attributes)
        elif name in NAMED_LEAVES:
            tag = Tag(LEAF, name)
            tag.leaf = builder.leaves.named(NAMED_LEAVES[name], self.named_iri(name, attributes))
        elif name == "AnonymousIndividual":
            tag = Tag(LEAF, name)
            tag.leaf = builder.leaves.anonymous(self.required(name, attributes, "nodeID"))
        elif name == "Literal":
            tag = Tag(LITERAL, name)
            tag.literal_type = self.literal_type(attributes)
        elif builder.depth and name in ("Prefix", "Import"):
            raise builder.misplaced(name)
        elif name == "Prefix":
            tag = Tag(PREFIX, name)
            prefix = self.required(name, attributes, "name").removesuffix(":")
            builder.ontology.prefixes[prefix] = self.iri(self.required(name, attributes, "IRI"))
        elif name in _TEXT_ROLES:
            tag = Tag(_TEXT_ROLES[name], name)
        else:
            raise builder.error(f"{excerpt(name)} is not an element of OWL/XML that fits here")
        return tag

    def childless(self, tag: Tag, text: str) -> None:
        """Take in a whole element whose role is not COMPOUND."""
        builder = self.builder
        role = tag.role
        if role == LITERAL:
            kept = builder.frame.kept
            builder.add(Term(k.LITERAL, tag.literal_type, text) if kept else UNREAD_LITERAL)
        elif role < LITERAL:
            self.no_text(tag.name, text)
            if role == LEAF:
                builder.add(tag.leaf)
        elif role == IMPORT:
            builder.ontology.imports.append(self.iri(text.strip()))
        elif builder.frame.kept:
            iri = self.iri(text.strip()) if role == FULL_IRI else builder.expand(text.strip())
            builder.add(builder.leaves.named(k.IRI, iri))
        else:
            builder.add(UNREAD_IRI)

    def no_text(self, name: str, text: str) -> None:
        if text and not text.isspace():
            raise self.builder.error(f"<{name}> holds no text, but has {excerpt(text.strip())}")

    def literal_type(self, attributes: dict[str, str]) -> tuple[Term, ...]:
        """Here the tag of a plain literal is in `xml:lang`, and never at the end of the text."""
        datatype = self.iri(attributes.get("datatypeIRI", PLAIN_LITERAL))
        if datatype == PLAIN_LITERAL or (datatype == LANG_STRING and "xml:lang" in attributes):
            return self.builder.leaves.language(attributes.get("xml:lang", ""))
        return self.builder.leaves.datatype(datatype)

    def required(self, name: str, attributes: dict[str, str], attribute: str) -> str:
        value = attributes.get(attribute)
        if value is None:
            raise self.builder.error(f"<{name}> lacks its attribute {attribute}")
        return value

    def named_iri(self, name: str, attributes: dict[str, str]) -> str:
        abbreviated = attributes.get("abbreviatedIRI")
        if abbreviated is not None:
            return self.builder.expand(abbreviated)
        return self.iri(self.required(name, attributes, "IRI"))

    def iri(self, reference: str) -> str:
        if is_absolute(reference):
            return reference
        # The OWL API, and so Protégé, shortens an IRI by cutting the ontology's own off its front.
        base = self.base
        if base.endswith("#") and not reference.startswith("#"):
            return base + reference
        rooted = reference.startswith("/") and not reference.startswith("//")
        if rooted and base == self.builder.ontology.iri:
            return base + reference
        return resolve(base, reference)
