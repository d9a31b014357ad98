"""Lines to numbered steps: each after its premises, and in a branch only if it must be."""

from collections import Counter
from collections.abc import Callable

from owl_alc.evidence.checking.facts import Member, Same, statement_of
from owl_alc.evidence.checking.forms import Forms
from owl_alc.evidence.checking.proofs import Step
from owl_alc.evidence.checking.rules import Rule
from owl_alc.evidence.proofs.lines import Branch, Line, needed_for
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.runtime.control import Control


class Layout:
    """Appends one refutation to the steps of a proof."""

    def __init__(self, steps: list[Step], forms: Forms, control: Control) -> None:
        self._control = control
        self._steps = steps
        self._forms = forms
        self._before: dict[Line, list[Line]] = {}  # what must be written before each line
        self._numbers: dict[Line, int] = {}  # of the lines in reach
        self._scopes: list[list[Line]] = [[]]
        self._disjunctions: dict[Line, Line] = {}  # by the branch that is one of its cases
        self._names: dict[Term, Term] = {}  # the witnesses, numbered as they appear
        self._counts: Counter[str] = Counter()
        self._todo: list[tuple[Callable[[Line], None], Line]] = []

    def write(self, last: Line) -> None:
        lines = needed_for(last)
        self._plan(lines)
        self._visit_in_order([*(line for line in lines if line.rule == Rule.DENIAL), last])
        while self._todo:
            self._control.poll()
            action, line = self._todo.pop()
            action(line)

    def _plan(self, lines: list[Line]) -> None:
        introductions = {line.witness: line for line in lines if line.witness is not None}
        supposed: dict[Line, frozenset[Line]] = {}  # the suppositions that each line rests on
        for line in lines:
            self._control.poll()
            if isinstance(line, Branch):
                before = self._outside(line, supposed)
            else:
                before = list(line.premises)
                before += [introductions[n] for n in _subjects(line) if n in introductions]
            self._before[line] = sorted(before, key=lambda x: (isinstance(x, Branch), x.serial))
            is_supposition = line.rule == Rule.SUPPOSE and not isinstance(line, Branch)
            own = frozenset([line] if is_supposition else [])
            supposed[line] = own.union(*(supposed[earlier] for earlier in before))
            if line.rule == Rule.OR:
                self._note_cases(line)

    def _outside(self, branch: Line, supposed: dict[Line, frozenset[Line]]) -> list[Line]:
        """The lines that a branch uses, and that do not rest on its supposition."""
        supposition = branch.premises[0]
        seen, todo, outside = set(branch.premises), list(branch.premises), []
        while todo:
            line = todo.pop()
            if supposition in supposed[line]:
                todo += set(self._before[line]) - seen
                seen.update(self._before[line])
            else:
                outside.append(line)
        return outside

    def _note_cases(self, line: Line) -> None:
        for branch in line.premises:
            case = branch.premises[0].fact if isinstance(branch, Branch) else None
            for premise in line.premises if isinstance(case, Member) else ():
                whole = premise.fact
                if isinstance(whole, Member) and isinstance(case, Member):
                    cases = self._forms.disjuncts(whole.form)
                    if len(cases) > 1 and case.form in cases:
                        self._disjunctions[branch] = premise

    def _visit_in_order(self, lines: list[Line]) -> None:
        self._todo += [(self._visit, line) for line in reversed(lines)]

    def _visit(self, line: Line) -> None:
        if line in self._numbers:
            return
        if isinstance(line, Branch):
            self._todo += [(self._close, line), (self._visit, line.premises[1]), (self._open, line)]
        else:
            self._todo.append((self._derive, line))
        self._visit_in_order(self._before[line])

    def _open(self, branch: Line) -> None:
        self._scopes.append([])
        whole = self._disjunctions.get(branch)
        self._add_step(branch.premises[0], [whole] if whole in self._numbers and whole else [])

    def _close(self, branch: Line) -> None:
        for line in self._scopes.pop():
            self._numbers.pop(line, None)
        self._bring_in_reach(branch)

    def _derive(self, line: Line) -> None:
        if line.witness is not None:
            letter = line.witness.text[0]
            self._counts[letter] += 1
            self._names[line.witness] = named(k.VARIABLE, f"{letter}{self._counts[letter]}")
        self._add_step(line, list(line.premises))

    def _add_step(self, line: Line, premises: list[Line]) -> None:
        statement = None
        if line.fact is not None:
            plain = statement_of(line.fact, self._forms)
            statement = Axiom(plain.kind, tuple(self._renamed(arg) for arg in plain.args))
        cited = tuple(sorted(self._numbers[premise] for premise in premises))
        axioms = tuple(meaning.axiom for meaning in line.axioms)
        number, depth = len(self._steps) + 1, len(self._scopes) - 1
        self._steps.append(Step(number, depth, line.rule, statement, cited, axioms))
        self._bring_in_reach(line)

    def _renamed(self, term: Term) -> Term:
        """A witness whose introduction is not needed stands for any element at all."""
        if term.kind != k.VARIABLE or term.text[0] not in "yv":
            return term
        return self._names.get(term) or named(k.VARIABLE, f"{term.text[0]}_{term.text[1:]}")

    def _bring_in_reach(self, line: Line) -> None:
        self._numbers[line] = len(self._steps)
        self._scopes[-1].append(line)


def _subjects(line: Line) -> list[Term]:
    """The nodes that a line speaks of without having them from a premise."""
    if line.premises:
        return []
    if isinstance(line.fact, Same):
        return [line.fact.left, line.fact.right]
    return [line.fact.node] if isinstance(line.fact, Member) else []
