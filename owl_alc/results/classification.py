"""The result of classifying an ontology."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from owl_alc.owl.plain_data import stored
from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.session.left_out import LeftOut
from owl_alc.session.session import Session
from owl_alc.tasks import hierarchy
from owl_alc.tasks.taxonomy import Taxonomy


@stored
class Classification:
    """The inferred class hierarchy and the types of the individuals, in full IRIs.

    It pickles, and prints as an indented tree. If the ontology is not `consistent`, the lists and
    dictionaries of names are empty. If the time ran out, `undecided` has the classes and
    individuals of which more may follow.
    """

    def __init__(
        self,
        consistent: bool,
        taxonomy: Taxonomy,
        type_nodes: dict[str, list[int]],
        left_out: list[LeftOut],
        display: Callable[[str], str],
    ) -> None:
        self.consistent = consistent
        self.left_out = left_out
        self.undecided: list[str] = []
        self._taxonomy = taxonomy
        self._type_nodes = type_nodes
        self._display = display

    @property
    def complete(self) -> bool:
        """Whether every logical axiom was used in full."""
        return not self.left_out

    @cached_property
    def unsatisfiable(self) -> list[str]:
        """The classes equivalent to owl:Nothing, itself omitted."""
        return hierarchy.unsatisfiable(self._taxonomy)

    @cached_property
    def equivalent(self) -> list[list[str]]:
        """The groups of two or more equivalent satisfiable classes; owl:Thing can be a member."""
        return hierarchy.equivalence_groups(self._taxonomy)

    @cached_property
    def parents(self) -> dict[str, list[str]]:
        """Each satisfiable class's direct superclasses, without owl:Thing and its equivalents."""
        return hierarchy.direct_parents(self._taxonomy)

    @cached_property
    def types(self) -> dict[str, list[str]]:
        """Each named individual's direct types, without owl:Thing and its equivalents."""
        return hierarchy.direct_types(self._taxonomy, self._type_nodes)

    def to_dict(self) -> dict[str, Any]:
        """What `owl-alc classify --json` prints."""
        return {
            "consistent": self.consistent,
            "unsatisfiable": self.unsatisfiable,
            "equivalent": self.equivalent,
            "parents": self.parents,
            "types": self.types,
            "undecided": self.undecided,
            "complete": self.complete,
            "left_out": [item.to_dict() for item in self.left_out],
        }

    def to_dot(self) -> str:
        """The hierarchy and the individuals for Graphviz."""
        from owl_alc.results.drawing import hierarchy_dot

        return hierarchy_dot(self._taxonomy, self._type_nodes, self._display)

    def _repr_html_(self) -> str:
        from owl_alc.results.display import html_block, html_lines

        return html_block([html_lines(str(self).split("\n"))])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Classification) and self.to_dict() == other.to_dict()

    def _to_plain(self) -> dict[str, Any]:
        iris = [*self._taxonomy.node_of, *self._type_nodes]
        return {
            "consistent": self.consistent,
            "groups": self._taxonomy.groups,
            "parents": self._taxonomy.parents,
            "types": self._type_nodes,
            "left_out": self.left_out,
            "undecided": self.undecided,
            "names": {iri: self._display(iri) for iri in iris},
        }

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "Classification":
        taxonomy, display = Taxonomy(data["groups"], data["parents"]), data["names"].__getitem__
        result = cls(data["consistent"], taxonomy, data["types"], data["left_out"], display)
        result.undecided = data.get("undecided", [])
        return result

    def __repr__(self) -> str:
        return f"<Classification: {self.summary()}>"

    def __str__(self) -> str:
        from owl_alc.results.tree import Tree

        if not self.consistent:
            return self.summary()
        return "\n".join(Tree(self._taxonomy, self._type_nodes, self._display).lines())

    def summary(self) -> str:
        """One line of counts."""
        from owl_alc.runtime.text import counted

        if not self.consistent:
            return "inconsistent"
        classes = len(self._taxonomy.node_of.keys() - {THING.text, NOTHING.text})
        parts = ["consistent" if self.complete else "consistent (from the axioms in use)"]
        parts += [
            counted(classes, "class", "classes"),
            f"{len(self.unsatisfiable):,} unsatisfiable",
        ]
        parts += [counted(len(self._type_nodes), "individual")]
        parts += [f"{len(self.undecided):,} undecided"] if self.undecided else []
        return ", ".join(parts)


def classify(session: Session) -> Classification:
    """Classify and realise, inside a call of the session."""
    kernel = session.kernel
    if not kernel.is_consistent():
        return Classification(False, Taxonomy([[], []], [[], []]), {}, session.left_out, str)
    taxonomy, types = kernel.taxonomy(), dict(kernel.types())  # an edit updates them in place
    return Classification(
        True, taxonomy, types, session.left_out, lambda iri: session.names.display(iri)
    )


def parts_of(result: Classification) -> tuple[Taxonomy, dict[str, list[int]]]:
    """The hierarchy, and each individual's direct types as its nodes."""
    return result._taxonomy, result._type_nodes
