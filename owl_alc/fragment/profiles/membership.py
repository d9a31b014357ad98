"""All that keeps an ontology out of a profile. EL, QL and RL have OWL 2 DL's rules, and more."""

from collections.abc import Callable, Iterator

from owl_alc.fragment.profiles.anonymous import NEED_NAMED_INDIVIDUALS, forest_faults, place_fault
from owl_alc.fragment.profiles.datatypes import DatatypeRules
from owl_alc.fragment.profiles.entities import RESERVED, declarations, entity_faults
from owl_alc.fragment.profiles.fault import Fault, Show
from owl_alc.fragment.profiles.grammars import GRAMMARS, grammar_faults
from owl_alc.fragment.profiles.leftovers import leftover_triples
from owl_alc.fragment.profiles.properties import NEED_SIMPLE_PROPERTIES, PropertyRules
from owl_alc.owl import kinds as k
from owl_alc.owl.equivalence import SETS
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import TOP_DATA_PROPERTY
from owl_alc.runtime.control import Control

_FEWEST_OPERANDS = dict.fromkeys([*SETS, k.OBJECT_PROPERTY_CHAIN], 2) | {k.DISJOINT_UNION: 3}


def violations(
    ontology: Ontology, own: Ontology, profile: str, show: Show, control: Control
) -> list[Omission]:
    """Each axiom outside the profile, with all its reasons, and whatever could not be read.

    The ontology must have been read with its annotations, as the rules cover those too. `own` is
    the same without its imports, which alone has the triples that are part of no axiom.
    """
    unread = [item for item in ontology.omissions if not str(item.subject).startswith("Import(")]
    lacks_import = len(unread) < len(ontology.omissions)
    found = [
        *_reserved_names(ontology),
        *ontology.draft_words,
        *leftover_triples(own.other_triples, ontology, show),
    ]
    found += [item for item in unread if isinstance(item.subject, str)]
    faults = [(item.subject, item.reason) for item in unread if isinstance(item.subject, Axiom)]
    faults += _Rules(ontology, profile, show, control).faults(lacks_import)
    reasons: dict[tuple[Axiom, str, int], dict[str, None]] = {}
    for axiom, reason in faults:
        reasons.setdefault((axiom, axiom.source, axiom.line), {})[reason] = None
    in_order = sorted(reasons, key=lambda key: key[1:])
    return found + [Omission(key[0], "; ".join(reasons[key])) for key in in_order]


class _Rules:
    def __init__(self, ontology: Ontology, profile: str, show: Show, control: Control) -> None:
        self._ontology = ontology
        self._profile = profile
        self._show = show
        self._control = control
        self._datatypes = DatatypeRules(ontology.axioms, profile, show)
        self._properties = PropertyRules(ontology.axioms, show, control)
        self._first_uses: dict[Term, Axiom] = {}
        self._by_kind: dict[int, list[Callable[[Term], str]]] = {}
        for kinds, rule in [
            ([k.DATATYPE], self._datatypes.datatype_fault),
            ([k.LITERAL], self._datatypes.literal_fault),
            ([k.DATATYPE_RESTRICTION], self._datatypes.restriction_fault),
            (NEED_SIMPLE_PROPERTIES, self._properties.simplicity_fault),
            (NEED_NAMED_INDIVIDUALS, place_fault),
            (_FEWEST_OPERANDS, _too_few_operands),
        ]:
            for kind in kinds:
                self._by_kind.setdefault(kind, []).append(rule)

    def faults(self, lacks_import: bool) -> Iterator[Fault]:
        ontology, control = self._ontology, self._control
        header = [Axiom(k.ANNOTATION, note.args) for note in ontology.annotations]
        axioms = ontology.axioms + ontology.annotation_axioms + header
        guessed = {Term(k.DECLARATION, (entity,)) for entity in ontology.guessed}
        control.enter("profile", len(axioms))
        for axiom in axioms:
            control.done += 1
            control.poll()
            if axiom.kind != k.DECLARATION or axiom not in guessed:
                for reason in self._own_faults(axiom):
                    yield axiom, reason
        doubt = ", unless a missing import does so" if lacks_import else ""
        yield from entity_faults(self._first_uses, declarations(ontology), self._show, doubt)
        yield from self._datatypes.definition_faults()
        yield from self._properties.irregular_chains()
        yield from forest_faults(ontology.axioms)
        if self._profile == "EL":
            yield from self._properties.chains_that_lose_a_range()

    def _own_faults(self, axiom: Axiom) -> Iterator[str]:
        if axiom.kind == k.RULE:
            yield "SWRL rules are no part of OWL 2"
            return
        if self._profile in GRAMMARS and k.is_logical_axiom(axiom.kind):
            yield from grammar_faults(axiom, self._profile, self._show)
        parts = subterms(axiom)
        if k.is_logical_axiom(axiom.kind) and _misuses_top_data_property(axiom, parts):
            yield "owl:topDataProperty may only be the superproperty of a SubDataPropertyOf"
        for note in axiom.annotations:
            parts += subterms(note)
        for part in parts:
            if part.kind <= k.DATATYPE:
                self._first_uses.setdefault(part, axiom)
            for rule in self._by_kind.get(part.kind, ()):
                if reason := rule(part):
                    yield reason


def _reserved_names(ontology: Ontology) -> Iterator[Omission]:
    for iri in (ontology.iri, ontology.version_iri):
        if iri and iri.startswith(RESERVED):
            yield Omission(f"Ontology(<{iri}>)", "reserved vocabulary cannot name an ontology")


def _misuses_top_data_property(axiom: Axiom, parts: list[Term]) -> bool:
    return TOP_DATA_PROPERTY in (axiom.args[:1] if axiom.kind == k.SUB_DATA_PROPERTY_OF else parts)


def _too_few_operands(term: Term) -> str:
    is_short = len(term.args) < _FEWEST_OPERANDS[term.kind]
    return f"{k.NAMES[term.kind]} needs at least two operands" if is_short else ""
