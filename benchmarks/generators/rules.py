"""A rule that joins three atoms in a triangle, over people, firms and towns.

    worksFor(?p, ?f), hasOfficeIn(?f, ?t), livesIn(?p, ?t) → worksLocallyFor(?p, ?f)

Firms and towns differ widely in size, so a join that starts through a town meets many pairs that
lead nowhere. The head's domain is `Local`, which shows the result among the types.
"""

from collections.abc import Iterable, Iterator
from itertools import count, islice
from random import Random

from benchmarks.generators import owl
from benchmarks.generators.owl import Node, individual

WORKS_FOR, OFFICE_IN, LIVES_IN = map(owl.role, ["worksFor", "hasOfficeIn", "livesIn"])
HEAD = owl.role("worksLocallyFor")
LOCAL = owl.cls("Local")


def rules(size: int, random: Random) -> Iterator[Node]:
    p, f, t = (("Variable", name) for name in "pft")
    body = [(WORKS_FOR, p, f), (OFFICE_IN, f, t), (LIVES_IN, p, t)]
    yield (
        "DLSafeRule",
        ("Body", *(("ObjectPropertyAtom", *atom) for atom in body)),
        ("Head", ("ObjectPropertyAtom", HEAD, p, f)),
    )
    yield owl.domain(HEAD, LOCAL)
    yield from islice(_facts(size, random), size)


def local_people(axioms: Iterable[Node]) -> set[str]:
    """The IRIs that the rule must put in `Local`, found without a reasoner."""
    values: dict[tuple[Node, Node], set[Node]] = {}
    for kind, *arguments in axioms:
        if kind == "ObjectPropertyAssertion":
            values.setdefault((arguments[0], arguments[1]), set()).add(arguments[2])
    return {
        owl.iri(person)
        for (role, person), firms in values.items()
        if role == WORKS_FOR
        and any(values[OFFICE_IN, firm] & values.get((LIVES_IN, person), set()) for firm in firms)
    }


def _facts(size: int, random: Random) -> Iterator[Node]:
    def skewed(limit: int) -> int:
        return int(limit * random.random() ** 2)

    def town() -> Node:
        return individual(f"town{skewed(size // 500 + 5)}")

    offices: list[list[Node]] = []
    for n in range(size // 50 + 1):
        offices.append(sorted({town() for _ in range(random.randint(1, 4))}))
        yield from (owl.related(OFFICE_IN, individual(f"firm{n}"), place) for place in offices[n])
    for person in (individual(f"person{n}") for n in count()):
        firms = sorted({skewed(len(offices)) for _ in range(1 + (random.random() < 0.2))})
        yield from (owl.related(WORKS_FOR, person, individual(f"firm{n}")) for n in firms)
        home = random.choice(offices[firms[0]]) if random.random() < 0.4 else town()
        yield owl.related(LIVES_IN, person, home)
