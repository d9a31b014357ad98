"""Every reasoning task over one ontology, in terms of OWL. Work is lazy, and results are kept."""

from types import TracebackType
from typing import TYPE_CHECKING

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.engine.safe_rules import InventionError
from owl_alc.engine.settings import Settings
from owl_alc.errors import InconsistentOntologyError, LimitError, ReasoningTimeoutError
from owl_alc.fragment.selection import question, question_class, select
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.ontology import Omission
from owl_alc.owl.terms import Axiom, Term, named, subterms
from owl_alc.owl.vocabulary import NOTHING
from owl_alc.prepare.builder import Builder
from owl_alc.runtime.control import Control
from owl_alc.tasks import individuals, work
from owl_alc.tasks.classification import Classifier
from owl_alc.tasks.oracle import Oracle
from owl_alc.tasks.reduction import Reducer, name_taxonomy
from owl_alc.tasks.subclasses import Locator
from owl_alc.tasks.taxonomy import BOTTOM, Position, Taxonomy

if TYPE_CHECKING:
    from owl_alc.tasks.established import Established

_DEFAULT_LIMITS = Limits()
_TOO_MANY_VALUES = (
    "rules have computed more than {:,} new values, and may never stop; to go on longer, use "
    "limits=Limits(invented_values=N), or --limit invented_values=N"
)


class Kernel:
    """Questions about classes and individuals raise if the ontology is inconsistent.

    The engine is only used within `with self:`, which throws it away if a call is cut short.
    """

    def __init__(
        self,
        axioms: list[Axiom],
        logic: str = "full",
        control: Control | None = None,
        settings: Settings | None = None,
        limits: Limits = _DEFAULT_LIMITS,
    ) -> None:
        self.logic = logic
        self.control = control or Control()
        self.settings = settings or Settings()
        self.limits = limits
        self.control.enter("prepare")
        self.fragment = select(axioms, logic, self.control)
        self._oracle: Oracle | None = None
        self._classifier: Classifier | None = None
        self._locator: Locator | None = None
        self._located: tuple[Term, Position] | None = None  # the last expression
        self._asked: list[Term] = []  # properties and individuals that only questions have used
        self._all_values = False
        self._signature: work.Signature | None = None
        self._counts: dict[str, int] = {}  # of the work of oracles that are gone
        self._consistent: bool | None = None
        self._hierarchy: tuple[Reducer, Taxonomy] | None = None
        self._types: dict[str, list[int]] | None = None
        self._salvages = False
        self._cut_short: tuple[Oracle, Classifier] | None = None
        self._same: list[list[str]] | None = None
        self._group_of: dict[str, list[str]] = {}
        self._property_taxonomies: dict[int, Taxonomy] = {}

    def __enter__(self) -> None:
        pass

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None
    ) -> None:
        self.control.enter("")
        if error is None or isinstance(error, InconsistentOntologyError) or self._oracle is None:
            return
        if isinstance(error, ReasoningTimeoutError) and not error.busiest:
            error.testing = work.class_under_test(self._oracle)
            error.busiest = [self.fragment.origin(used) for used in work.busiest(self._oracle)]
        oracle = self._oracle
        if self._salvages and self._classifier and isinstance(error, ReasoningTimeoutError):
            self._cut_short = oracle, self._classifier
        self._discard()
        if isinstance(error, InventionError):
            source, cause = error.args
            refusal = LimitError(cause or _TOO_MANY_VALUES.format(self.limits.invented_values))
            refusal.rule = self.fragment.origin(oracle.axioms[source - 1])
            raise refusal from None

    @property
    def omissions(self) -> list[Omission]:
        return self.fragment.omissions

    def known(self) -> tuple[bool | None, Taxonomy | None, dict[str, list[int]] | None]:
        """Consistency, the class hierarchy and the types, each only if it has been computed."""
        return self._consistent, self._hierarchy[1] if self._hierarchy else None, self._types

    # Classes

    def is_consistent(self) -> bool:
        if self._consistent is None:
            with self:
                oracle = self._engine()
                self.control.enter("search")
                self._consistent = oracle.is_consistent()
        return self._consistent

    def is_satisfiable(self, cls: Term) -> bool:
        cls = question_class(cls, self.fragment, self.logic)
        with self:
            oracle = self._consistent_engine(cls)
            return oracle.is_satisfiable(oracle.concept(cls))

    def entails(self, axioms: list[Axiom]) -> bool:
        from owl_alc.tasks.entailment import counter_examples

        asked = question(axioms, self.fragment, self.logic)
        if len(asked) == 1 and _is_about_an_instance(asked[0]) and self.settings.model_reading:
            return not self.is_consistent() or self._is_instance(*asked[0].args)
        examples = list(counter_examples(asked, self.fragment.axioms))
        classes = [example for example in examples if isinstance(example, Term)]
        with self:
            self._engine(*classes)
            if not self.is_consistent():
                return True
            return not any(self._is_possible(example) for example in examples)

    def _is_instance(self, cls: Term, individual: Term) -> bool:
        if self._types is not None and individual.text in self._types and cls.kind == k.CLASS:
            taxonomy = self.taxonomy()
            if cls.text in taxonomy.node_of:
                return taxonomy.node_of[cls.text] in taxonomy.above(self._types[individual.text])
        with self:
            oracle = self._consistent_engine(cls, individual)
            number = vec[i64]([oracle.translator.individual(individual)])
            return len(individuals.instances(oracle, oracle.concept(cls), number)) > 0

    def _is_possible(self, example: Term | list[Axiom]) -> bool:
        if isinstance(example, Term):
            oracle = self._consistent_engine()
            return oracle.is_satisfiable(oracle.concept(example))
        extended = self._build(self.fragment.axioms + example)
        self.control.enter("search")
        return extended.is_consistent()

    def taxonomy(self) -> Taxonomy:
        return self._classified()[1]

    def _classified(self) -> tuple[Reducer, Taxonomy]:
        if self._hierarchy is None:
            with self:
                names = self._consistent_engine().translator.class_names
                reducer = self._classes().classify()
                self._hierarchy = reducer, name_taxonomy(reducer, names, NOTHING.text)
        return self._hierarchy

    def classify_for_salvage(self) -> None:
        """Classify and realise, the cheap work first. After a time-out, call `salvage`."""
        self._salvages = True
        try:
            with self:
                oracle = self._engine()
                self._classes().keeps_progress = True
                self.control.enter("saturate")
                if self._hierarchy is None and oracle.saturation and len(oracle.kb.nominals) > 0:
                    for concept in oracle.translator.class_concepts:
                        oracle.saturation.context(concept)
            if self.is_consistent():
                self.types()
        finally:
            self._salvages = False

    def salvage(self) -> "Established":
        from owl_alc.tasks.established import Established, established

        engine, self._cut_short = self._cut_short, None
        return Established() if engine is None else established(*engine)

    def unsatisfiable_classes(self) -> list[str]:
        return [iri for iri in self.taxonomy().groups[BOTTOM] if iri != NOTHING.text]

    def locate(self, cls: Term) -> Position:
        cls = question_class(cls, self.fragment, self.logic)
        reducer, taxonomy = self._classified()
        if cls.kind == k.CLASS and cls.text in taxonomy.node_of:
            return taxonomy.position(taxonomy.node_of[cls.text])
        if self._located is None or self._located[0] != cls:
            with self:
                concept = self._consistent_engine(cls).concept(cls)
                self._locator = self._locator or Locator(self._classes(), reducer, taxonomy)
                self._located = cls, self._locator.locate(concept)
        return self._located[1]

    # Individuals

    def types(self) -> dict[str, list[int]]:
        if self._types is None:
            reducer, _ = self._classified()
            with self:
                names = self._consistent_engine().translator.individual_names
                numbers = self._named_individuals()
                found = individuals.realise(self._classes(), reducer, numbers) if numbers else []
                self._types = dict(zip([names[number] for number in numbers], found, strict=True))
        return self._types

    def instances(self, cls: Term) -> list[str]:
        cls = question_class(cls, self.fragment, self.logic)
        if self._types is not None and cls.kind == k.CLASS and cls.text in self.taxonomy().node_of:
            below = self.taxonomy().below([self.taxonomy().node_of[cls.text]])
            return sorted(iri for iri, nodes in self._types.items() if not below.isdisjoint(nodes))
        with self:
            oracle = self._consistent_engine(cls)
            found = individuals.instances(oracle, oracle.concept(cls), self._named_individuals())
            return sorted(oracle.translator.individual_names[number] for number in found)

    def same_individuals(self) -> list[list[str]]:
        if self._same is None:
            with self:
                oracle = self._consistent_engine()
                names = oracle.translator.individual_names
                groups = individuals.same_groups(oracle, self._named_individuals())
                self._same = sorted(sorted(names[number] for number in group) for group in groups)
            self._group_of = {iri: group for group in self._same for iri in group}
        return self._same

    def same_as(self, individual: str) -> list[str]:
        """The other individuals of its group."""
        self.same_individuals()
        return [iri for iri in self._group_of.get(individual, ()) if iri != individual]

    def object_values(self, prop: Term, subject: str | None = None) -> dict[str, list[str]]:
        with self:
            oracle, subjects = self._engine_and_subjects(prop, subject)
            names, role = oracle.translator.individual_names, oracle.translator.role(prop)
            pairs = individuals.related(oracle, role, subjects, self._named_individuals())
        found: dict[str, set[str]] = {}
        for index in range(0, len(pairs), 2):
            found.setdefault(subject or names[pairs[index]], set()).add(names[pairs[index + 1]])
        return {iri: sorted(targets) for iri, targets in found.items()}

    def data_values(self, prop: Term, subject: str | None = None) -> dict[str, list[Term]]:
        from owl_alc.datatypes.literals import literal_of
        from owl_alc.tasks.data_values import entailed_values

        with self:
            oracle, subjects = self._engine_and_subjects(prop, subject)
            translator = oracle.translator
            found = entailed_values(oracle, translator.role(prop), subjects)
        return {
            subject or translator.individual_names[number]: [
                translator.literals.get(value) or literal_of(value) for value in values
            ]
            for number, values in found.items()
        }

    def _engine_and_subjects(self, prop: Term, subject: str | None) -> tuple[Oracle, vec[i64]]:
        if subject is None:
            return self._consistent_engine(prop), self._named_individuals()
        individual = named(k.NAMED_INDIVIDUAL, subject)
        oracle = self._consistent_engine(prop, individual)
        return oracle, vec[i64]([oracle.translator.individual(individual)])

    def _named_individuals(self) -> vec[i64]:
        self._engine()
        assert self._signature is not None
        return self._signature.individuals

    # Properties

    def property_taxonomy(self, kind: int) -> Taxonomy:
        from owl_alc.tasks import properties

        if kind not in self._property_taxonomies:
            with self:
                oracle = self._consistent_engine()
                assert self._signature is not None
                if kind == k.OBJECT_PROPERTY:
                    names = self._signature.object_properties
                    taxonomy = properties.object_hierarchy(oracle, names)
                else:
                    names = self._signature.data_properties
                    taxonomy = properties.data_hierarchy(oracle, names, self._includes_data)
                self._property_taxonomies[kind] = taxonomy
        return self._property_taxonomies[kind]

    def _includes_data(self, sub: str, sup: str) -> bool:
        pair = (named(k.DATA_PROPERTY, sub), named(k.DATA_PROPERTY, sup))
        return self.entails([Axiom(k.SUB_DATA_PROPERTY_OF, pair)])

    # The engine

    def statistics(self) -> dict[str, int]:
        counts = dict(self._counts)
        if self._oracle is not None:
            for name, count in work.counts(self._oracle, self._classifier).items():
                counts[name] = counts.get(name, 0) + count
        return {"axioms": sum(k.is_logical_axiom(a.kind) for a in self.fragment.axioms), **counts}

    def oracle(self, *questions: Term) -> Oracle:
        """For tasks of their own, within `with self:`. The next question may replace it."""
        return self._consistent_engine(*questions)

    def classifier(self) -> Classifier:
        """That of the present oracle, likewise."""
        return self._classes()

    def oracle_with(self, axioms: list[Axiom]) -> Oracle:
        """A new oracle, over these axioms too."""
        return self._build(self.fragment.axioms + axioms)

    def _engine(self, *questions: Term) -> Oracle:
        """An oracle that can be asked about these terms. One that cannot is replaced."""
        if self._oracle is None:
            self._oracle = self._build(self.fragment.axioms)
            self._signature = self._signature or work.Signature(self._oracle)
        translator = self._oracle.translator
        names = {part: None for term in questions for part in subterms(term) if not part.args}
        unknown = [name for name in names if not translator.knows(name)]
        needs_values = self._oracle.lacks_values and any(n.kind == k.DATA_PROPERTY for n in names)
        if not unknown and not needs_values:
            return self._oracle
        self._asked += unknown
        self._all_values = self._all_values or needs_values
        self._discard()
        return self._engine()

    def _build(self, axioms: list[Axiom]) -> Oracle:
        self.control.enter("prepare")
        builder = Builder(axioms, self._asked, self._all_values, self.settings, self.control)
        builder.kb.inventions_left = self.limits.invented_values
        return Oracle(axioms, builder, self.settings, self.control)

    def _consistent_engine(self, *questions: Term) -> Oracle:
        oracle = self._engine(*questions)
        if not self.is_consistent():
            raise InconsistentOntologyError("the ontology is inconsistent")
        self.control.enter("search")
        return oracle

    def _classes(self) -> Classifier:
        oracle = self._engine()
        if self._classifier is None:
            assert self._signature is not None
            self._classifier = Classifier(oracle, self._signature.class_count)
        return self._classifier

    def _discard(self) -> None:
        self._counts = {name: n for name, n in self.statistics().items() if name != "axioms"}
        self._oracle = self._classifier = self._locator = None


def _is_about_an_instance(axiom: Axiom) -> bool:
    """An anonymous individual in a conclusion only claims to exist, which is another question."""
    is_named = all(part.kind != k.ANONYMOUS_INDIVIDUAL for part in subterms(axiom))
    return axiom.kind == k.CLASS_ASSERTION and is_named
