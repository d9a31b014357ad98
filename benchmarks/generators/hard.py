"""Small ALC problems that are hard for a tableau. Most ask about a class named `Goal`."""

from collections.abc import Iterator
from itertools import combinations
from random import Random

from benchmarks.generators.owl import (
    Node,
    and_,
    cls,
    disjoint,
    equivalent,
    not_,
    only,
    or_,
    role,
    some,
    subclass,
)

GOAL, A, B = cls("Goal"), cls("A"), cls("B")
R, S = role("r"), role("s")
ABSURD = and_(or_(A, B), or_(A, not_(B)), or_(not_(A), B), or_(not_(A), not_(B)))  # only by cases


def pigeonhole(size: int, _: Random) -> Iterator[Node]:
    """One pigeon more than there are holes."""
    seats = [[cls(f"P{pigeon}H{hole}") for hole in range(size)] for pigeon in range(size + 1)]
    yield from (subclass(GOAL, or_(*row)) for row in seats)
    yield from (disjoint(*column) for column in zip(*seats, strict=True))


def cnf(size: int, random: Random) -> Iterator[Node]:
    """Random 3-CNF over that many names, at the ratio where half of the formulas have a model."""
    for _ in range(round(4.26 * size)):
        names = [cls(f"A{n}") for n in random.sample(range(size), 3)]
        yield subclass(GOAL, or_(*(_signed(name, random) for name in names)))


def modal_cnf(size: int, random: Random) -> Iterator[Node]:
    """That many random clauses of modal depth two, over four names and one role."""

    def clause(depth: int) -> Node:
        boxes = random.randint(1, 2) if depth else 0
        atoms = [cls(f"A{n}") for n in random.sample(range(4), 3 - boxes)]
        atoms += [only(R, clause(depth - 1)) for _ in range(boxes)]
        return or_(*(_signed(atom, random) for atom in atoms))

    yield from (subclass(GOAL, clause(2)) for _ in range(size))


def thrashing(size: int, _: Random) -> Iterator[Node]:
    """Choices that have nothing to do with the clash, which comes later, in a successor."""
    yield from (subclass(GOAL, or_(cls(f"C{n}"), cls(f"D{n}"))) for n in range(size))
    yield subclass(GOAL, or_(some(R, ABSURD), some(S, ABSURD)))


def failing_chain(size: int, _: Random) -> Iterator[Node]:
    """Lᵢ ⊑ ∃r.(U ⊓ Lᵢ₊₁) ⊔ ∃s.(V ⊓ Lᵢ₊₁), where the last fails: 2ⁿ paths to one contradiction."""
    for n in range(size):
        rest = cls(f"L{n + 1}")
        ways = some(R, and_(cls("U"), rest)), some(S, and_(cls("V"), rest))
        yield subclass(cls(f"L{n}"), or_(*ways))
    yield subclass(cls(f"L{size}"), ABSURD)


def binary_tree(size: int, _: Random) -> Iterator[Node]:
    """A model that is a binary tree of that depth, with a choice at every node."""
    for n in range(size):
        rest = cls(f"L{n + 1}")
        children = some(R, and_(A, rest)), some(S, and_(B, rest))
        yield subclass(cls(f"L{n}"), and_(or_(cls(f"C{n}"), cls(f"D{n}")), *children))


def inclusions(size: int, random: Random) -> Iterator[Node]:
    """General inclusions such as Human ⊓ ∃owns.Dog ⊑ PetOwner: unabsorbed, each is a choice."""
    for n in range(1, size):
        genus, filler = (cls(f"C{random.randrange(n)}") for _ in range(2))
        yield subclass(cls(f"C{n}"), and_(genus, some(R, filler), or_(A, B)))
        yield subclass(and_(genus, some(R, filler)), cls(f"D{n}"))


def alternatives(size: int, random: Random) -> Iterator[Node]:
    """Defined classes, each a union of two of a few overlapping cases."""
    cases = [and_(cls(f"A{m}"), some(R, cls(f"A{n}"))) for m, n in combinations(range(8), 2)]
    for n in range(size):
        yield equivalent(cls(f"C{n}"), or_(*random.sample(cases, 2)))


def _signed(atom: Node, random: Random) -> Node:
    return atom if random.random() < 0.5 else not_(atom)
