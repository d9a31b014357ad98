"""Mends what other tools would refuse in an ontology that is written, or says that they will."""

import re
from copy import copy
from urllib.parse import quote

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SWRL, THING
from owl_alc.runtime.control import Control
from owl_alc.runtime.text import counted
from owl_alc.syntax.common.writing import annotations_of, polled

_PLAIN = r"[\w.~:/?@!$&'()*+,;=-]*"
_SURELY_VALID = re.compile(rf"(?a)(?:https?://[\w.-]+/|urn:){_PLAIN}(?:#{_PLAIN})?")
_NO_IRI_HOLDS = r'[\x00-\x20\x7f-\x9f<>"{}|^`\\\[\]\ue000-\uf8ff\ufff0-\uffff]|%(?![0-9A-Fa-f]{2})'
_HAVE_IRIS = (*range(k.DATATYPE + 1), k.IRI, k.VARIABLE, k.FACET, k.BUILT_IN_ATOM)

# Types that a declaration or a rule says in other words.
_IMPLIED = {RDFS + "Class", SWRL + "Variable", SWRL + "Builtin", SWRL + "AtomList"}
_IMPLIED |= {OWL + name for name in ("DataRange", "OntologyProperty", "DeprecatedClass")}


def portable(
    ontology: Ontology, format: str, control: Control | None
) -> tuple[Ontology, list[str]]:
    """The ontology to write, and the warnings about it."""
    iris, tags = _names(ontology, control)
    invalid = sorted(iri for iri in iris if not _is_valid(iri))
    # An imported ontology would keep the old name, and two names must not become one.
    mended = {} if ontology.imports else {iri: _escaped(iri) for iri in invalid}
    taken = set(iris)
    for iri, new in list(mended.items()):
        if new in taken or not _is_valid(new):
            del mended[iri]
        taken.add(new)
    warnings = []
    if mended:
        old, new = next(iter(mended.items()))
        warnings.append(
            f"other tools would refuse {counted(len(mended), 'invalid IRI')}, which the output has "
            f"percent-encoded: <{old}> as <{new}>"
        )
    if left := [iri for iri in invalid if iri not in mended]:
        why = ", as imports or other names may depend on the spelling" * _is_valid(
            _escaped(left[0])
        )
        warnings.append(
            f"other tools may refuse the output: it keeps {counted(len(left), 'invalid IRI')}, "
            f"such as <{left[0]}>{why}"
        )
    if odd := sorted(tag for tag in tags if not _is_valid_tag(tag)):
        warnings.append(f"other tools may refuse the output: @{odd[0]} is no valid language tag")
    if format in ("owlxml", "functional"):
        warnings += _losses(ontology)
    elif format != "rdfxml" and any(axiom.kind == k.RULE for axiom in ontology.axiom_names):
        warnings.append("the OWL API misreads a rule that has an IRI, unless it is in RDF/XML")
    ontology = _renamed(ontology, mended) if mended else copy(ontology)
    if format == "owlxml":
        ontology.axioms = list(map(_with_a_body, ontology.axioms))
    ontology.prefixes = {
        name: namespace for name, namespace in ontology.prefixes.items() if _is_valid(namespace)
    }
    return ontology, warnings


def _with_a_body(axiom: Axiom) -> Axiom:
    """In OWL/XML, the OWL API takes the head of a rule with an empty body for its body."""
    if axiom.kind != k.RULE or axiom.args[0].args:
        return axiom
    atoms = axiom.args[1].args
    individuals = [arg for atom in atoms for arg in atom.args if arg.kind == k.NAMED_INDIVIDUAL]
    body = Term(k.BODY, tuple(Term(k.CLASS_ATOM, (THING, each)) for each in individuals[:1]))
    return Axiom(k.RULE, (body, axiom.args[1]), axiom.annotations, axiom.source, axiom.line)


def _losses(ontology: Ontology) -> list[str]:
    declared = {axiom.args[0].text for axiom in ontology.axioms if axiom.kind == k.DECLARATION}
    lost = [
        subject
        for subject, _, value in ontology.other_triples
        if value.text not in _IMPLIED
        if not (value.text == RDF + "Property" and subject.text in declared)
    ]
    parts = [counted(len(lost), "triple")] if lost else []
    if ontology.axiom_names:
        parts.append(
            f"the IRIs of {counted(len(ontology.axiom_names), 'rule or axiom', 'rules or axioms')}"
        )
    if not parts:
        return []
    return [
        f"this syntax has no form for {' and '.join(parts)} of the input; Turtle and RDF/XML do"
    ]


def _names(ontology: Ontology, control: Control | None) -> tuple[set[str], set[str]]:
    """All the IRIs and the language tags."""
    iris = {ontology.iri or "urn:x", ontology.version_iri or "urn:x", *ontology.imports}
    iris.update(ontology.axiom_names.values())
    tags: set[str] = set()
    roots = [*ontology.annotations, *ontology.axioms, *ontology.annotation_axioms]
    roots += [term for triple in ontology.other_triples for term in triple]
    for root in polled(roots, control):
        pending = [root, *annotations_of(root)]
        while pending:
            term = pending.pop()
            if term.kind in _HAVE_IRIS:
                iris.add(term.text)
            elif term.kind == k.LANGUAGE:
                tags.add(term.text)
            pending += term.args
    return iris, tags


def _is_valid(iri: str) -> bool:
    if _SURELY_VALID.fullmatch(iri):
        return True
    from pyoxigraph import NamedNode

    try:
        NamedNode(iri)
    except ValueError:
        return False
    return True


def _is_valid_tag(tag: str) -> bool:
    if re.fullmatch("[a-z]{2,3}(-[a-z]{2})?", tag):
        return True
    from pyoxigraph import Literal

    try:
        Literal("", language=tag)
    except ValueError:
        return False
    return True


def _escaped(iri: str) -> str:
    start, mark, fragment = iri.partition("#")
    whole = start + mark + fragment.replace("#", "%23")
    return re.sub(_NO_IRI_HOLDS, lambda found: quote(found[0], safe=""), whole)


def _renamed(ontology: Ontology, names: dict[str, str]) -> Ontology:
    def term(old: Term) -> Term:
        text = names.get(old.text, old.text) if old.kind in _HAVE_IRIS else old.text
        return Term(old.kind, tuple([term(arg) for arg in old.args]), text)

    def axiom(old: Axiom) -> Axiom:
        notes = tuple(map(term, old.annotations))
        return Axiom(old.kind, term(old).args, notes, old.source, old.line)

    new = copy(ontology)
    new.iri = names.get(ontology.iri or "", ontology.iri)
    new.version_iri = names.get(ontology.version_iri or "", ontology.version_iri)
    new.annotations = list(map(term, ontology.annotations))
    new.axioms = list(map(axiom, ontology.axioms))
    new.annotation_axioms = list(map(axiom, ontology.annotation_axioms))
    new.other_triples = [(term(s), term(p), term(o)) for s, p, o in ontology.other_triples]
    new.axiom_names = {term(old): names.get(iri, iri) for old, iri in ontology.axiom_names.items()}
    return new
