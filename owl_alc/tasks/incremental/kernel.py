"""What stands in for a `Kernel` after an edit."""

from collections.abc import Callable
from types import TracebackType
from typing import TYPE_CHECKING, Any

from owl_alc.errors import InconsistentOntologyError
from owl_alc.fragment.selection import Fragment
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Omission
from owl_alc.owl.terms import Axiom, Term, named, subterms
from owl_alc.owl.vocabulary import TOP_OBJECT_PROPERTY
from owl_alc.runtime.control import Control
from owl_alc.tasks.hierarchy import unsatisfiable
from owl_alc.tasks.incremental.inclusions import is_assertion, is_universal, membership
from owl_alc.tasks.incremental.kept import SAME, TYPES, Kept, View
from owl_alc.tasks.incremental.reclassification import affected_classes, patched, renumbered
from owl_alc.tasks.incremental.statements import Changes, Statements
from owl_alc.tasks.incremental.workshop import Answer, Workshop
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Position, Taxonomy

if TYPE_CHECKING:
    from owl_alc.tasks.incremental.index import Index


class RevisedKernel:
    """Answers from kept results and small kernels. All else goes to a kernel over the whole.

    It is good until the next edit, which may change the dictionaries that it has given out.
    """

    def __init__(
        self,
        statements: Statements,
        fragment: Fragment,
        index: "Index | None",
        kept: Kept,
        workshop: Workshop,
    ) -> None:
        self.control: Control = workshop.control
        self._statements = statements
        self._fragment = (
            fragment  # it may be of an earlier state, with the same rules and omissions
        )
        self._index = index
        self._kept = kept
        self._workshop = workshop
        self._consistent: bool | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._workshop.whole(), name)

    def __enter__(self) -> None:
        self._workshop.whole().__enter__()

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None
    ) -> None:
        self._workshop.whole().__exit__(kind, error, _)

    @property
    def omissions(self) -> list[Omission]:
        return self._fragment.omissions

    def statistics(self) -> dict[str, int]:
        index, counts = self._index, self._workshop.statistics()
        size = self._workshop.size() if index is None else index.size
        return {"axioms": size, **counts}

    # Catching up

    def is_consistent(self) -> bool:
        if self._consistent is None and not (self._kept.has_model and self._update_views()):
            is_consistent = self._workshop.whole().is_consistent()
            if is_consistent:
                self._kept.restart_views()
            self._consistent = is_consistent
        return bool(self._consistent)

    def _update_views(self) -> bool:
        """Decide consistency from the individuals that the edits reach, if those are few.

        If there is no model, the views stay as they are, for the edit that brings one back.
        """
        kept, index = self._kept, self._index
        if kept.since_views.is_empty():
            self._consistent = True
            return True
        if index is None:
            return False
        self.control.enter("prepare")
        kept.views = {view: kept.views[view] for view in kept.views if self._is_plain(view.term)}
        probes = [probe for view in kept.views for probe in view.probes()]
        scope = index.affected_individuals(kept.since_views, probes, self.control)
        if index.terminology.with_nominals and TYPES in kept.views:
            scope = None  # which types are direct can change for anyone
        if scope is not None and not scope:
            kept.since_views, self._consistent = Changes(), True
            return True
        if scope is None:
            part = self._workshop.part(index.about_everyone(probes, self.control))
        else:
            part = self._workshop.part(index.about_individuals(scope, probes, self.control))
        if part is None:
            return False
        if not self._workshop.ask(part, Kernel.is_consistent):
            self._consistent = False
            return True
        try:
            self._consistent = True
            for view in list(kept.views):
                self._update_view(view, part, scope)
            kept.since_views = Changes()
            if kept.revisited is not None:
                kept.revisited = None if scope is None else kept.revisited | scope
        except BaseException:
            kept.restart_views()
            raise
        return True

    def _update_view(self, view: View, part: Kernel, scope: set[str] | None) -> None:
        found = self._workshop.ask(part, lambda kernel: self._answers(view, kernel))
        answers = self._kept.views[view]
        for iri in list(answers) if scope is None else scope:
            if iri not in found:
                answers.pop(iri, None)
        answers.update(found if scope is None else {i: found[i] for i in scope if i in found})

    def _answers(self, view: View, kernel: Kernel) -> dict[str, Any]:
        answers = view.ask(kernel)
        if view == TYPES and (theirs := kernel.taxonomy()) is not (ours := self.taxonomy()):
            return {iri: renumbered(nodes, theirs, ours) for iri, nodes in answers.items()}
        return answers

    def taxonomy(self) -> Taxonomy:
        self._require_model()
        kept = self._kept
        if kept.taxonomy is None or not kept.since_taxonomy.is_empty():
            kept.replace_taxonomy(self._patched_taxonomy() or self._workshop.whole().taxonomy())
        assert kept.taxonomy is not None
        return kept.taxonomy

    def _patched_taxonomy(self) -> Taxonomy | None:
        index, old, changes = self._index, self._kept.taxonomy, self._kept.since_taxonomy
        if index is None or old is None:
            return None
        self.control.enter("prepare")
        affected = affected_classes(changes, index.terminology, old)
        if affected is None or len(affected) > index.limit:
            return None
        if not affected:
            return old
        declarations = index.declarations(named(k.CLASS, iri) for iri in sorted(affected))
        axioms = index.about_names([*declarations], self.control)
        part = self._workshop.part(None if axioms is None else declarations + axioms)
        if part is None:
            return None
        present = self._statements.entities()
        gone = {name.text for name in changes.names if name.kind == k.CLASS and name not in present}
        return patched(old, self._workshop.ask(part, Kernel.taxonomy), gone)

    # Classes and properties

    def is_satisfiable(self, cls: Term) -> bool:
        if not self._is_plain(cls):
            return self._workshop.whole().is_satisfiable(cls)
        self._require_model()
        if (taxonomy := self._current_taxonomy([cls])) is not None:
            return taxonomy.node_of[cls.text] != BOTTOM
        return self._ask([cls], None, lambda kernel: kernel.is_satisfiable(cls))

    def entails(self, axioms: list[Axiom]) -> bool:
        logical = [axiom for axiom in axioms if k.is_logical_axiom(axiom.kind)]
        if not all(self._is_plain(axiom) and axiom.kind != k.HAS_KEY for axiom in logical):
            return self._workshop.whole().entails(axioms)
        return not self.is_consistent() or all(map(self._entails, logical))

    def _entails(self, axiom: Axiom) -> bool:
        kind, args = axiom.kind, axiom.args
        if kind == k.SUB_CLASS_OF and (taxonomy := self._current_taxonomy([*args])) is not None:
            return _is_below([taxonomy.node_of[args[0].text]], args[1], taxonomy)
        if kind <= k.DIFFERENT_INDIVIDUALS or not is_assertion(axiom):
            return self._ask([axiom], None, lambda kernel: kernel.entails([axiom]))
        subject, cls = membership(axiom)
        types = self._kept.views.get(TYPES, {})
        if subject.text in types and cls.kind == k.CLASS and cls.text in self.taxonomy().node_of:
            return _is_below(self.types()[subject.text], cls, self.taxonomy())
        probes = [cls] if cls.args else []
        return self._ask(probes, subject.text, lambda kernel: kernel.entails([axiom]))

    def unsatisfiable_classes(self) -> list[str]:
        return unsatisfiable(self.taxonomy())

    def locate(self, cls: Term) -> Position:
        ours = self.taxonomy()
        if cls.kind == k.CLASS and cls.text in ours.node_of:
            return ours.position(ours.node_of[cls.text])
        whole = self._workshop.whole()
        found, theirs = whole.locate(cls), whole.taxonomy()
        node = renumbered([found.node], theirs, ours)[0] if found.node >= 0 else found.node
        around = [renumbered(nodes, theirs, ours) for nodes in (found.parents, found.children)]
        return Position(node, around[0], around[1])

    def property_taxonomy(self, kind: int) -> Taxonomy:
        self._require_model()
        known = self._kept.property_taxonomies
        if kind not in known:
            names = [] if self._index is None else self._statements.entities()
            own = [name for name in names if name.kind == kind and name != TOP_OBJECT_PROPERTY]
            known[kind] = self._ask(own, None, lambda kernel: kernel.property_taxonomy(kind))
        return known[kind]

    # Individuals

    def types(self) -> dict[str, list[int]]:
        self.taxonomy()
        return self._view(TYPES)

    def instances(self, cls: Term) -> list[str]:
        if not self._is_plain(cls):
            return self._workshop.whole().instances(cls)
        self._require_model()
        view, views = View("instances", cls), self._kept.views
        is_many = sum(other.question == "instances" for other in views) > 3
        if view not in views and cls.kind == k.CLASS and (is_many or TYPES in views):
            taxonomy, types = self.taxonomy(), self.types()
            if cls.text in taxonomy.node_of:
                below = taxonomy.below([taxonomy.node_of[cls.text]])
                found = [iri for iri, nodes in types.items() if not below.isdisjoint(nodes)]
                self._kept.keep(view, dict.fromkeys(found, True))
        return sorted(self._view(view))

    def same_individuals(self) -> list[list[str]]:
        return sorted(group for iri, group in self._view(SAME).items() if iri == group[0])

    def same_as(self, individual: str) -> list[str]:
        self._require_model()
        return self._ask([], individual, lambda kernel: kernel.same_as(individual))

    def object_values(self, prop: Term, subject: str | None = None) -> dict[str, list[str]]:
        view = View("objects", prop)
        if subject is None:
            return self._view(view)
        self._require_model()
        return self._ask(view.probes(), subject, lambda kernel: kernel.object_values(prop, subject))

    def data_values(self, prop: Term, subject: str | None = None) -> dict[str, list[Term]]:
        """Of all subjects at once, a value may be given in another of its spellings."""
        if subject is None:
            return self._view(View("data", prop))
        self._require_model()
        found = self._ask([prop], subject, lambda kernel: kernel.data_values(prop, subject))
        if self._index is None or all(map(self._index.has_one_spelling, found.get(subject, []))):
            return found
        return self._workshop.whole().data_values(prop, subject)

    def _view(self, view: View) -> dict[str, Any]:
        self._require_model()
        if view not in self._kept.views:
            self._kept.keep(view, self._answers(view, self._workshop.whole()))
        return self._kept.views[view]

    # Questions for a small kernel

    def _ask(
        self, terms: list[Term], individual: str | None, ask: Callable[[Kernel], Answer]
    ) -> Answer:
        """A question in these terms, about one individual or about none."""
        index, axioms = self._index, None
        if index is not None and self._workshop.is_part_cheaper(index.size):
            self.control.enter("prepare")
            if not all(map(self._is_plain, terms)):
                axioms = None
            elif individual is None:
                axioms = index.about_names(terms, self.control)
            else:
                probes = [term for term in terms if term.kind > k.OBJECT_PROPERTY_CHAIN]
                axioms = index.about_individuals([individual], probes, self.control)
            if axioms is not None:
                axioms += index.declarations(term for term in terms if not term.args)
        part = self._workshop.part(axioms)
        return ask(self._workshop.whole()) if part is None else self._workshop.ask(part, ask)

    def _is_plain(self, term: Term) -> bool:
        """Whether a small kernel would take the question just as the whole one does."""
        is_open = any(part.kind == k.ANONYMOUS_INDIVIDUAL for part in subterms(term))
        return self._fragment.passes(term) and not is_open and not is_universal(term)

    def _current_taxonomy(self, classes: list[Term]) -> Taxonomy | None:
        """The hierarchy, if it is up to date and has all the classes."""
        taxonomy = self._kept.taxonomy
        if taxonomy is None or not self._kept.since_taxonomy.is_empty():
            return None
        has_all = all(cls.kind == k.CLASS and cls.text in taxonomy.node_of for cls in classes)
        return taxonomy if has_all else None

    def _require_model(self) -> None:
        if not self.is_consistent():
            raise InconsistentOntologyError("the ontology is inconsistent")


def _is_below(nodes: list[int], cls: Term, taxonomy: Taxonomy) -> bool:
    node = taxonomy.node_of[cls.text]
    return node == TOP or BOTTOM in nodes or node in taxonomy.above(nodes)
