"""Write a generated ontology. The same kind, size and seed always give the same file."""

import argparse
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random

from benchmarks.generators import cliffs, hard, owl
from benchmarks.generators.assertions import assertions
from benchmarks.generators.rules import rules
from benchmarks.generators.snomed import snomed
from benchmarks.generators.terminology import terminology

GENERATORS: dict[str, Callable[[int, Random], Iterator[owl.Node]]] = {
    "terminology": terminology,
    "snomed": snomed,
    "assertions": assertions,
    "rules": rules,
    "pigeonhole": hard.pigeonhole,
    "cnf": hard.cnf,
    "modal-cnf": hard.modal_cnf,
    "thrashing": hard.thrashing,
    "failing-chain": hard.failing_chain,
    "binary-tree": hard.binary_tree,
    "inclusions": hard.inclusions,
    "alternatives": hard.alternatives,
    **{kind: partial(cliffs.axioms, kind) for kind in cliffs.KINDS},
}
REFERENCE_SIZES = {"terminology": 50_000, "snomed": 350_000, "assertions": 10**6, "rules": 10**5}
SMALLEST = 3


def axioms(kind: str, size: int, seed: int = 0) -> Iterator[owl.Node]:
    return GENERATORS[kind](size, Random(seed))


def generate(kind: str, size: int, folder: Path) -> Path:
    path = folder / f"{kind}-{size}.ofn"
    owl.write(axioms(kind, size), path)
    return path


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.generate", description=__doc__)
    parser.add_argument("kind", choices=GENERATORS)
    parser.add_argument("size", type=int, help=f"the reference sizes are {REFERENCE_SIZES}")
    parser.add_argument("-o", "--output", type=Path, required=True, help="a .ofn or .owx file")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    if given.size < SMALLEST:
        parser.error(f"the size must be at least {SMALLEST}")
    if given.output.suffix not in (".ofn", ".owx"):
        parser.error(f"{given.output}: the name must end in .ofn or .owx")
    try:
        owl.write(axioms(given.kind, given.size, given.seed), given.output)
    except OSError as error:
        parser.error(f"{given.output}: {error.strerror}")


if __name__ == "__main__":
    main()
