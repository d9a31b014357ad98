"""A rule as inclusions that depend on the same things: its body rolled up to each conclusion."""

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.tasks.incremental.inclusions import MARK, SOME_VALUE, SOMEONE, both, inverse, some

_OF_ONE = (k.CLASS_ATOM, k.DATA_PROPERTY_ATOM)
_IDENTITIES = (k.SAME_INDIVIDUAL_ATOM, k.DIFFERENT_INDIVIDUALS_ATOM)


class RuleTrees:
    """An individual that the rule names is treated as one more variable.

    The rest is valid only if `is_connected`: if property atoms lead from each to all others.
    """

    def __init__(self, rule: Axiom) -> None:
        self._body, head = rule.args[0].args, rule.args[1].args
        self.properties = [a.args[0] for a in self._body if a.kind == k.OBJECT_PROPERTY_ATOM]
        self.new_edges = [atom.args[0] for atom in head if atom.kind == k.OBJECT_PROPERTY_ATOM]
        # "If they differ, then" is "they are the same, or".
        self.chooses = any(atom.kind == k.DIFFERENT_INDIVIDUALS_ATOM for atom in self._body)
        self.equates = self.chooses or any(atom.kind in _IDENTITIES for atom in head)
        everyone = [each for atom in self._body + head for each in _individuals(atom)]
        reached: set[Term] = set()
        self.inclusions = [(self._tree(root, reached, set()), MARK) for root in everyone[:1]]
        self.is_connected = bool(everyone) and reached.issuperset(everyone)
        concluded = [
            (self._tree(atom.args[1], set(), set()), _as_class(atom, k.DATA_HAS_VALUE))
            for atom in head
            if atom.kind in _OF_ONE
        ]
        self.inclusions = (
            concluded if head and len(concluded) == len(head) else self.inclusions + concluded
        )

    def _tree(self, root: Term, reached: set[Term], used: set[Term]) -> Term:
        """A cycle is cut where it closes."""
        reached.add(root)
        parts = [SOMEONE]
        for atom in self._body:
            if atom.kind in _OF_ONE and atom.args[1] == root:
                parts.append(_as_class(atom, k.DATA_SOME_VALUES_FROM))
            elif atom.kind == k.OBJECT_PROPERTY_ATOM and root in atom.args and atom not in used:
                used.add(atom)
                prop, source, target = atom.args
                prop, other = (prop, target) if source == root else (inverse(prop), source)
                parts.append(
                    some(prop, SOMEONE if other in reached else self._tree(other, reached, used))
                )
        return both(parts)


def _as_class(atom: Term, restriction: int) -> Term:
    predicate = atom.args[0]
    return predicate if atom.kind == k.CLASS_ATOM else Term(restriction, (predicate, SOME_VALUE))


def _individuals(atom: Term) -> tuple[Term, ...]:
    if atom.kind in _OF_ONE:
        return atom.args[1:2]
    if atom.kind == k.OBJECT_PROPERTY_ATOM:
        return atom.args[1:]
    return atom.args if atom.kind in _IDENTITIES else ()
