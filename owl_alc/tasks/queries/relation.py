"""A relation between nodes, worked out only as far as it is asked for."""

from collections.abc import Collection, Iterable, Mapping
from typing import TYPE_CHECKING

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.tasks.entailment import against
from owl_alc.tasks.queries.vocabulary import BUILT_IN_PROPERTIES, Node, sort_of, term_of

if TYPE_CHECKING:
    from owl_alc.tasks.queries.entailments import Entailments

Pair = tuple[Node, Node]
Matches = Mapping[Node, Collection[Node]]

SUBJECT, OBJECT = 0, 1  # the ends of a pair

_USUAL_FAN_OUT = 16
_FEW = 4  # pairs, for which a test each is cheaper than classifying


class Relation:
    """The pairs for which an axiom of one `kind` follows. `sorts` are the kinds of the two ends.

    A lookup may give *possible* pairs beside the known ones (Kollia and Glimm, JAIR 2013): they
    hold in one model. `refuted` tests them, which a join puts off until it has dropped most.
    A subclass says how to `_find` the pairs; what it leaves here is tested pair by pair.
    """

    is_cheap = False  # a lookup costs no more than it finds

    def __init__(self, source: "Entailments", kind: int, sorts: tuple[int, int]) -> None:
        self.source = source
        self.kernel = source.kernel
        self.kind = kind
        self.sorts = sorts
        self._found: tuple[dict[Node, Collection[Node]], ...] = ({}, {})  # by end
        self._verdicts: dict[Pair, bool | None] = {}  # of possible pairs; None until tested

    def names(self, end: int) -> Collection[Node]:
        """All that a variable can stand for at one end."""
        return self.source.names(self.sorts[end])

    def fitting(self, end: int, nodes: Iterable[Node]) -> list[Node]:
        """Those of the nodes that can stand at one end."""
        sort = self.sorts[end]
        names = self.source.names(sort)
        return [
            node
            for node in nodes
            if (
                node in names or BUILT_IN_PROPERTIES.get(node) == sort
                if isinstance(node, str)
                else sort_of(node) == sort
            )
        ]

    def lookup(self, end: int, nodes: Collection[Node]) -> Matches:
        """For each of the nodes at one end, if it has any, the names at the other."""
        found = self._found[end]
        missing = self.fitting(end, [node for node in nodes if node not in found])
        if missing:
            new = self._find(end, missing)
            found.update({node: new.get(node, ()) for node in missing})
        return found

    def holding(self, pairs: Collection[Pair]) -> set[Pair]:
        """Those of some pairs that a lookup could give, and the like with expressions."""
        ends = [set(self.fitting(end, {pair[end] for pair in pairs})) for end in (SUBJECT, OBJECT)]
        fit = [pair for pair in pairs if pair[0] in ends[0] and pair[1] in ends[1]]
        return self._check(fit) if fit else set()

    def counts(self, pairs: Collection[Pair]) -> Mapping[Pair, int]:
        """Likewise, with how often a lookup gives each. Only a path can give one twice."""
        return dict.fromkeys(self.holding(pairs), 1)

    def has_doubts(self) -> bool:
        return bool(self._verdicts)

    def refuted(self, pairs: Iterable[Pair]) -> set[Pair]:
        """Those of some pairs, which `lookup` or `holding` gave, that do not follow."""
        verdicts = self._verdicts
        if not verdicts:
            return set()
        doubtful = dict.fromkeys(pair for pair in pairs if pair in verdicts)
        untested = [pair for pair in doubtful if verdicts[pair] is None]
        if untested:
            entailed = self._decide(untested)
            verdicts.update({pair: pair in entailed for pair in untested})
        return {pair for pair in doubtful if not verdicts[pair]}

    def exactly(self, end: int, nodes: Collection[Node]) -> dict[Node, list[Node]]:
        """A lookup without what is merely possible."""
        found = self.lookup(end, nodes)
        wrong = self.refuted(
            oriented(end, node, other) for node in nodes for other in found.get(node, ())
        )
        return {
            node: [
                other for other in found.get(node, ()) if oriented(end, node, other) not in wrong
            ]
            for node in nodes
        }

    def fan_out(self, end: int, nodes: Collection[Node], may_scan: bool) -> float:
        """About how many names a lookup gives for each node like these."""
        if self.is_cheap or all(node in self._found[end] for node in nodes):
            found = self.lookup(end, nodes)
            return sum(len(found.get(node, ())) for node in nodes) / len(nodes)
        return _USUAL_FAN_OUT

    def size(self) -> float:
        """About how many pairs there are."""
        return len(self.names(SUBJECT)) * (2 if self.is_cheap else _USUAL_FAN_OUT)

    # What subclasses refine

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        others = self.names(1 - end)
        return {
            node: [other for other in others if self._entails(oriented(end, node, other))]
            for node in nodes
        }

    def _check(self, pairs: list[Pair]) -> set[Pair]:
        return {pair for pair in pairs if self._entails(pair)}

    def _decide(self, pairs: list[Pair]) -> set[Pair]:
        """Those of some possible pairs that follow."""
        raise NotImplementedError

    def _axiom(self, subject: Term, value: Term) -> Axiom:
        return Axiom(self.kind, (subject, value))

    # Their tools

    def _entails(self, pair: Pair) -> bool:
        self.kernel.control.poll()
        axiom = self._axiom(*map(term_of, pair, self.sorts))
        if self.kind == k.HAS_KEY or k.ANONYMOUS_INDIVIDUAL not in [
            t.kind for t in subterms(axiom)
        ]:
            return self.kernel.entails([axiom])
        # In a question an anonymous individual would only claim to exist. Here it is a constant.
        examples = [each for each in against(axiom) if isinstance(each, Term)]
        return not any(map(self.kernel.is_satisfiable, examples))

    def _doubt(self, pair: Pair) -> None:
        self._verdicts.setdefault(pair, None)

    def _check_by_lookup(self, pairs: list[Pair], end: int | None = None) -> set[Pair]:
        """From the given end, or else from the one with fewer nodes to look up."""
        nodes = [dict.fromkeys(pair[each] for pair in pairs) for each in (SUBJECT, OBJECT)]
        if end is None:
            new = [sum(node not in self._found[each] for node in nodes[each]) for each in (0, 1)]
            end = SUBJECT if new[SUBJECT] <= new[OBJECT] else OBJECT
        found = self.lookup(end, nodes[end])
        sets = {node: set(found[node]) for node in nodes[end]}
        return {pair for pair in pairs if pair[1 - end] in sets[pair[end]]}

    def _invert(self, nodes: list[Node]) -> Matches:
        """Find the subjects of names through the objects of every subject."""
        found: dict[Node, list[Node]] = {node: [] for node in nodes}
        subjects = self.names(SUBJECT)
        objects = self.lookup(SUBJECT, subjects)
        for subject in subjects:
            for value in objects[subject]:
                if value in found:
                    found[value].append(subject)
        return found


class SchemaRelation(Relation):
    """A lookup gives only names, so it cannot tell of an expression at its far end."""

    def _check(self, pairs: list[Pair]) -> set[Pair]:
        listed = [self.names(SUBJECT), self.names(OBJECT)]
        forward = [pair for pair in pairs if pair[OBJECT] in listed[OBJECT]]
        rest = [pair for pair in pairs if pair[OBJECT] not in listed[OBJECT]]
        backward = [pair for pair in rest if pair[SUBJECT] in listed[SUBJECT]]
        found = super()._check([pair for pair in rest if pair[SUBJECT] not in listed[SUBJECT]])
        few = _FEW if self.sorts[SUBJECT] == k.CLASS else 0
        for end, some in ((SUBJECT, forward), (OBJECT, backward)):
            found |= self._check_by_lookup(some, end) if len(some) > few else super()._check(some)
        return found


def oriented(end: int, node: Node, other: Node) -> Pair:
    return (node, other) if end == SUBJECT else (other, node)
