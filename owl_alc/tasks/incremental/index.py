"""The axioms in use, kept in step with edits, and the small parts that decide a question."""

from collections.abc import Collection, Iterable

from owl_alc.datatypes.known_datatypes import KNOWN_DATATYPES
from owl_alc.fragment.global_restrictions import Role, shapes_roles
from owl_alc.fragment.selection import Fragment
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.owl.vocabulary import TOP_OBJECT_PROPERTY
from owl_alc.runtime.control import Control
from owl_alc.tasks.incremental.assertions import Assertions, ends, predicate, subjects
from owl_alc.tasks.incremental.flows import Flows
from owl_alc.tasks.incremental.inclusions import (
    is_assertion,
    is_for_named,
    is_universal,
    mentions_individuals,
)
from owl_alc.tasks.incremental.regions import Regions
from owl_alc.tasks.incremental.spellings import Spellings
from owl_alc.tasks.incremental.statements import Changes, Statements, entities_in
from owl_alc.tasks.incremental.terminology import Terminology, guards_of, signature_of

# A part is worth a kernel of its own if it has at most this share of the axioms, or this many.
SHARE = 1 / 4
SMALL = 2000

_ANALYSES_KEPT = 16


class _Analysis:
    """Of the axioms that some predicates and probes can bring into play."""

    def __init__(self, signature: set[str], flows: Flows) -> None:
        self.signature = signature
        self.flows = flows
        self.regions = Regions(flows, False)
        self.merging = self.regions if self.regions.may_merge else None


class Index:
    """A method that finds a part gives None if the part is not small."""

    def __init__(self, statements: Statements) -> None:
        self.terminology = Terminology()
        self.assertions = Assertions()
        self._statements = statements
        self._in_use: dict[Axiom, None] = {}
        self._rewritten: set[Axiom] = set()  # those in use that stand for other axioms
        self._has_opaque = False
        self._spellings: Spellings | None = None
        self._analyses: dict[tuple[frozenset[Term], frozenset[Term]], _Analysis] = {}

    @property
    def size(self) -> int:
        return len(self._in_use)

    @property
    def limit(self) -> int:
        return max(SMALL, int(SHARE * self.size))

    # Edits

    def follow(self, stated: Changes, fragment: Fragment) -> Changes | None:
        """Apply an edit, if the logic takes its axioms as they are and the others as before."""
        logical = [axiom for axiom in stated.axioms() if k.is_logical_axiom(axiom.kind)]
        if self._has_opaque or any(
            shapes_roles(axiom.kind) or not fragment.passes(axiom) or axiom in self._rewritten
            for axiom in logical
        ):
            return None
        used = Changes()
        used.added = {axiom: None for axiom in logical if axiom in stated.added}
        used.removed = {axiom: None for axiom in logical if axiom in stated.removed}
        self._apply(used, None)
        return used

    def reload(self, source: list[Axiom], fragment: Fragment, control: Control) -> Changes:
        """Go over to the axioms that a fragment has selected from the source."""
        wanted = {axiom: None for axiom in fragment.axioms if k.is_logical_axiom(axiom.kind)}
        used = Changes()
        used.added = {axiom: None for axiom in wanted if axiom not in self._in_use}
        used.removed = {axiom: None for axiom in self._in_use if axiom not in wanted}
        self._apply(used, control)
        self._rewritten = {a for a in fragment.axioms if fragment.origin(a) is not a}
        refused = [a for a in source if k.is_logical_axiom(a.kind) and not fragment.passes(a)]
        self._has_opaque = any(
            name.kind == k.DATATYPE and not (name.text in KNOWN_DATATYPES or fragment.passes(name))
            for name in entities_in(refused)
        )
        return used

    def _apply(self, used: Changes, control: Control | None) -> None:
        for axioms, is_added in ((used.removed, False), (used.added, True)):
            for count, axiom in enumerate(axioms):
                if is_assertion(axiom):
                    self.assertions.change(axiom, is_added)
                else:
                    self.terminology.change(axiom, is_added)
                    self._analyses.clear()
                if control is not None and count & 4095 == 0:
                    control.poll()
        for axiom in used.removed:
            del self._in_use[axiom]
        self._in_use.update(used.added)
        if self._spellings is not None:
            self._spellings.change(used.added, 1)
            self._spellings.change(used.removed, -1)

    def has_one_spelling(self, literal: Term) -> bool:
        if self._spellings is None:
            self._spellings = Spellings(self._in_use)
        return self._spellings.is_sole(literal)

    def has_parts(self) -> bool:
        """The top property relates all parts, and how an opaque datatype is used hangs on all."""
        if self._has_opaque or self.terminology.universal:
            return False
        is_named = TOP_OBJECT_PROPERTY in self._statements.entities()
        return not (is_named and any(map(is_universal, self.assertions.predicates)))

    # Parts

    def about_names(self, terms: list[Term], control: Control) -> list[Axiom] | None:
        """What decides all about the classes and properties in the terms, if there is a model.

        Without a nominal, a model of their module can be put beside one of the whole ontology.
        """
        module = self.terminology.module(signature_of(terms), self.limit, control)
        if module is None:
            return None
        with_nominals = self.terminology.with_nominals
        if any(map(mentions_individuals, terms)) or any(a in with_nominals for a in module):
            return self.about_everyone(terms, control)
        return [axiom for axiom in module if not is_for_named(axiom)]

    def about_everyone(self, terms: list[Term], control: Control) -> list[Axiom] | None:
        room = self.limit - len(self.assertions.axioms)
        if room < 0:
            return None
        signature = signature_of([*terms, *self.assertions.predicates])
        module = self.terminology.module(signature, room, control)
        if module is None:
            return None
        everyone = [name for name in self._statements.entities() if name.kind == k.NAMED_INDIVIDUAL]
        return [*self.declarations(everyone), *module, *self.assertions.axioms]

    def about_individuals(
        self, individuals: Collection[str], probes: list[Term], control: Control
    ) -> list[Axiom] | None:
        """What decides the individuals' named classes, and which of the probes they are in."""
        analysis = self._analysis(probes, [], control)
        if analysis is None or not analysis.regions.is_bounded:
            return self.about_everyone(probes, control)
        regions = self._regions(analysis, [])
        premises = regions.premises(individuals, self.assertions, self.limit, control)
        if premises is None:
            return None
        said = {each for axiom in premises if (each := predicate(axiom)) is not None}
        module = self.terminology.module(signature_of([*probes, *said]), self.limit, control)
        names = [named(k.NAMED_INDIVIDUAL, iri) for iri in sorted(individuals)]
        return None if module is None else [*self.declarations(names), *module, *premises]

    def affected_individuals(
        self, changes: Changes, probes: list[Term], control: Control
    ) -> set[str] | None:
        """Those whose classes or probes the changes can bear on. None if that may be anyone."""
        asserted = Changes()
        asserted.added = {axiom: None for axiom in changes.added if is_assertion(axiom)}
        asserted.removed = {axiom: None for axiom in changes.removed if is_assertion(axiom)}
        analysis = self._analysis(probes, list(asserted.removed), control)
        if analysis is None:
            return None
        others = [axiom for axiom in changes.axioms() if not is_assertion(axiom)]
        if any(guards_of(axiom, analysis.signature) is None for axiom in others):
            return None
        names = {name.text for name in changes.names if name.kind == k.NAMED_INDIVIDUAL}
        if not names and asserted.is_empty():
            return names
        if not analysis.regions.is_bounded:
            return None
        regions = self._regions(analysis, list(asserted.removed))
        found = regions.affected(asserted, self.assertions, self.limit, control)
        return None if found is None else found | names

    def declarations(self, names: Iterable[Term]) -> list[Axiom]:
        """For those of the names that the ontology has."""
        present = self._statements.entities()
        return [Axiom(k.DECLARATION, (name,)) for name in names if name in present]

    def _analysis(
        self, probes: list[Term], removed: list[Axiom], control: Control
    ) -> _Analysis | None:
        """One that holds both with the removed assertions and without."""
        said = {each for axiom in removed if (each := predicate(axiom)) is not None}
        key = frozenset(said.union(self.assertions.predicates)), frozenset(probes)
        if key not in self._analyses:
            signature = signature_of([*key[0], *probes])
            module = self.terminology.module(signature, self.limit, control)
            if module is None:
                return None
            if len(self._analyses) >= _ANALYSES_KEPT:
                del self._analyses[next(iter(self._analyses))]
            self._analyses[key] = _Analysis(signature, Flows(module, key[0], probes))
        return self._analyses[key]

    def _regions(self, analysis: _Analysis, removed: list[Axiom]) -> Regions:
        if not analysis.regions.may_merge and not any(
            self.assertions.has_crowd(roles) or self._had_crowd(roles, removed)
            for roles in analysis.regions.counted
        ):
            return analysis.regions
        analysis.merging = analysis.merging or Regions(analysis.flows, True)
        return analysis.merging

    def _had_crowd(self, roles: frozenset[Role], removed: list[Axiom]) -> bool:
        lost: dict[str, set[str]] = {}
        for axiom in removed:
            for individual in subjects(axiom):
                for role, other in ends(axiom, individual):
                    if role in roles:
                        lost.setdefault(individual, set()).add(other)
        neighbours = self.assertions.neighbours
        return any(len(others | neighbours(each, roles)) > 1 for each, others in lost.items())
