"""The public face of the reasoner."""

import os
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from functools import wraps
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.literal import python_value
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.results.classification import Classification, classify
from owl_alc.runtime.control import ProgressCallback
from owl_alc.session import user_terms
from owl_alc.session.annotations import Annotations
from owl_alc.session.left_out import LeftOut
from owl_alc.session.session import Session
from owl_alc.tasks import questions

if TYPE_CHECKING:
    from rdflib import Graph
    from rdflib.query import Result as QueryResult

    from owl_alc.evidence.api import Evidence
    from owl_alc.evidence.explanation import Explanation
    from owl_alc.evidence.models.model import Model
    from owl_alc.evidence.proofs.proof import Proof
    from owl_alc.evidence.repair import Repair
    from owl_alc.session.editor import Editor
    from owl_alc.tasks.queries.answers import Answers

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def _call(
    method: Callable[Concatenate["Reasoner", Arguments], Result],
) -> Callable[Concatenate["Reasoner", Arguments], Result]:
    """Make the method one call of the session, with its own deadline and progress bar."""

    @wraps(method)
    def called(self: "Reasoner", /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        return self._session.run(lambda: method(self, *args, **kwargs))

    return called


class Reasoner:
    """Answers questions about its own copy of an ontology. Work is done when needed, and kept.

    A name is a full IRI, a prefixed name, a unique short name or label (quoted if it has spaces),
    a `URIRef` or an owlready2 entity. Wherever a class goes, so does a Manchester-syntax
    expression or an owlready2 construct. Answers are sorted by IRI, and are owlready2 entities
    for a World, `URIRef`s for a graph and strings for files.

    On an inconsistent ontology, questions about classes, properties and individuals raise
    `InconsistentOntologyError`.

    Args:
        source: A path, an rdflib Graph or Dataset, an owlready2 World or Ontology, or a list.
        logic: "full" for OWL 2 DL with rules, "alc" for the ALC fragment alone, or "el" for what
            can be decided without any search.
        strict: Raise `UnsupportedAxiomError` rather than leave an axiom out.
        timeout: Seconds for each call, reading the source included.
        progress: True, False, a function of (phase, done, total), or None for a bar when
            standard error is a terminal.
        imports: The file to read for each imported IRI.
        fetch_imports: Download the imports that are not found on disk.
        limits: What the input may ask of the readers and the rules.
        builtins: More SWRL built-ins, by IRI. Each function gets the values of all arguments but
            the first, and returns the first, or None if there is none.
    """

    def __init__(
        self,
        source: object,
        *,
        logic: str = "full",
        strict: bool = False,
        timeout: float | None = None,
        progress: bool | ProgressCallback | None = None,
        imports: Mapping[str, str | os.PathLike[str]] | None = None,
        fetch_imports: bool = False,
        limits: Limits | None = None,
        builtins: Mapping[str, Callable[..., object]] | None = None,
    ) -> None:
        session = self._session = Session(
            source,
            logic=logic,
            strict=strict,
            timeout=timeout,
            progress=progress,
            imports=imports,
            fetch_imports=fetch_imports,
            limits=limits,
            builtins=builtins,
        )
        self._edits: Editor | None = None
        self._annotations = Annotations(source, session.options)
        session.run(lambda: session.kernel if strict else session.ontology)

    @property
    def timeout(self) -> float | None:
        """Seconds for each call. Assign to it to ask again, with more time."""
        return self._session.timeout

    @timeout.setter
    def timeout(self, seconds: float | None) -> None:
        self._session.timeout = seconds

    @property
    def complete(self) -> bool:
        """Whether every logical axiom is used in full. If not, inferences may be missing."""
        return self._session.run(lambda: not self._session.omissions)

    @property
    def left_out(self) -> list[LeftOut]:
        """What is not used in full, each with `axiom`, `reason` and `location`."""
        return self._session.run(lambda: self._session.left_out)

    # The ontology as a whole

    @_call
    def is_consistent(self) -> bool:
        """Whether the ontology has a model."""
        return self._session.kernel.is_consistent()

    @_call
    def entails(self, axioms: object) -> bool:
        """Whether one axiom as text, a list of those, or all of a source (a `Path`) follows.

        Everything follows from an inconsistent ontology.
        """
        return user_terms.entails(self._session, axioms)

    @_call
    def classify(self, partial: bool = False) -> Classification:
        """The class hierarchy and the types of all individuals.

        With `partial`, a time-out gives what has been established by then, and no error.
        """
        if partial:
            from owl_alc.results.partial import classify_in_time

            return classify_in_time(self._session)
        return classify(self._session)

    @_call
    def statistics(self) -> dict[str, Any]:
        """The work so far: `seconds` by phase, and the engine's `counts`."""
        return self._session.statistics()

    @_call
    def classes(self) -> list[Any]:
        """The ontology's named classes, without owl:Thing and owl:Nothing."""
        return self._own(k.CLASS)

    @_call
    def properties(self) -> list[Any]:
        """Its object and data properties, without the top and bottom ones."""
        return self._own(k.OBJECT_PROPERTY, k.DATA_PROPERTY)

    @_call
    def individuals(self) -> list[Any]:
        """Its named individuals."""
        return self._own(k.NAMED_INDIVIDUAL)

    @_call
    def sparql(
        self,
        query: str,
        *,
        bindings: Mapping[str, object] | None = None,
        namespaces: Mapping[str, object] | None = None,
    ) -> "QueryResult":
        """Answer a SPARQL query under the OWL 2 Direct Semantics entailment regime.

        `bindings` give some variables their values, and `namespaces` adds prefixes.
        """
        from owl_alc.sparql.answering import Answering

        return Answering(self._session, self._annotations).query(query, bindings, namespaces)

    @_call
    def graph(self) -> "Graph":
        """A read-only rdflib graph of all the triples that follow. Its `query` is `sparql`."""
        from owl_alc.sparql.answering import Answering

        return Answering(self._session, self._annotations).graph()

    # Classes

    @_call
    def is_satisfiable(self, c: object) -> bool:
        """Whether the class can have an instance."""
        return self._session.kernel.is_satisfiable(self._class(c))

    @_call
    def is_subclass(self, c: object, d: object) -> bool:
        """Whether every instance of `c` must be an instance of `d`."""
        return questions.holds(self._session.kernel, k.SUB_CLASS_OF, self._class(c), self._class(d))

    @_call
    def unsatisfiable_classes(self) -> list[Any]:
        """The named classes that can have no instance, without owl:Nothing."""
        return self._names(k.CLASS, sorted(self._session.kernel.unsatisfiable_classes()))

    @_call
    def equivalents(self, c: object) -> list[Any]:
        """The other named classes that are equivalent to `c`."""
        return self._names(k.CLASS, self._class_place(c).equivalents())

    @_call
    def superclasses(self, c: object, direct: bool = False) -> list[Any]:
        """The strict named superclasses, without owl:Thing and its equivalents."""
        return self._names(k.CLASS, self._class_place(c).above(direct))

    @_call
    def subclasses(self, c: object, direct: bool = False) -> list[Any]:
        """The strict named subclasses, without the unsatisfiable ones."""
        return self._names(k.CLASS, self._class_place(c).below(direct))

    @_call
    def disjoint_classes(self, c: object) -> list[Any]:
        """The satisfiable named classes that can share no instance with `c`."""
        return self._names(k.CLASS, self._answers.disjoint_classes(self._class(c)))

    @_call
    def relations(
        self, properties: Iterable[object] | None = None, direct: bool = True
    ) -> list[tuple[Any, Any, Any]]:
        """Every (C, p, D) of satisfiable named classes with `C SubClassOf p some D`.

        If `direct`, only the most specific D for each C and p. An inverse p is as it was given.
        """
        from owl_alc.session.relations import relations

        return relations(self._session, properties, direct)

    # Properties

    @_call
    def empty_properties(self) -> list[Any]:
        """The object and data properties that can relate nothing."""
        kernel = self._session.kernel
        data = kernel.property_taxonomy(k.DATA_PROPERTY).node_of
        return [
            self._name(named(k.DATA_PROPERTY if iri in data else k.OBJECT_PROPERTY, iri))
            for iri in questions.empty_properties(kernel)
        ]

    @_call
    def equivalent_properties(self, p: object) -> list[Any]:
        """The other named properties that are equivalent to `p`."""
        kind, place = self._property_place(p)
        return self._names(kind, place.equivalents())

    @_call
    def superproperties(self, p: object, direct: bool = False) -> list[Any]:
        """The strict named superproperties, without the top property and its equivalents."""
        kind, place = self._property_place(p)
        return self._names(kind, place.above(direct))

    @_call
    def subproperties(self, p: object, direct: bool = False) -> list[Any]:
        """The strict named subproperties, without the empty ones."""
        kind, place = self._property_place(p)
        return self._names(kind, place.below(direct))

    @_call
    def disjoint_properties(self, p: object) -> list[Any]:
        """The named properties that can share no pair with `p`."""
        prop = self._property(p)
        return self._names(questions.property_kind(prop), self._answers.disjoint_properties(prop))

    @_call
    def inverse_properties(self, p: object) -> list[Any]:
        """The named properties that are equivalent to the inverse of `p`."""
        return self._names(k.OBJECT_PROPERTY, self._answers.inverse_properties(self._property(p)))

    @_call
    def domains(self, p: object, direct: bool = False) -> list[Any]:
        """The named classes that hold every subject of `p`, without owl:Thing."""
        return self._names(k.CLASS, self._answers.domains(self._property(p), direct))

    @_call
    def ranges(self, p: object, direct: bool = False) -> list[Any]:
        """The named classes or datatypes that hold every value, without the top one."""
        prop = self._property(p)
        kind = k.DATATYPE if prop.kind == k.DATA_PROPERTY else k.CLASS
        return self._names(kind, self._answers.ranges(prop, direct))

    @_call
    def property_pairs(self, p: object) -> list[tuple[Any, Any]]:
        """Every named individual with each of its `property_values`."""
        pairs = self._answers.property_pairs(self._property(p))
        return [(self._name(subject), self._name(value)) for subject, value in pairs]

    # Individuals

    @_call
    def is_instance(self, a: object, c: object) -> bool:
        """Whether the individual must belong to the class."""
        individual = user_terms.individual(self._session, a)
        return questions.holds(self._session.kernel, k.CLASS_ASSERTION, self._class(c), individual)

    @_call
    def types(self, a: object, direct: bool = False) -> list[Any]:
        """The named classes of the individual, without owl:Thing and its equivalents."""
        individual = user_terms.individual(self._session, a)
        return self._names(k.CLASS, questions.types(self._session.kernel, individual, direct))

    @_call
    def instances(self, c: object, direct: bool = False) -> list[Any]:
        """The named individuals of the class; if `direct`, those in no named strict subclass."""
        found = questions.instances(self._session.kernel, self._class(c), direct)
        return self._names(k.NAMED_INDIVIDUAL, found)

    @_call
    def property_values(self, a: object, p: object) -> list[Any]:
        """The named individuals, or the literals, that `a` must be related to by `p`."""
        subject = user_terms.individual(self._session, a).text
        prop, kernel = user_terms.property_expression(self._session, p), self._session.kernel
        if prop.kind != k.DATA_PROPERTY:
            found = kernel.object_values(prop, subject).get(subject, [])
            return self._names(k.NAMED_INDIVIDUAL, sorted(found))
        literals = kernel.data_values(prop, subject).get(subject, [])
        return [self._name(literal) for literal in sorted(literals, key=_literal_order)]

    @_call
    def same_individuals(self, a: object) -> list[Any]:
        """The other named individuals that must be the same as `a`."""
        individual = user_terms.individual(self._session, a)
        found = questions.same_individuals(self._session.kernel, individual)
        return self._names(k.NAMED_INDIVIDUAL, found)

    @_call
    def different_individuals(self, a: object) -> list[Any]:
        """The named individuals that cannot be the same as `a`."""
        found = self._answers.different_individuals(user_terms.individual(self._session, a))
        return self._names(k.NAMED_INDIVIDUAL, found)

    # Edits

    @_call
    def add(self, axioms: object) -> None:
        """Add one axiom as text, a list of those, or all of a source, to the reasoner's ontology.

        In text, a prefixed name or a full IRI may be new: `add(":tom Type Cat")`.
        """
        self._editor().edit(add=axioms)

    @_call
    def remove(self, axioms: object) -> None:
        """Remove axioms, given as for `add`. `ValueError` if one of them is not stated."""
        self._editor().edit(remove=axioms)

    def assuming(self, add: object = (), remove: object = ()) -> AbstractContextManager[None]:
        """For `with`: `remove` and `add`, undone when the block ends, however it ends."""
        return self._session.run(self._editor).assuming(add, remove)

    @_call
    def refresh(self) -> None:
        """Read the source again, and apply the difference. Edits by `add` and `remove` go."""
        self._editor().refresh()
        self._annotations.renew()

    def _editor(self) -> "Editor":
        from owl_alc.session.editor import Editor

        self._edits = self._edits or Editor(self._session)
        return self._edits

    # Evidence

    @_call
    def explain(self, axiom: str | None = None, limit: int = 1) -> "Explanation":
        """Up to `limit` minimal sets of source axioms that entail the axiom; none if it is open.

        With no axiom, those that make the ontology inconsistent. If it is consistent the list is
        empty, and its `roots` explain the unsatisfiable classes from which the others follow.
        """
        return self._evidence.explain(self._claim(axiom), limit)

    @_call
    def prove(self, axiom: str | None = None) -> "Proof":
        """A tableau refutation of the axiom's denial, or with no axiom of the ontology itself.

        Raises `NoEvidenceError` if the axiom does not follow, or no proof that checks is found.
        """
        return self._evidence.prove(self._claim(axiom))

    @_call
    def model(self, c: object = None) -> "Model | None":
        """A finite model, in which `c` has an instance; None if there is no such model at all.

        Raises `NoEvidenceError` if no finite one is found.
        """
        return self._evidence.model(None if c is None else self._class(c))

    @_call
    def counter_model(self, axiom: str) -> "Model | None":
        """A finite model in which the axiom is false; None if the axiom follows.

        Raises `NoEvidenceError` if no finite one is found.
        """
        return self._evidence.counter_model(self._axiom(axiom))

    @_call
    def repairs(self, axiom: str | None = None, limit: int = 3) -> "list[Repair]":
        """Up to `limit` minimal sets of source axioms without which the axiom does not follow.

        With no axiom, those without which the ontology is consistent and every class satisfiable.
        The smallest come first, and then those that lose fewest inferences. With nothing to mend,
        the one repair is empty; an axiom that holds in every ontology has none.
        """
        from owl_alc.evidence.repair import repairs

        return repairs(self._session, self._claim(axiom), limit)

    @property
    def _evidence(self) -> "Evidence":
        from owl_alc.evidence.api import Evidence

        evidence: Evidence = self._session.derived.setdefault(Evidence, Evidence(self._session))
        return evidence

    # Names in and out

    def _axiom(self, text: object) -> Axiom:
        if not isinstance(text, str):
            raise TypeError(f"expected an axiom as text, such as 'A SubClassOf B', not {text!r}")
        return user_terms.axiom(self._session, text)

    def _claim(self, text: object) -> Axiom | None:
        return None if text is None else self._axiom(text)

    def _class(self, c: object) -> Term:
        return user_terms.class_expression(self._session, c)

    def _property(self, p: object) -> Term:
        return user_terms.property_expression(self._session, p)

    @property
    def _answers(self) -> "Answers":
        from owl_alc.tasks.queries.answers import Answers

        return Answers(self._session.entailments)

    def _own(self, *kinds: int) -> list[Any]:
        from owl_alc.tasks.queries.vocabulary import Vocabulary

        return list(map(self._name, Vocabulary(self._session.ontology.axioms).own(kinds)))

    def _class_place(self, c: object) -> questions.Place:
        return questions.class_place(self._session.kernel, self._class(c))

    def _property_place(self, p: object) -> tuple[int, questions.Place]:
        prop = self._property(p)
        return questions.property_kind(prop), questions.property_place(self._session.kernel, prop)

    def _names(self, kind: int, iris: list[str]) -> list[Any]:
        if self._session.host is None:
            return iris
        return [self._name(named(kind, iri)) for iri in iris]

    def _name(self, term: Term) -> object:
        if self._session.host is not None:
            return self._session.host.entity(term)
        return python_value(term) if term.kind == k.LITERAL else term.text


def _literal_order(literal: Term) -> tuple[str, str]:
    return literal.args[0].text, literal.text
