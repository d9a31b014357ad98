"""rdflib's algebra of a query, with steps of our own in the place of its basic graph patterns.

rdflib offers every part of every query to the functions in `CUSTOM_EVALS`. Ours takes only the
parts that are made here, so it has no effect on any other graph.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from rdflib import Variable
from rdflib.plugins.sparql import CUSTOM_EVALS
from rdflib.plugins.sparql.algebra import (
    translateGroupGraphPattern,
    translatePath,
    traverse,
)
from rdflib.plugins.sparql.evaluate import evalPart
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.plugins.sparql.sparql import FrozenBindings, QueryContext

from owl_alc.runtime.control import Control
from owl_alc.sparql.matching import Matcher

Solutions = Iterable[FrozenBindings]
Run = Callable[[QueryContext], Solutions]

_STEP = "owl_alc"
_EXISTS = ("Builtin_EXISTS", "Builtin_NOTEXISTS")
_BATCH = 10_000  # solutions for which the patterns that follow are solved together


def _evaluate(context: QueryContext, part: CompValue) -> Solutions:
    if part.name != _STEP:
        raise NotImplementedError
    run: Run = part.run
    return run(context)


CUSTOM_EVALS[_STEP] = _evaluate


class Rewriter:
    """Changes an algebra in place. `matchers` are its basic graph patterns."""

    def __init__(self, make: Callable[[list[Any]], Matcher], control: Control) -> None:
        self.matchers: list[Matcher] = []
        self._make = make
        self._control = control
        self._subqueries: dict[int, _Index] = {}

    def forget(self) -> None:
        """Drop what one evaluation has kept."""
        self._subqueries = {}
        for matcher in self.matchers:
            matcher.forget()

    def rewritten(self, part: Any) -> Any:
        if isinstance(part, list):
            return [self.rewritten(each) for each in part]
        if not isinstance(part, CompValue):
            return part
        if part.name == "BGP":
            self.matchers.append(self._make(part.triples))
            return _matching(self.matchers[-1], part, None)
        if part.name in _EXISTS:
            pattern = part.graph
            if not pattern.translated and pattern.name in ("GroupGraphPatternSub", "SubSelect"):
                # rdflib translates it only in FILTER and BIND.
                pattern = translateGroupGraphPattern(traverse(pattern, visitPost=translatePath))
            part.graph = self.rewritten(pattern)
            return part
        inner: dict[str, list[Matcher]] = {}
        for key, value in list(part.items()):
            before = len(self.matchers)
            part[key] = self.rewritten(value) if key not in ("PV", "template") else value
            inner[key] = self.matchers[before:]
        return self._improved(part, inner)

    def _improved(self, part: CompValue, inner: dict[str, list[Matcher]]) -> CompValue:
        if part.name == "Join":
            return self._join(part, inner)
        if part.name == "LeftJoin" and _is_plain(part.p2):
            part["p1"] = _looking_ahead(part.p1, inner["p2"])
        elif part.name in ("Filter", "Extend") and inner["expr"]:
            part["p"] = _looking_ahead(part.p, inner["expr"])
        elif part.name == "Minus":
            left, right = ({v for each in inner[p] for v in each.variables} for p in ("p1", "p2"))
            return _step(part, lambda context: self._minus(context, part, left & right))
        elif part.name == "Project" and part.p.matcher:
            return _matching(part.p.matcher, part, part.PV)
        elif part.name == "ToMultiSet" and part.p == []:  # rdflib fails on VALUES with no rows
            return _step(part, lambda _: ())
        elif part.name == "ToMultiSet" and part.p.name != "values":
            return _step(part, lambda context: self._subquery(context, part))
        elif part.name == "AggregateJoin" and part.p.expr:  # rdflib makes a group of no solutions
            return _step(part, lambda context: filter(None, evalPart(context, part)))
        return part

    def _join(self, part: CompValue, inner: dict[str, list[Matcher]]) -> CompValue:
        """A plain pattern is solved for the solutions of the other side; the rest are hashed."""
        for first, second in (("p1", "p2"), ("p2", "p1")):
            if _is_plain(part[second]):
                left, right = _looking_ahead(part[first], inner[second]), part[second]
                return CompValue("Join", p1=left, p2=right, lazy=True, _vars=part._vars)
        return _step(part, lambda context: self._hash_join(context, part))

    def _hash_join(self, context: QueryContext, part: CompValue) -> Iterator[FrozenBindings]:
        partners = _Index(evalPart(context, part.p2))
        for solution in evalPart(context, part.p1):
            for other in partners.compatible(solution):
                self._control.poll()
                yield solution.merge(other)

    def _minus(
        self, context: QueryContext, part: CompValue, common: set[Variable]
    ) -> Iterator[FrozenBindings]:
        """What is given from outside is in both sides, and relates them only if both use it."""
        unwanted, outer = _Index(evalPart(context, part.p2)), set(context.bindings) - common
        for solution in evalPart(context, part.p1):
            if next(unwanted.compatible(solution, outer), None) is None:
                yield solution

    def _subquery(self, context: QueryContext, part: CompValue) -> Iterator[FrozenBindings]:
        """It is solved once, on its own. rdflib would let the outer variables into it."""
        if id(part) not in self._subqueries:
            alone = QueryContext(context.graph, initBindings=context.initBindings)
            alone.prologue, alone.bnodes = context.prologue, context.bnodes
            self._subqueries[id(part)] = _Index(evalPart(alone, part.p))
        given = context.solution()
        return map(given.merge, self._subqueries[id(part)].compatible(given))


class _Index:
    """Solutions by their variables, and then by the values of those that another one shares."""

    def __init__(self, solutions: Solutions) -> None:
        self._groups: dict[frozenset[Variable], list[FrozenBindings]] = {}
        self._tables: dict[object, dict[object, list[FrozenBindings]]] = {}
        for solution in solutions:
            self._groups.setdefault(frozenset(solution), []).append(solution)

    def compatible(
        self, solution: FrozenBindings, beyond: set[Any] | None = None
    ) -> Iterator[FrozenBindings]:
        """With `beyond`, only those that share some other variable with the solution."""
        for variables, group in self._groups.items():
            shared = tuple([variable for variable in solution if variable in variables])
            if beyond is not None and beyond.issuperset(shared):
                continue
            if (variables, shared) not in self._tables:
                table = self._tables[variables, shared] = {}
                for other in group:
                    table.setdefault(tuple([other[each] for each in shared]), []).append(other)
            key = tuple([solution[each] for each in shared])
            yield from self._tables[variables, shared].get(key, ())


def _step(replaced: CompValue, run: Run) -> CompValue:
    return CompValue(_STEP, run=run, _vars=replaced._vars)


def _matching(matcher: Matcher, replaced: CompValue, kept: list[Variable] | None) -> CompValue:
    """The step for a basic graph pattern, or for its projection on the `kept` variables."""

    def run(context: QueryContext) -> Iterator[FrozenBindings]:
        known: dict[Any, Any] = dict(context.bindings)
        visible = known if kept is None else {each: known[each] for each in kept if each in known}
        hidden = [] if kept is None else list(set(matcher.variables) - set(kept) - set(known))
        for found in matcher.solutions(tuple(map(known.get, matcher.variables))):
            solution = visible | found
            for variable in hidden:
                del solution[variable]
            yield FrozenBindings(context, solution)

    step = _step(replaced, run)
    if kept is None:
        step["matcher"] = matcher
    return step


def _looking_ahead(part: CompValue, matchers: list[Matcher]) -> CompValue:
    """rdflib asks a later pattern once for each solution. This has the answers ready by then."""

    def run(context: QueryContext) -> Iterator[FrozenBindings]:
        solutions, size = iter(evalPart(context, part)), 100
        while batch := list(islice(solutions, size)):
            for matcher in matchers:
                matcher.prepare(tuple(map(each.get, matcher.variables)) for each in batch)
            yield from batch
            size = min(size * 10, _BATCH)

    return _step(part, run)


def _is_plain(part: CompValue) -> bool:
    """Whether giving it some values beforehand is the same as joining them in afterwards."""
    return bool(part.matcher) or (part.name == "Union" and all(map(_is_plain, (part.p1, part.p2))))
