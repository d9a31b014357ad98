"""One reasoner call on a freshly loaded world, in a process of its own. `stock.py` runs this.

It takes a request as JSON in its one argument, and prints what happened as JSON.
"""

import json
import os
import signal
import sys
import warnings
from pathlib import Path
from time import perf_counter
from typing import Any, NoReturn

import owlready2

PROPERTY_TYPES = (owlready2.owl_object_property, owlready2.owl_data_property)


def load(path: Path) -> Any:
    """A world with the file's own triples. Its imports are neither read nor downloaded."""
    world = owlready2.World()
    load_file = world.get_ontology(path.resolve().as_uri()).load
    owlready2.Ontology.load = lambda ontology, *_, **__: ontology
    with path.open("rb") as file:
        load_file(fileobj=file)
    return world


def triples(world: Any) -> set[tuple[str, str, str]]:
    """The triples about names. Of those about blank nodes, only inverses of names matter."""
    iris = dict(world.graph.execute("SELECT storid, iri FROM resources"))
    about_names = "SELECT s, p, o FROM objs WHERE (s > 0 OR p = ?) AND o > 0"
    links = world.graph.execute(about_names, (owlready2.owl_inverse_property,))
    values = world.graph.execute("SELECT s, p, o FROM datas WHERE s > 0")
    found = {(iris.get(s, "_"), iris[p], iris[o]) for s, p, o in links}
    return found | {(iris[s], iris[p], repr(o)) for s, p, o in values}


def entities(world: Any) -> list[Any]:
    """Every class, property and individual, which loads them all."""
    typed = "SELECT DISTINCT s FROM objs WHERE s > 300 AND p = ? AND (o > 300 OR o IN (?,?,?,?,?))"
    types = (owlready2.owl_class, owlready2.owl_named_individual, owlready2.owl_thing)
    rows = world.graph.execute(typed, (owlready2.rdf_type, *types, *PROPERTY_TYPES)).fetchall()
    found = [world._get_by_storid(storid) for (storid,) in sorted(rows)]
    return [entity for entity in found if entity is not None]


def shown(entries: list[Any]) -> list[str]:
    """IRIs, and for class expressions their blank nodes, which every load numbers alike."""
    return sorted(
        {f"_:{e.storid}" if isinstance(e, owlready2.Construct) else e.iri for e in entries if e}
    )


def call(world: Any, request: dict[str, Any]) -> None:
    library = __import__("owl_alc") if request["side"] == "ours" else owlready2
    options = {"debug": 0, "infer_property_values": request["property_values"]}
    if request["variant"] == "pellet":
        options["infer_data_property_values"] = request["property_values"]
    getattr(library, f"sync_reasoner_{request['variant']}")(world, **options)


def time_is_up(*_: object) -> NoReturn:
    raise TimeoutError  # `subprocess` ends the stock call's Java on any exception


def observe(request: dict[str, Any]) -> dict[str, Any]:
    """The outcome and its cost, and if asked the effects on a world whose entities are loaded."""
    try:
        world = load(Path(request["path"]))
        before = triples(world) if request["effects"] else set()
        live = entities(world) if request["effects"] else []
        for entity in live:
            shown(entity.equivalent_to)
    except Exception as error:
        return {"outcome": "unreadable", "detail": f"{type(error).__name__}: {error}"[:200]}

    result: dict[str, Any] = {"outcome": "done"}
    signal.signal(signal.SIGALRM, time_is_up)
    signal.setitimer(signal.ITIMER_REAL, request["timeout"])
    start, cpu_start = perf_counter(), sum(os.times()[:4])
    try:
        call(world, request)
    except TimeoutError:
        result["outcome"] = "timed out"
    except owlready2.OwlReadyInconsistentOntologyError:
        result["outcome"] = "inconsistent"
    except Exception as error:
        result |= {"outcome": "failed", "detail": f"{type(error).__name__}: {error}"[:200]}
    signal.setitimer(signal.ITIMER_REAL, 0)
    result |= {"seconds": perf_counter() - start, "cpu_seconds": sum(os.times()[:4]) - cpu_start}

    if request["effects"] and result["outcome"] == "done":
        result["stated"] = sorted(triple for triple in before if triple[2][0].isalpha())
        result["added"] = sorted(triples(world) - before)
        result["is_a"] = {entity.iri: shown(entity.is_a) for entity in live}
        result["equivalent_to"] = {entity.iri: shown(entity.equivalent_to) for entity in live}
    return result


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(json.dumps(observe(json.loads(sys.argv[1]))))
