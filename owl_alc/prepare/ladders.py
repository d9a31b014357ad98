"""≥m R.C implies ≥n R.C for each n < m, and so ≤n R.C implies ≤m R.C.

With these as rules, unit resolution settles definitions that differ only in their numbers.
"""

from mypy_extensions import i64

from owl_alc.engine.concepts import AT_LEAST
from owl_alc.engine.knowledge import ADMITTED, KnowledgeBase


def add_ladders(kb: KnowledgeBase) -> None:
    concepts = kb.concepts
    ladders: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for concept in range(0, len(concepts.kind), 2):
        if concepts.kind[concept] == AT_LEAST and _is_used(kb, concept):
            rung = (int(concepts.number[concept]), int(concept))
            ladders.setdefault((concepts.role[concept], concepts.filler[concept]), []).append(rung)
    for rungs in ladders.values():
        steps = [concept for _, concept in sorted(rungs)]
        if len(steps) > 2 and any(kb.has_flag(step ^ 1, ADMITTED) for step in steps):
            for index in range(1, len(steps)):
                _link(kb, steps[index], steps[index - 1])
                _link(kb, steps[index - 1] ^ 1, steps[index] ^ 1)


def _is_used(kb: KnowledgeBase, concept: i64) -> bool:
    return kb.has_flag(concept, ADMITTED) or kb.has_flag(concept ^ 1, ADMITTED)


def _link(kb: KnowledgeBase, stronger: i64, weaker: i64) -> None:
    kb.admit(stronger)
    kb.add_rule(stronger, weaker)
    kb.stronger.put(weaker, 0, stronger)
