"""The ALC tableau as a textbook gives it, sharing no code with the engine.

Every inclusion is a disjunction on every node, branches are tried in order on copies, and a node
is blocked by an ancestor whose label includes its own. Concepts are tuples in negation normal form.
"""

from itertools import combinations, pairwise

from owl_alc.owl import kinds as k
from owl_alc.owl.vocabulary import NOTHING, THING

TOP, BOTTOM = ("and",), ("or",)

_DUAL = {"and": "or", "or": "and", "some": "all", "all": "some", "name": "not", "not": "name"}


class TooHardError(Exception):
    """The budget of steps is spent."""


def negation(concept):
    operator, *rest = concept
    if operator in ("and", "or"):
        return (_DUAL[operator], *map(negation, rest))
    if operator in ("some", "all"):
        return (_DUAL[operator], rest[0], negation(rest[1]))
    return (_DUAL[operator], *rest)


def normal_form(term):
    if term.kind == k.CLASS:
        return {THING: TOP, NOTHING: BOTTOM}.get(term, ("name", term.text))
    if term.kind == k.OBJECT_COMPLEMENT_OF:
        return negation(normal_form(term.args[0]))
    if term.kind in (k.OBJECT_INTERSECTION_OF, k.OBJECT_UNION_OF):
        return ("or" if term.kind == k.OBJECT_UNION_OF else "and", *map(normal_form, term.args))
    operator = {k.OBJECT_SOME_VALUES_FROM: "some", k.OBJECT_ALL_VALUES_FROM: "all"}[term.kind]
    return (operator, term.args[0].text, normal_form(term.args[1]))


def _inclusions(axiom):
    if axiom.kind == k.OBJECT_PROPERTY_DOMAIN:
        return [(("some", axiom.args[0].text, TOP), normal_form(axiom.args[1]))]
    if axiom.kind == k.OBJECT_PROPERTY_RANGE:
        return [(TOP, ("all", axiom.args[0].text, normal_form(axiom.args[1])))]
    concepts = [normal_form(arg) for arg in axiom.args]
    if axiom.kind == k.SUB_CLASS_OF:
        return [tuple(concepts)]
    if axiom.kind == k.EQUIVALENT_CLASSES:
        return list(pairwise([*concepts, concepts[0]]))
    whole = concepts.pop(0) if axiom.kind == k.DISJOINT_UNION else None
    apart = [(("and", left, right), BOTTOM) for left, right in combinations(concepts, 2)]
    union = ("or", *concepts)
    return apart if whole is None else [*apart, (whole, union), (union, whole)]


class Textbook:
    def __init__(self, axioms, budget=20_000):
        self.budget = budget
        self.everywhere = []
        self.assertions = []  # (individual, concept)
        self.edges = []  # (individual, role, individual)
        for axiom in axioms:
            if axiom.kind == k.CLASS_ASSERTION:
                self.assertions.append((axiom.args[1].text, normal_form(axiom.args[0])))
            elif axiom.kind == k.OBJECT_PROPERTY_ASSERTION:
                role, source, target = (arg.text for arg in axiom.args)
                self.edges.append((source, role, target))
            elif axiom.kind != k.DECLARATION:
                self.everywhere += [("or", negation(sub), sup) for sub, sup in _inclusions(axiom)]

    def is_satisfiable(self, cls=THING, individual=None):
        """Whether the ontology has a model in which something, or this individual, is a `cls`."""
        self._steps = 0
        facts = [*self.assertions, (individual.text if individual else "", normal_form(cls))]
        nodes = {node for node, _ in facts} | {end for edge in self.edges for end in edge[::2]}
        facts += [(node, concept) for node in sorted(nodes) for concept in self.everywhere]
        return self._expand({}, facts, self.edges, [])

    def _expand(self, known, new, edges, ancestors):
        """`known` is an ordered set of facts (node, concept), about the ABox or one tree node."""
        self._steps += 1
        if self._steps > self.budget or len(ancestors) > 25:
            raise TooHardError
        known, new = dict(known), list(new)
        for node, concept in new:
            if (node, concept) in known:
                continue
            if concept == BOTTOM or (node, negation(concept)) in known:
                return False
            known[node, concept] = None
            if concept[0] == "and":
                new += [(node, part) for part in concept[1:]]
            elif concept[0] == "all":
                new += [(end, concept[2]) for *start, end in edges if start == [node, concept[1]]]
        for node, (operator, *parts) in known:
            if operator == "or" and not any((node, part) in known for part in parts):
                return any(self._expand(known, [(node, part)], edges, ancestors) for part in parts)
        return all(
            self._has_successor(known, node, concept, ancestors)
            for node, concept in known
            if concept[0] == "some"
        )

    def _has_successor(self, known, node, existential, ancestors):
        label = [concept for owner, concept in known if owner == node]
        _, role, filler = existential
        wanted = [filler, *(each[2] for each in label if each[:2] == ("all", role))]
        ancestors = [*ancestors, set(label)]
        if any(ancestor.issuperset(wanted) for ancestor in ancestors):
            return True
        return self._expand({}, [("", each) for each in wanted + self.everywhere], [], ancestors)
