"""The checker of proofs.

A proof refutes each denial of its claim in turn. A `suppose` step opens a branch, and a clash ends
the innermost branch, or outside any branch the refutation. The steps of a closed branch are out of
reach, but its clash can be cited for the opposite of what was supposed.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from owl_alc.evidence.checking.datatypes import Datatypes
from owl_alc.evidence.checking.facts import (
    Different,
    Edge,
    Fact,
    Member,
    Same,
    edge,
    fact_of,
    negation,
    sort_of,
    statement_of,
)
from owl_alc.evidence.checking.forms import BOTTOM, AtLeast, Forms, Sort
from owl_alc.evidence.checking.meaning import BUILT_IN, HUB, Meaning, denials
from owl_alc.evidence.checking.premises import Premises
from owl_alc.evidence.checking.rules import LOCAL_RULES, Rule
from owl_alc.owl import kinds as k
from owl_alc.owl.plain_data import TermTable, stored, terms_of
from owl_alc.owl.terms import Axiom, Term, subterms


@stored
class Step(NamedTuple):
    """One line of a proof. `statement` is an assertion, or None for a clash."""

    number: int
    depth: int  # how many branches it is inside
    rule: Rule
    statement: Axiom | None
    premises: tuple[int, ...] = ()
    axioms: tuple[Axiom, ...] = ()

    def _to_plain(self) -> dict[str, Any]:
        table = TermTable()
        return self._asdict() | {
            "rule": self.rule.value,
            "statement": table.number(self.statement),
            "axioms": [table.number(axiom) for axiom in self.axioms],
            "terms": table.rows,
        }

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "Step":
        terms = terms_of(data["terms"])
        axioms = tuple(terms[number] for number in data["axioms"])
        rule, statement = Rule(data["rule"]), terms[data["statement"]]
        return cls(data["number"], data["depth"], rule, statement, data["premises"], axioms)


def proof_fault(
    steps: list[Step],
    claim: Axiom | None,
    axioms: list[Axiom],
    datatypes: Datatypes,
    poll: Callable[[], None] = lambda: None,
) -> str | None:
    """Why the steps do not prove the claim from the axioms; None if they do."""
    forms = Forms()
    cases = denials(claim, forms)
    if cases is None:
        return "there are no rules for a claim of this kind"
    allowed = [*axioms, *(axiom for own in BUILT_IN.values() for axiom in own)]
    meanings = {axiom: Meaning(axiom, forms) for axiom in allowed}
    rest = enumerate(steps, 1)
    for denial in cases:
        refutation = _Refutation(denial, meanings, forms, datatypes)
        while not refutation.is_finished:
            poll()
            number, step = next(rest, (0, None))
            if step is None:
                return "the proof ends before every branch has its clash"
            fault = refutation.take(step) if step.number == number else "it is out of sequence"
            if fault:
                return f"step {number}: {fault}"
    return None if next(rest, None) is None else "there are steps after the last clash"


class _Witness(NamedTuple):
    node: Term
    cause: int  # the step that says that it exists
    shape: AtLeast
    rank: int  # how many witnesses that step had before


class _Scope:
    """A branch: what it supposed, and the steps and variables that are in reach until it closes."""

    def __init__(self, supposed: Member | Same | None) -> None:
        self.supposed = supposed
        self.steps: list[int] = []
        self.variables: set[Term] = set()


class _Refutation:
    def __init__(
        self, denial: list[Fact], meanings: dict[Axiom, Meaning], forms: Forms, datatypes: Datatypes
    ) -> None:
        self.is_finished = False
        self._denial = denial
        self._meanings = meanings
        self._forms = forms
        self._datatypes = datatypes
        self._scopes = [_Scope(None)]
        self._facts: dict[int, Fact] = {}  # by the number of each step in reach
        self._witnesses: dict[int, _Witness] = {}  # likewise
        self._scopes[0].variables.add(HUB)
        for fact in denial:
            self._mention(fact)

    def take(self, step: Step) -> str | None:
        """Check the next step, and say what is wrong with it."""
        fact = None if step.statement is None else fact_of(step.statement, self._forms)
        if step.statement is not None and (fact is None or _has_reserved_name(step.statement)):
            return "its statement is not well formed"
        if any(number not in self._facts for number in step.premises):
            return "it cites a step that is out of its reach"
        if any(axiom not in self._meanings for axiom in step.axioms):
            return "it cites an axiom that is not given"
        if step.rule == Rule.SUPPOSE and isinstance(fact, Member | Same):
            self._scopes.append(_Scope(fact))
        elif not self._follows(step, fact):
            return f"it does not follow by the rule '{step.rule}'"
        if step.depth != len(self._scopes) - 1:
            return "it is indented wrongly"
        if fact is None or (isinstance(fact, Member) and fact.form == BOTTOM):
            self._close(step.number)
        else:
            self._establish(step.number, fact)
        return None

    def _follows(self, step: Step, fact: Fact | None) -> bool:
        if step.rule == Rule.DENIAL:
            return fact in self._denial
        if step.rule == Rule.SOME:
            return isinstance(fact, Edge) and self._introduces_witness(step, fact)
        if step.rule == Rule.WITNESS:
            return self._describes_witnesses(step, fact)
        facts = [self._facts[number] for number in step.premises]
        axioms = [self._meanings[axiom] for axiom in step.axioms]
        given = Premises(facts, axioms, self._forms, self._datatypes)
        return step.rule in LOCAL_RULES and LOCAL_RULES[step.rule](given, fact)

    def _introduces_witness(self, step: Step, fact: Edge) -> bool:
        """x : ≥n R.C gives R(x, y), for a variable y that nothing in reach mentions."""
        cause = self._facts[step.premises[0]] if len(step.premises) == 1 else None
        shape = self._forms.shape(cause.form) if isinstance(cause, Member) else None
        if not isinstance(cause, Member) or not isinstance(shape, AtLeast):
            return False
        node = fact.source if shape.role.is_inverse else fact.target
        is_new = node.kind == k.VARIABLE and all(node not in s.variables for s in self._scopes)
        if not is_new or fact != edge(cause.node, shape.role, node):
            return False
        rank = sum(known.cause == step.premises[0] for known in self._witnesses.values())
        self._witnesses[step.number] = _Witness(node, step.premises[0], shape, rank)
        return sort_of(cause.node) is Sort.ELEMENT

    def _describes_witnesses(self, step: Step, fact: Fact | None) -> bool:
        """The witnesses of x : ≥n R.C are in C, and the first n of them are different."""
        if any(number not in self._witnesses for number in step.premises):
            return False
        cited = [self._witnesses[number] for number in set(step.premises)]
        if not isinstance(fact, Different):
            return any(fact == Member(each.node, each.shape.filler) for each in cited)
        return (
            len({each.cause for each in cited}) == 1
            and all(each.rank < each.shape.number for each in cited)
            and len(fact.nodes) == len(cited)
            and set(fact.nodes) == {each.node for each in cited}
        )

    def _close(self, number: int) -> None:
        scope = self._scopes.pop()
        for closed in scope.steps:
            del self._facts[closed]
            self._witnesses.pop(closed, None)
        if scope.supposed is None:
            self.is_finished = True
        else:
            self._establish(number, negation(scope.supposed))

    def _establish(self, number: int, fact: Fact) -> None:
        self._facts[number] = fact
        self._scopes[-1].steps.append(number)
        self._mention(fact)

    def _mention(self, fact: Fact) -> None:
        parts = subterms(statement_of(fact, self._forms))
        self._scopes[-1].variables.update(part for part in parts if part.kind == k.VARIABLE)


def _has_reserved_name(statement: Axiom) -> bool:
    """The rules keep the variables with a space in their name for themselves."""
    return any(part.kind == k.VARIABLE and " " in part.text for part in subterms(statement))
