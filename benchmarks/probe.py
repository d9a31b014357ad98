"""The measurements that are taken inside the reasoner's process. Each prints JSON.

python probe.py TASK ARGUMENT...
"""

import hashlib
import json
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from random import Random
from time import perf_counter, process_time
from typing import Any

import owl_alc
from owl_alc.engine.settings import Settings
from owl_alc.files.saving import save
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import subterms
from owl_alc.results.classification import classify
from owl_alc.session.session import Session

QUERIES = 20
RELATIVES = ("equivalents", "superclasses", "subclasses", "instances")


def about() -> dict[str, Any]:
    defaults = Settings()
    switches = [name for name in dir(defaults) if getattr(defaults, name) is True]
    return {"version": owl_alc.__version__, "compiled": owl_alc.COMPILED, "switches": switches}


def convert(source: str, target: str) -> dict[str, Any]:
    """Write the axioms of the source and of its imports on disk as one file without imports."""
    ontology = Session(source).ontology
    ontology.imports = []
    save(ontology, target, None)
    return {}


def reason(path: str, limit: str, *off: str) -> dict[str, Any]:
    """Classify and realise with some switches off. Reading is neither timed nor limited."""
    session = Session(path, labels=False, settings=Settings(**dict.fromkeys(off, False)))
    session.run(lambda: session.ontology)
    session.timeout = float(limit)
    start = process_time()
    try:
        result = session.run(lambda: classify(session))
    except owl_alc.ReasoningTimeoutError:
        result = None
    seconds = process_time() - start
    answer = result and hashlib.sha256(json.dumps(result.to_dict(), sort_keys=True).encode())
    counts = session.statistics()["counts"]
    return {"seconds": seconds, "answer": answer and answer.hexdigest(), "counts": counts}


def query(path: str) -> dict[str, Any]:
    """Time the classification and then each query, and check the queries' answers."""
    reasoner = owl_alc.Reasoner(path)
    start = perf_counter()
    parents = reasoner.classify().parents
    classification = perf_counter() - start
    triples = _expressions(path, parents)
    seconds, answers = [], []
    for genus, role, filler in triples:
        start = perf_counter()
        answers.append(_relatives(reasoner, f"<{genus}> and <{role}> some <{filler}>"))
        seconds.append(perf_counter() - start)
    wrong = sum(a != b for a, b in zip(answers, _by_classifying(path, triples), strict=True))
    return {"classification": classification, "queries": seconds, "wrong": wrong}


def _expressions(path: str, parents: dict[str, list[str]]) -> list[tuple[str, str, str]]:
    """For some axioms about A that hold ∃r.B: a parent of A, r, and a parent of B."""
    stated = {
        (axiom.args[0].text, term.args[0].text, term.args[1].text)
        for axiom in Session(path).ontology.axioms
        if axiom.kind in (k.SUB_CLASS_OF, k.EQUIVALENT_CLASSES)
        for term in subterms(axiom)
        if term.kind == k.OBJECT_SOME_VALUES_FROM and term.args[0].kind == k.OBJECT_PROPERTY
    }
    usable = [(a, r, b) for a, r, b in stated if parents.get(a) and parents.get(b)]
    found = sorted({(parents[a][0], r, parents[b][0]) for a, r, b in usable})
    return Random(0).sample(found, min(QUERIES, len(found)))


def _relatives(reasoner: owl_alc.Reasoner, expression: str) -> list[list[str]]:
    return [getattr(reasoner, relatives)(expression) for relatives in RELATIVES]


def _by_classifying(path: str, triples: list[tuple[str, str, str]]) -> list[list[list[str]]]:
    """The same answers from a fresh classification, in which each expression has a name."""
    names = [f"urn:query:{n}" for n in range(len(triples))]
    definitions = [
        f"EquivalentClasses(<{name}> ObjectIntersectionOf(<{a}> ObjectSomeValuesFrom(<{r}> <{b}>)))"
        for name, (a, r, b) in zip(names, triples, strict=True)
    ]
    extra = Path("queries.ofn")
    extra.write_text(f"Ontology({' '.join(definitions)})", encoding="utf-8")
    reasoner = owl_alc.Reasoner([path, extra])
    reasoner.classify()
    return [
        [[iri for iri in iris if iri not in names] for iris in _relatives(reasoner, f"<{name}>")]
        for name in names
    ]


TASKS: dict[str, Callable[..., dict[str, Any]]] = {
    "about": about,
    "convert": convert,
    "reason": reason,
    "query": query,
}

if __name__ == "__main__":
    warnings.simplefilter("ignore", owl_alc.IncompleteWarning)
    print(json.dumps(TASKS[sys.argv[1]](*sys.argv[2:])))
