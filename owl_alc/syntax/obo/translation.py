"""OBO to OWL, by section 5 of OBO Format 1.4.

Ours rather than fastobo's, whose translation (0.14) drops the condition of a `gci_relation` and
so states more than the file does, drops instances, and gives no lines.
"""

from owl_alc.errors import ParseError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.terms import Axiom, Term, named, subterms
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.reader import read_functional
from owl_alc.syntax.obo.annotations import annotation, is_quoted, qualifier_annotations
from owl_alc.syntax.obo.identifiers import OBO, OBO_IN_OWL, Identifiers
from owl_alc.syntax.obo.stanzas import Clause, Stanza, read_stanzas, unescaped, words

_ENTITIES = {"Term": k.CLASS, "Typedef": k.OBJECT_PROPERTY, "Instance": k.NAMED_INDIVIDUAL}
_CLASS_AXIOMS = {
    "is_a": k.SUB_CLASS_OF,
    "relationship": k.SUB_CLASS_OF,
    "equivalent_to": k.EQUIVALENT_CLASSES,
    "disjoint_from": k.DISJOINT_CLASSES,
}
_DEFINITIONS = {"intersection_of": k.OBJECT_INTERSECTION_OF, "union_of": k.OBJECT_UNION_OF}
# The axiom, and the kind of entity that the clause names.
_PROPERTY_AXIOMS = {
    "is_a": (k.SUB_OBJECT_PROPERTY_OF, k.OBJECT_PROPERTY),
    "intersection_of": (k.SUB_OBJECT_PROPERTY_OF, k.OBJECT_PROPERTY),
    "equivalent_to": (k.EQUIVALENT_OBJECT_PROPERTIES, k.OBJECT_PROPERTY),
    "disjoint_from": (k.DISJOINT_OBJECT_PROPERTIES, k.OBJECT_PROPERTY),
    "inverse_of": (k.INVERSE_OBJECT_PROPERTIES, k.OBJECT_PROPERTY),
    "domain": (k.OBJECT_PROPERTY_DOMAIN, k.CLASS),
    "range": (k.OBJECT_PROPERTY_RANGE, k.CLASS),
}
_CHARACTERISTICS = {
    "is_transitive": k.TRANSITIVE_OBJECT_PROPERTY,
    "is_reflexive": k.REFLEXIVE_OBJECT_PROPERTY,
    "is_symmetric": k.SYMMETRIC_OBJECT_PROPERTY,
    "is_asymmetric": k.ASYMMETRIC_OBJECT_PROPERTY,
    "is_functional": k.FUNCTIONAL_OBJECT_PROPERTY,
    "is_inverse_functional": k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY,
}
_CARDINALITIES = {
    "cardinality": k.OBJECT_EXACT_CARDINALITY,
    "minCardinality": k.OBJECT_MIN_CARDINALITY,
    "maxCardinality": k.OBJECT_MAX_CARDINALITY,
}
_STRUCTURAL_HEADER = ("ontology", "data-version", "import", "idspace", "owl-axioms")


def read_obo(
    text: str, source: str, options: LoadOptions, control: Control, base: str = ""
) -> Ontology:
    stanzas = read_stanzas(text, source, control)
    if len(stanzas) == 1 and not (
        stanzas[0].values("format-version") or stanzas[0].values("import")
    ):
        raise ParseError(source, 1, "this is in no syntax of OWL or RDF, and has no OBO stanza")
    translator = _Translator(stanzas, source, options, base)
    translator.header(stanzas[0], control)
    control.enter("map", len(stanzas))
    for stanza in stanzas[1:]:
        control.done += 1
        control.poll()
        translator.stanza(stanza)
    if options.annotations:
        _declare_tags(translator.ontology, source)
    return translator.ontology


def _declare_tags(ontology: Ontology, source: str) -> None:
    """OBO's tags need no declaration there, but their annotation properties do in OWL."""
    axioms = ontology.axioms + ontology.annotation_axioms
    used = {a.args[0]: None for a in axioms if a.kind == k.ANNOTATION_ASSERTION}
    for note in [*ontology.annotations, *(note for a in axioms for note in a.annotations)]:
        used |= {part: None for part in subterms(note) if part.kind == k.ANNOTATION_PROPERTY}
    declared = {axiom.args[0] for axiom in ontology.axioms if axiom.kind == k.DECLARATION}
    ontology.axioms += [
        Axiom(k.DECLARATION, (prop,), (), source)
        for prop in used
        if prop not in declared and prop.text.startswith((OBO_IN_OWL, OBO + "IAO_"))
    ]


def _flagged(stanzas: list[Stanza], flag: str) -> set[str]:
    typedefs = [stanza for stanza in stanzas if stanza.kind == "Typedef"]
    return {name for s in typedefs if "true" in s.values(flag) for name in s.values("id")}


class _Translator:
    def __init__(self, stanzas: list[Stanza], source: str, options: LoadOptions, base: str) -> None:
        self.source = source
        self.options = options
        self.identifiers = Identifiers(stanzas, base)
        self.metadata_tags = _flagged(stanzas, "is_metadata_tag")
        self.class_level = _flagged(stanzas, "is_class_level")
        self.ontology = Ontology()
        self._entities: dict[tuple[int, str], Term] = {}
        # Stanzas with one id are one stanza, so a definition may be spread over several.
        self._definitions: dict[tuple[str, str], list[Clause]] = {}
        for stanza in stanzas:
            for clause in stanza.clauses:
                if clause.tag in _DEFINITIONS and stanza.kind == "Term":
                    key = (self._id(stanza), clause.tag)
                    self._definitions.setdefault(key, []).append(clause)

    def header(self, header: Stanza, control: Control) -> None:
        ontology, identifiers = self.ontology, self.identifiers
        ontology.iri, ontology.version_iri = identifiers.ontology_iri, identifiers.version_iri
        ontology.prefixes = identifiers.prefixes
        ontology.imports = [identifiers.imported(unescaped(x)) for x in header.values("import")]
        for clause in header.clauses:
            if self.options.annotations and clause.tag not in _STRUCTURAL_HEADER:
                ontology.annotations.append(annotation(clause, identifiers))
        embedded = [clause for clause in header.clauses if clause.tag == "owl-axioms"]
        if embedded:
            self._embedded_axioms(embedded, control)

    def _embedded_axioms(self, clauses: list[Clause], control: Control) -> None:
        """What OBO cannot say comes in the functional syntax: a document, or bare axioms."""
        text, line = "\n".join(unescaped(clause.value) for clause in clauses), clauses[0].line
        if not text.lstrip().startswith(("Prefix", "Ontology")):
            text = f"Prefix(:=<{OBO}>) Prefix(oboInOwl:=<{OBO_IN_OWL}>) Ontology({text}\n)"
        try:
            part = read_functional(text, self.source, self.options, control)
        except ParseError as error:
            raise ParseError(self.source, line, f"in owl-axioms: {error.cause}") from None
        self.ontology.axioms += [
            Axiom(axiom.kind, axiom.args, axiom.annotations, self.source, line)
            for axiom in part.axioms
        ]
        self.ontology.annotation_axioms += part.annotation_axioms
        self.ontology.labels |= part.labels
        self.ontology.preferred_labels |= part.preferred_labels
        for omission in part.omissions:
            omission.location = f"{self.source}:{line}"
        self.ontology.omissions += part.omissions

    def stanza(self, stanza: Stanza) -> None:
        if stanza.kind not in _ENTITIES:
            self._omit(f"[{stanza.kind}]", "OBO has no such stanza", stanza.line)
            return
        name = self._id(stanza)
        kind = _ENTITIES[stanza.kind]
        if kind == k.OBJECT_PROPERTY and name in self.metadata_tags:
            kind = k.ANNOTATION_PROPERTY
        entity = self._entity(kind, name)
        self.ontology.axioms.append(Axiom(k.DECLARATION, (entity,), (), self.source, stanza.line))
        for clause in stanza.clauses:
            if not self._logical(entity, name, clause):
                self._annotate(entity, clause)

    def _logical(self, entity: Term, name: str, clause: Clause) -> bool:
        """Translate the clause if it has a logical meaning, and say whether it has."""
        if clause.tag == "relationship" and self._names(clause, 2)[0] in self.metadata_tags:
            return False
        if entity.kind == k.CLASS:
            return self._of_term(entity, name, clause)
        if entity.kind == k.OBJECT_PROPERTY:
            return self._of_typedef(entity, clause)
        return entity.kind == k.NAMED_INDIVIDUAL and self._of_instance(entity, clause)

    def _of_term(self, cls: Term, name: str, clause: Clause) -> bool:
        if clause.tag in _CLASS_AXIOMS:
            self._names(clause, 2 if clause.tag == "relationship" else 1)
            args = (self._conditioned(cls, clause), self._expression(clause))
            self._add(_CLASS_AXIOMS[clause.tag], args, [clause])
        elif clause.tag in _DEFINITIONS:
            clauses = self._definitions[name, clause.tag]
            if len(clauses) == 1:
                self._omit(f"{clause.tag}: {clause.value}", "it takes two or more", clause.line)
            elif clause is clauses[0]:
                definition = Term(_DEFINITIONS[clause.tag], tuple(map(self._expression, clauses)))
                self._add(k.EQUIVALENT_CLASSES, (cls, definition), clauses)
        else:
            return False
        return True

    def _conditioned(self, cls: Term, clause: Clause) -> Term:
        """With gci_relation and gci_filler, the clause holds only for some of the class."""
        qualifiers = dict(clause.qualifiers)
        relation, filler = qualifiers.get("gci_relation"), qualifiers.get("gci_filler")
        if relation is None and filler is None:
            return cls
        if relation is None or filler is None:
            raise self._error(clause, "gci_relation and gci_filler go together")
        args = (self._entity(k.OBJECT_PROPERTY, relation), self._entity(k.CLASS, filler))
        return Term(k.OBJECT_INTERSECTION_OF, (cls, Term(k.OBJECT_SOME_VALUES_FROM, args)))

    def _expression(self, clause: Clause) -> Term:
        if len(words(clause.value)) < 2:
            return self._entity(k.CLASS, self._names(clause, 1)[0])
        relation, target = self._names(clause, 2)
        prop, qualifiers = self._entity(k.OBJECT_PROPERTY, relation), dict(clause.qualifiers)
        args = (prop, self._entity(k.CLASS, target))
        parts: list[Term] = []
        for qualifier, kind in _CARDINALITIES.items():
            if (digits := qualifiers.get(qualifier)) is not None:
                if not (digits.isascii() and digits.isdigit()):
                    raise self._error(clause, f"{qualifier} is not a number: {digits!r}")
                parts.append(Term(kind, args, digits.lstrip("0") or "0"))
        if not parts and qualifiers.get("all_only") == "true":
            if qualifiers.get("all_some") == "true":
                parts.append(Term(k.OBJECT_SOME_VALUES_FROM, args))
            parts.append(Term(k.OBJECT_ALL_VALUES_FROM, args))
        if parts:
            return Term(k.OBJECT_INTERSECTION_OF, tuple(parts)) if len(parts) > 1 else parts[0]
        if relation in self.class_level:
            return Term(k.OBJECT_HAS_VALUE, (prop, self._entity(k.NAMED_INDIVIDUAL, target)))
        return Term(k.OBJECT_SOME_VALUES_FROM, args)

    def _of_typedef(self, prop: Term, clause: Clause) -> bool:
        tag = clause.tag
        if tag in _PROPERTY_AXIOMS:
            kind, other = _PROPERTY_AXIOMS[tag]
            self._add(kind, (prop, self._entity(other, self._names(clause, 1)[0])), [clause])
        elif tag in _CHARACTERISTICS:
            if clause.value not in ("true", "false"):
                raise self._error(clause, f"{tag} is true or false, not {clause.value[:40]!r}")
            if clause.value == "true":
                self._add(_CHARACTERISTICS[tag], (prop,), [clause])
        elif tag in ("union_of", "transitive_over", "holds_over_chain", "equivalent_to_chain"):
            names = self._names(clause, 2 if tag.endswith("chain") else 1)
            links = [prop] if tag == "transitive_over" else []
            links += [self._entity(k.OBJECT_PROPERTY, name) for name in names]
            sub = Term(k.OBJECT_PROPERTY_CHAIN, tuple(links)) if len(links) > 1 else links[0]
            self._add(k.SUB_OBJECT_PROPERTY_OF, (sub, prop), [clause])
        else:
            return False
        return True

    def _of_instance(self, individual: Term, clause: Clause) -> bool:
        if clause.tag == "instance_of":
            cls = self._entity(k.CLASS, self._names(clause, 1)[0])
            self._add(k.CLASS_ASSERTION, (cls, individual), [clause])
        elif clause.tag == "relationship":
            relation, target = self._names(clause, 2)
            prop = self._entity(k.OBJECT_PROPERTY, relation)
            args = (prop, individual, self._entity(k.NAMED_INDIVIDUAL, target))
            self._add(k.OBJECT_PROPERTY_ASSERTION, args, [clause])
        else:
            return False
        return True

    def _annotate(self, entity: Term, clause: Clause) -> None:
        if is_quoted(clause.tag) and not {'"', "["}.isdisjoint(words(clause.value)):
            raise self._error(clause, "a quote or a bracket is never closed")
        is_label = clause.tag == "name" and (self.options.labels or self.options.annotations)
        if not (is_label or self.options.annotations):
            return
        prop, value, *notes = annotation(clause, self.identifiers).args
        if is_label:
            self.ontology.labels.setdefault(entity.text, []).append(value)
        if self.options.annotations:
            args = (prop, named(k.IRI, entity.text), value)
            axiom = Axiom(k.ANNOTATION_ASSERTION, args, tuple(notes), self.source, clause.line)
            self.ontology.annotation_axioms.append(axiom)

    def _add(self, kind: int, args: tuple[Term, ...], clauses: list[Clause]) -> None:
        notes = qualifier_annotations(clauses, self.identifiers) if self.options.annotations else ()
        self.ontology.axioms.append(Axiom(kind, args, notes, self.source, clauses[0].line))

    def _entity(self, kind: int, identifier: str) -> Term:
        if (kind, identifier) not in self._entities:
            self._entities[kind, identifier] = named(kind, self.identifiers.iri(identifier))
        return self._entities[kind, identifier]

    def _id(self, stanza: Stanza) -> str:
        for clause in stanza.clauses:
            if clause.tag == "id":
                return self._names(clause, 1)[0]
        raise ParseError(self.source, stanza.line, f"this [{stanza.kind}] has no id")

    def _names(self, clause: Clause, count: int) -> list[str]:
        names = words(clause.value)
        if len(names) != count:
            wanted = "one identifier" if count == 1 else "two identifiers"
            raise self._error(clause, f"{clause.tag} takes {wanted}, not {clause.value[:60]!r}")
        return names

    def _omit(self, subject: str, reason: str, line: int) -> None:
        omission = Omission(subject, f"malformed: {reason}", f"{self.source}:{line}")
        self.ontology.omissions.append(omission)

    def _error(self, clause: Clause, cause: str) -> ParseError:
        return ParseError(self.source, clause.line, cause)
