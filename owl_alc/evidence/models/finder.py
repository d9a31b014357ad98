"""The search for a finite model that checks.

A complete graph is folded in two ways. If neither gives a model, the tableau is asked for one with
at most one element, then two, and so on, each time with a bounded amount of work.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Final

from owl_alc.datatypes.literals import literal_of
from owl_alc.engine.settings import Settings
from owl_alc.engine.tableau.graph import Graph
from owl_alc.errors import NoEvidenceError
from owl_alc.evidence.checking.interpretation import Denotations, Interpretation
from owl_alc.evidence.checking.models import breakers_of, model_fault
from owl_alc.evidence.datatype_map import DatatypeMap
from owl_alc.evidence.models.extensions import Extensions
from owl_alc.evidence.models.folding import Folding, TooLargeError
from owl_alc.evidence.work_budget import OutOfWorkError, Ration
from owl_alc.fragment.selection import question
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named, subterms
from owl_alc.owl.vocabulary import NOTHING, THING, TOP_OBJECT_PROPERTY
from owl_alc.prepare.builder import Builder
from owl_alc.runtime.control import Control
from owl_alc.tasks.entailment import counter_examples
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.oracle import Oracle

LARGEST_SEARCHED: Final = 10  # elements

_POLLS_FOR_EACH_SIZE: Final = 60
# So that every node is in the graph, and every class in the labels.
_IN_FULL: Final = Settings(saturation=False, sat_cache=False, composition=False)
_WITNESS: Final = named(k.ANONYMOUS_INDIVIDUAL, " witness")  # no user's name begins with a space
_FRESH: Final = "urn:owl-alc:fresh:"


def find_model(kernel: Kernel, claim: Axiom | None) -> tuple[Interpretation, int | None]:
    """A model of a consistent ontology, and the element that breaks a claim which is open."""
    finder = _Finder(kernel, claim)
    examples: list[Term | list[Axiom]] = [[]]
    if claim is not None:
        if any(part.kind == k.ANONYMOUS_INDIVIDUAL for part in subterms(claim)):
            raise NoEvidenceError("a claim about anonymous individuals has no checker")
        asked = question([claim], kernel.fragment, kernel.logic)
        examples = list(counter_examples(asked, kernel.fragment.axioms))
    for example in examples:
        found = finder.search([_witness_in(example)] if isinstance(example, Term) else example)
        if found is not None:
            return found
    raise NoEvidenceError(
        f"no finite model was found: the complete graph does not fold into one ({finder.fault}), "
        f"nor did a short search find one with up to {LARGEST_SEARCHED} elements; "
        "there may be only infinite models, or very large ones"
    )


def _witness_in(cls: Term) -> Axiom:
    return Axiom(k.CLASS_ASSERTION, (cls, _WITNESS))


class _Finder:
    def __init__(self, kernel: Kernel, claim: Axiom | None) -> None:
        self.fault = ""  # of the first attempt
        self._kernel = kernel
        self._control = kernel.control
        self._claim = claim
        self._axioms = kernel.fragment.axioms
        self._datatypes = DatatypeMap(self._axioms)

    def search(self, extra: list[Axiom]) -> tuple[Interpretation, int | None] | None:
        for builder, graph in self._complete_graphs(extra):
            for is_strict in (False, True):
                try:
                    folding = Folding(graph, is_strict, self._control)
                    found = self._checked(builder, graph, folding)
                except TooLargeError:
                    self.fault = self.fault or "it needs too many copies of its nodes"
                    continue
                if found is not None:
                    return found
        return None

    def _complete_graphs(self, extra: list[Axiom]) -> Iterator[tuple[Builder, Graph]]:
        first = self._complete_graph(extra, self._control)
        if first is None:
            return
        yield first
        for size in range(1, LARGEST_SEARCHED + 1):
            everyone = tuple(named(k.ANONYMOUS_INDIVIDUAL, f" {place}") for place in range(size))
            closure = Axiom(k.SUB_CLASS_OF, (THING, Term(k.OBJECT_ONE_OF, everyone)))
            small = None
            with suppress(OutOfWorkError):
                ration = Ration(self._control, _POLLS_FOR_EACH_SIZE)
                small = self._complete_graph([*extra, closure], ration)
            if small is not None:
                yield small

    def _complete_graph(self, extra: list[Axiom], control: Control) -> tuple[Builder, Graph] | None:
        axioms = self._axioms + extra
        # The claim's individuals need elements, even if nothing is said of them.
        claimed = [] if self._claim is None else subterms(self._claim)
        asked = [part for part in claimed if part.kind == k.NAMED_INDIVIDUAL]
        builder = Builder(axioms, asked, True, _IN_FULL, self._control)
        builder.kb.inventions_left = self._kernel.limits.invented_values
        if not builder.translator.individual_names:
            return self._complete_graph([*extra, _witness_in(THING)], control)
        tableau = Oracle(axioms, builder, _IN_FULL, control).abox()
        return (builder, tableau.graph) if tableau.is_consistent() else None

    def _checked(
        self, builder: Builder, graph: Graph, folding: Folding
    ) -> tuple[Interpretation, int | None] | None:
        interpretation = self._interpretation(builder, graph, folding)
        witness, broken = None, None
        if self._claim is not None:
            breakers = breakers_of(self._claim, Denotations(interpretation, self._datatypes))
            if builder.translator.knows(_WITNESS):
                witness = folding.element_of(builder.translator.individual(_WITNESS))
            witness = witness if witness in breakers else min(breakers, default=None)
            broken = self._claim, witness
        poll = self._control.poll
        fault = model_fault(interpretation, self._axioms, broken, self._datatypes, poll)
        self.fault = self.fault or fault or ""
        return None if fault else (interpretation, witness)

    def _interpretation(self, builder: Builder, graph: Graph, folding: Folding) -> Interpretation:
        """The user's names, without the markers of the question."""
        translator, definitions = builder.translator, builder.absorber.triggers.definitions
        extensions = Extensions(graph, folding, definitions, self._control)
        model = Interpretation(list(range(len(folding.nodes))))
        for number, iri in enumerate(translator.individual_names):
            if iri:  # a key fails only of named individuals, so the question's own need names
                name = _FRESH + "-".join(iri.split()) if iri.startswith(" ") else iri
                model.individuals[name] = folding.element_of(number)
        for term in self._unnamed(builder):
            known = model.individuals if term.kind == k.NAMED_INDIVIDUAL else model.anonymous
            known[term.text] = folding.element_of(translator.individual(term))
        for iri, atom in zip(translator.class_names, translator.class_concepts, strict=True):
            if _is_own(iri):
                model.classes[iri] = sorted(extensions.instances[atom])
        for iri, role in translator.object_properties.items():
            if _is_own(iri):
                related = extensions.related[role].items()
                model.properties[iri] = sorted((x, y) for x, ends in related for y in ends)
        for iri, role in translator.data_properties.items():
            if _is_own(iri):
                model.data[iri] = [
                    (element, translator.literals.get(value) or literal_of(value))
                    for element, values in extensions.values[role].items()
                    for value in dict.fromkeys(values)
                ]
        return model

    def _unnamed(self, builder: Builder) -> list[Term]:
        """The ontology's anonymous individuals, and the individuals that only the claim has."""
        axioms = [*self._axioms, *filter(None, [self._claim])]
        known = set(builder.translator.individual_names)
        return [
            part
            for axiom in axioms
            for part in subterms(axiom)
            if part.kind in (k.NAMED_INDIVIDUAL, k.ANONYMOUS_INDIVIDUAL) and part.text not in known
        ]


def _is_own(iri: str) -> bool:
    return not iri.startswith(" ") and iri not in (
        THING.text,
        NOTHING.text,
        TOP_OBJECT_PROPERTY.text,
    )
