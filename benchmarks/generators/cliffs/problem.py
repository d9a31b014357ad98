"""An ontology with its right answer, which its generator knows without a reasoner."""

from dataclasses import dataclass, field
from graphlib import TopologicalSorter

from benchmarks import answers
from benchmarks.generators import owl
from benchmarks.generators.owl import Node


@dataclass(frozen=True)
class Question:
    """A class expression, in Manchester syntax and as a node, and all of its instances."""

    text: str
    expression: Node
    members: list[Node]


@dataclass
class Problem:
    """All that follows between names is the transitive closure of `above`, which has no cycle."""

    axioms: list[Node] = field(default_factory=list)
    above: dict[Node, set[Node]] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)

    def state(self, *axioms: Node) -> None:
        self.axioms += axioms

    def expect(self, name: Node, *classes: Node) -> None:
        """It follows that a class is below these classes, or that an individual is in them."""
        self.above.setdefault(name, set()).update(classes)

    def place(self, name: Node, *classes: Node) -> None:
        """State it, and so expect it."""
        for cls in classes:
            self.state(owl.subclass(name, cls) if name[0] == "Class" else owl.instance(cls, name))
        self.expect(name, *classes)

    def define(self, name: Node, genus: Node, *differentiae: Node) -> None:
        self.state(owl.equivalent(name, owl.and_(genus, *differentiae)))
        self.expect(name, genus)

    def facts(self) -> set[answers.Fact]:
        closure: dict[Node, set[Node]] = {}
        parents, types = [], []
        for name in TopologicalSorter(self.above).static_order():
            nearest = self.above.get(name, set())
            indirect = set().union(*(closure[cls] for cls in nearest))
            closure[name] = nearest | indirect
            if name[0] == "Class":
                parents += [(owl.iri(name), owl.iri(cls)) for cls in nearest - indirect]
            else:
                types += [(owl.iri(name), owl.iri(cls)) for cls in closure[name]]
        return answers.facts([], parents, types)

    def members(self) -> list[list[str]]:
        """For each question, the sorted IRIs of its instances."""
        return [sorted(map(owl.iri, question.members)) for question in self.questions]
