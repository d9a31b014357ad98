"""A search of all interpretations with at most a few elements, by a SAT solver."""

from functools import cache
from itertools import count

from pysat.solvers import Solver

from owl_alc.owl import kinds as k
from tests.support.semantics import Semantics

_TRUE = 1
_CONFLICTS = 20_000


class Interpretation:
    """A world of `Semantics` with Python's truth values. `facts` holds (name, element, ...)."""

    def __init__(self, size, facts):
        self.size = size
        self.facts = facts

    def exists(self, x):
        return True

    def fact(self, *fact):
        return fact in self.facts

    def neg(self, truth):
        return not truth

    def at_least(self, number, truths):
        return sum(truths) >= number


class Circuit:
    """A world of `Semantics` whose truth values are literals. The first few elements exist."""

    def __init__(self, size):
        self.size = size
        self.solver = Solver(name="minisat22", bootstrap_with=[[_TRUE]])
        self._variables = count(_TRUE + 1)
        self._exists = [_TRUE, *(next(self._variables) for _ in range(size - 1))]
        self._facts = {}
        self._gates = {}
        for x in range(1, size):
            self.solver.add_clause([-self._exists[x], self._exists[x - 1]])

    def exists(self, x):
        return self._exists[x]

    def fact(self, name, *elements):
        if (name, *elements) in self._facts:
            return self._facts[name, *elements]
        if name.kind not in (k.NAMED_INDIVIDUAL, k.ANONYMOUS_INDIVIDUAL):
            return self._new_fact(name, elements)
        places = [self._new_fact(name, (x,)) for x in range(self.size)]
        self.solver.add_clause(places)
        self.solver.add_clause([-self.at_least(2, places)])
        return self._facts[name, *elements]

    def _new_fact(self, name, elements):
        variable = self._facts[name, *elements] = next(self._variables)
        for x in elements:
            if isinstance(x, int):
                self.solver.add_clause([-variable, self._exists[x]])
        return variable

    def neg(self, truth):
        return -truth

    def at_least(self, number, truths):
        if number == 1:
            return self._or(truths)
        reached = [_TRUE] + [-_TRUE] * number  # by how many of the truths so far hold
        for truth in truths:
            for index in range(number, 0, -1):
                reached[index] = self._or(
                    [reached[index], -self._or([-reached[index - 1], -truth])]
                )
        return reached[number]

    def _or(self, truths):
        inputs = frozenset(truths) - {-_TRUE}
        if _TRUE in inputs:
            return _TRUE
        if len(inputs) < 2:
            return next(iter(inputs), -_TRUE)
        if inputs not in self._gates:
            gate = self._gates[inputs] = next(self._variables)
            self.solver.append_formula([[-gate, *inputs], *([gate, -each] for each in inputs)])
        return self._gates[inputs]

    def interpretation(self):
        """The one that the solver found last."""
        true = set(self.solver.get_model())
        facts = {fact for fact, variable in self._facts.items() if variable in true}
        return Interpretation(len(true.intersection(self._exists)), facts)


class TinyModels:
    """The models of an ontology with at most `size` elements."""

    def __init__(self, axioms, size=4):
        self.axioms = axioms
        self._circuit = Circuit(size)
        self._semantics = Semantics(self._circuit, axioms)
        for axiom in axioms:
            self._circuit.solver.add_clause([self._semantics.holds(axiom)])

    def refutes(self, claim):
        """Whether one of them falsifies an axiom that has no anonymous individual.

        None if the solver gives up: the elements are alike, which makes a refutation long.
        """
        self._circuit.solver.conf_budget(_CONFLICTS)
        return self._circuit.solver.solve_limited([-self._semantics.holds(claim)])

    def counter_model(self, claim):
        return self._circuit.interpretation() if self.refutes(claim) else None


def follows_in_small_models(axioms, expected):
    """A test of whether a claim holds in all small models.

    The slower search of larger models is kept for claims that are `expected` not to follow.
    """
    models = cache(lambda size: TinyModels(axioms, size))

    def follows(claim):
        sizes = [3] if expected[claim] else [3, 6, 12]
        return not any(models(size).refutes(claim) for size in sizes)

    return follows
