"""Settles the rule of each line, and the fewest axioms that it must cite.

The engine closes the role box beforehand, and does not say what kind a clash is. So each reading
that fits the recorded reason is put to the checker's rule.
"""

from collections import Counter
from typing import Final

from owl_alc.errors import NoEvidenceError
from owl_alc.evidence.checking.facts import Member
from owl_alc.evidence.checking.meaning import Meaning
from owl_alc.evidence.checking.premises import Premises
from owl_alc.evidence.checking.rules import LOCAL_RULES, Rule
from owl_alc.evidence.datatype_map import DatatypeMap
from owl_alc.evidence.proofs.knowledge import PlainKnowledge
from owl_alc.evidence.proofs.lines import Branch, Line, needed_for
from owl_alc.runtime.control import Control

_CLASHES: Final = (Rule.OPPOSITES, Rule.OR, Rule.MAX, Rule.DATA)


class Citer:
    def __init__(
        self, knowledge: PlainKnowledge, axioms: list[Meaning], datatypes: DatatypeMap
    ) -> None:
        self._knowledge = knowledge
        self._role_axioms = [each for each in axioms if each.chains or each.disjoint_roles]
        self._matches = [(Rule.MATCH, [axiom]) for axiom in knowledge.rules.axioms]
        self._datatypes = datatypes

    def settle(self, last: Line, control: Control) -> None:
        lines = needed_for(last)
        users = Counter(premise for line in lines for premise in line.premises)
        for line in lines:
            control.poll()
            if line.rule in LOCAL_RULES:
                self._settle(line)
            if line.rule in (Rule.OR, Rule.MAX):
                line.premises = tuple(map(_branch_behind, line.premises))
            if line.rule == Rule.OR and line.fact is not None:
                self._shorten(line, users)

    def _settle(self, line: Line) -> None:
        readings = self._readings(line)
        for role_axioms in ([], self._role_axioms):
            for rule, axioms in readings:
                if self._follows(line, rule, line.premises, axioms + role_axioms):
                    needed = role_axioms
                    for doubtful in role_axioms:
                        fewer = [axiom for axiom in needed if axiom is not doubtful]
                        if self._follows(line, rule, line.premises, axioms + fewer):
                            needed = fewer
                    line.rule, line.axioms = rule, axioms + needed
                    return
        raise NoEvidenceError(f"the proof needs a step that has no checker (near '{line.rule}')")

    def _readings(self, line: Line) -> list[tuple[Rule, list[Meaning]]]:
        if line.fact is None:
            return [*((rule, []) for rule in _CLASHES), *self._matches]
        if line.rule == Rule.MATCH:
            return [(Rule.PROPERTY, []), *self._matches]
        if line.rule != Rule.AXIOM:
            return [(line.rule, [])]
        sources = self._knowledge.sources
        axioms = sources[line.fact] + (
            sources[line.fact.form] if isinstance(line.fact, Member) else []
        )
        # The engine also unfolds ∀ over a chain of properties as it would an axiom.
        return [*((Rule.AXIOM, [axiom]) for axiom in axioms), (Rule.ONLY, [])]

    def _shorten(self, line: Line, users: Counter[Line]) -> None:
        """A disjunction from an axiom, whose other cases are ruled out at once, needs no line."""
        if any(isinstance(premise, Branch) for premise in line.premises):
            return
        for source in line.premises:
            if source.rule == Rule.AXIOM and users[source] == 1 and not source.axioms[0].facts:
                others = [premise for premise in line.premises if premise is not source]
                premises = tuple(dict.fromkeys([*source.premises, *others]))
                if self._follows(line, Rule.AXIOM, premises, source.axioms):
                    line.rule, line.premises, line.axioms = Rule.AXIOM, premises, source.axioms
                    return

    def _follows(
        self, line: Line, rule: Rule, premises: tuple[Line, ...], axioms: list[Meaning]
    ) -> bool:
        facts = [premise.fact for premise in premises if premise.fact is not None]
        given = Premises(facts, axioms, self._knowledge.forms, self._datatypes)
        return LOCAL_RULES[rule](given, line.fact)


def _branch_behind(line: Line) -> Line:
    """A case analysis cites a closed branch itself, and no line for what the branch shows."""
    return line.premises[0] if line.rule == Rule.REFUTED else line
