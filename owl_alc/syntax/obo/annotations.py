"""The clauses of OBO that have no logical meaning: sections 5.6 to 5.8 of OBO Format 1.4."""

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named, typed_literal
from owl_alc.owl.vocabulary import OWL, RDFS, STRING, XSD
from owl_alc.syntax.obo.identifiers import OBO, OBO_IN_OWL, Identifiers
from owl_alc.syntax.obo.stanzas import Clause, plain, references, unescaped, words

# Any other tag is a name in the oboInOwl namespace.
_PROPERTIES = {
    "name": RDFS + "label",
    "comment": RDFS + "comment",
    "remark": RDFS + "comment",
    "is_obsolete": OWL + "deprecated",
    "def": OBO + "IAO_0000115",
    "expand_expression_to": OBO + "IAO_0000424",
    "expand_assertion_to": OBO + "IAO_0000425",
    "is_anti_symmetric": OBO + "IAO_0000427",
    "replaced_by": OBO + "IAO_0100001",
    "xref": OBO_IN_OWL + "hasDbXref",
    "subset": OBO_IN_OWL + "inSubset",
    "alt_id": OBO_IN_OWL + "hasAlternativeId",
    "namespace": OBO_IN_OWL + "hasOBONamespace",
    "format-version": OBO_IN_OWL + "hasOBOFormatVersion",
}
_SCOPES = ("EXACT", "NARROW", "BROAD", "RELATED")
_LOGICAL_QUALIFIERS = {"cardinality", "minCardinality", "maxCardinality", "all_some", "all_only"}
_LOGICAL_QUALIFIERS |= {"gci_relation", "gci_filler"}


def annotation(clause: Clause, identifiers: Identifiers) -> Term:
    tag, parts = clause.tag, words(clause.value)
    notes = list(qualifier_annotations([clause], identifiers))
    prop = _property(tag)
    value = _string(unescaped(clause.value))
    if tag in ("property_value", "relationship") and len(parts) > 1:
        prop = identifiers.iri(parts[0])
        if len(parts) > 2:
            value = typed_literal(plain(parts[1]), identifiers.iri(parts[2]))
        elif parts[1].startswith('"'):
            value = _string(plain(parts[1]))
        else:
            value = named(k.IRI, identifiers.iri(parts[1]))
    elif tag in ("subset", "replaced_by") and parts:
        value = named(k.IRI, identifiers.iri(parts[0]))
    elif tag.startswith("is_") and clause.value in ("true", "false"):
        value = typed_literal(clause.value, XSD + "boolean")
    elif tag == "xref" and len(parts) == 2 and parts[1].startswith('"'):
        value = _string(plain(parts[0]))
        notes.append(_annotation(_property("name"), _string(plain(parts[1]))))
    elif is_quoted(tag) and parts:
        value = _string(plain(parts[0]))
        scope = tag.removesuffix("synonym").rstrip("_") or "related"  # OBO 1.0 had it in the tag
        for part in parts[1:]:
            if part.startswith("["):
                notes += [_annotation(_property("xref"), _string(x)) for x in references(part)]
            elif part in _SCOPES:
                scope = part
            else:
                sort = named(k.IRI, identifiers.iri(part))
                notes.append(_annotation(OBO_IN_OWL + "hasSynonymType", sort))
        if tag.endswith("synonym"):
            prop = f"{OBO_IN_OWL}has{scope.capitalize()}Synonym"
    return _annotation(prop, value, *notes)


def is_quoted(tag: str) -> bool:
    """Whether the tag's value is a quoted string, followed by its references."""
    return tag == "def" or tag.endswith("synonym") or tag.startswith("expand_")


def qualifier_annotations(clauses: list[Clause], identifiers: Identifiers) -> tuple[Term, ...]:
    return tuple(
        _annotation(identifiers.iri(name) if ":" in name else _property(name), _string(value))
        for clause in clauses
        for name, value in clause.qualifiers
        if name not in _LOGICAL_QUALIFIERS
    )


def _property(tag: str) -> str:
    return _PROPERTIES.get(tag) or OBO_IN_OWL + tag


def _string(text: str) -> Term:
    return Term(k.LITERAL, (STRING,), text)


def _annotation(prop: str, value: Term, *notes: Term) -> Term:
    return Term(k.ANNOTATION, (named(k.ANNOTATION_PROPERTY, prop), value, *notes))
