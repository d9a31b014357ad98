"""Ordinary modelling that defeats a plain tableau. Each ontology comes with its right answer."""

from collections.abc import Callable, Iterator
from random import Random

from benchmarks.generators.cliffs.anatomy import anatomy
from benchmarks.generators.cliffs.counting import counting
from benchmarks.generators.cliffs.data import data
from benchmarks.generators.cliffs.joins import joins
from benchmarks.generators.cliffs.problem import Problem
from benchmarks.generators.cliffs.puzzle import puzzle
from benchmarks.generators.cliffs.questions import questions
from benchmarks.generators.owl import Node

KINDS: dict[str, Callable[[int, Random], Problem]] = {
    "anatomy": anatomy,
    "counting": counting,
    "puzzle": puzzle,
    "data": data,
    "joins": joins,
    "questions": questions,
}


def axioms(kind: str, size: int, random: Random) -> Iterator[Node]:
    return iter(KINDS[kind](size, random).axioms)
