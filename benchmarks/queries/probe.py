"""The programs behind the rows on SPARQL and `relations`. Each prints JSON.

python probe.py TASK ARGUMENT...
"""

import json
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from random import Random
from time import process_time
from typing import Any

import owl_alc

SAMPLE = 20

# Of the generated companies: a query about one unit, and a class with the same members.
FEW = {
    "staff": (
        "SELECT ?x {{ ?x :memberOf <{}> ; a :Employee ; :name ?name }}",
        "Employee and (memberOf value <{}>) and (name some rdfs:Literal)",
    ),
    "parts": ("SELECT ?x {{ <{}> :partOf ?x . ?x a :Unit }}", "Unit and (hasPart value <{}>)"),
}


def answers(path: str, queries: str) -> list[list[list[str]]]:
    """The rows of each query in a JSON list."""
    reasoner = owl_alc.Reasoner(path)
    results = map(reasoner.sparql, json.loads(Path(queries).read_bytes()))
    return [[list(map(row.get, result.vars)) for row in result.bindings] for result in results]


def few(path: str, namespace: str) -> dict[str, Any]:
    """Time queries about the first units, each new to the reasoner, after one to warm it up."""
    reasoner, prefixes = owl_alc.Reasoner(path), {"": namespace}
    units = [iri for iri in reasoner.individuals() if iri.startswith(namespace + "unit")]
    units = sorted(units, key=lambda iri: (len(iri), iri))[: SAMPLE + 1]
    seconds: dict[str, list[float]] = {name: [] for name in FEW}
    found = {}
    for name, (query, expression) in FEW.items():
        for unit in units:
            start = process_time()
            rows = reasoner.sparql(query.format(unit), namespaces=prefixes)
            seconds[name].append(process_time() - start)
            if unit in units[-2:]:
                found[expression.format(unit)] = sorted(str(row.x) for row in rows)
    wrong = sum(reasoner.instances(expression) != rows for expression, rows in found.items())
    return {"seconds": {name: times[1:] for name, times in seconds.items()}, "wrong": wrong}


def relations(path: str) -> int:
    return len(owl_alc.Reasoner(path).relations())


def check_relations(path: str) -> dict[str, int]:
    """A sample must follow, and must not with a direct subclass in the place of the filler."""
    reasoner, judge = owl_alc.Reasoner(path), owl_alc.Reasoner(path)
    found, random = reasoner.relations(), Random(0)
    sample, wrong = random.sample(found, min(SAMPLE, len(found))), 0
    for cls, prop, filler in sample:
        fillers = [filler, *reasoner.subclasses(filler, direct=True)[:3]]
        held = [judge.entails(f"<{cls}> SubClassOf <{prop}> some <{each}>") for each in fillers]
        wrong += not held[0] or any(held[1:])
    return {"checked": len(sample), "wrong": wrong}


TASKS: dict[str, Callable[..., Any]] = {
    task.__name__: task for task in (answers, few, relations, check_relations)
}

if __name__ == "__main__":
    warnings.simplefilter("ignore", owl_alc.IncompleteWarning)
    print(json.dumps(TASKS[sys.argv[1]](*sys.argv[2:])))
