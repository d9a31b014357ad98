"""The cost of an edit and a question, measured inside the reasoner's process. Prints JSON.

python measure.py terminology|assertions FILE EDITS [COPIES]
python measure.py world INDIVIDUALS ROUNDS
"""

import json
import sys
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from statistics import median, quantiles
from time import process_time
from typing import Any

import owl_alc
from owl_alc.files.saving import save
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.session.session import Session
from owl_alc.syntax.manchester.renderer import render
from owl_alc.syntax.naming.names import Names

ASSERTIONS = (k.CLASS_ASSERTION, k.OBJECT_PROPERTY_ASSERTION, k.DATA_PROPERTY_ASSERTION)
CLASS_AXIOMS = (k.SUB_CLASS_OF, k.EQUIVALENT_CLASSES)


def terminology(path: str, edits: str) -> dict[str, Any]:
    """The question needs the whole hierarchy: the direct subclasses and superclasses of a class."""

    def ask(reasoner: owl_alc.Reasoner, axiom: Axiom) -> object:
        name = f"<{axiom.args[0].text}>"
        return reasoner.subclasses(name, direct=True), reasoner.superclasses(name, direct=True)

    def is_usable(axiom: Axiom) -> bool:
        return axiom.kind in CLASS_AXIOMS and axiom.args[0].kind == k.CLASS

    return _measure(Path(path), int(edits), is_usable, ask)


def assertions(path: str, edits: str, copies: str = "1") -> dict[str, Any]:
    """The question is the types of the assertion's subject."""

    def ask(reasoner: owl_alc.Reasoner, axiom: Axiom) -> object:
        return reasoner.types(f"<{axiom.args[1].text}>")

    def is_usable(axiom: Axiom) -> bool:
        return axiom.kind in ASSERTIONS and all(
            a.kind != k.ANONYMOUS_INDIVIDUAL for a in axiom.args
        )

    return _measure(_multiplied(path, int(copies)), int(edits), is_usable, ask)


def _measure(
    path: Path,
    edits: int,
    is_usable: Callable[[Axiom], bool],
    ask: Callable[[owl_alc.Reasoner, Axiom], object],
) -> dict[str, Any]:
    """Random axioms are removed, and half of them added again later, in a random order."""
    ontology, random = Session(path).ontology, Random(0)
    usable = list(dict.fromkeys(filter(is_usable, ontology.axioms)))
    if not usable:
        return {}
    chosen = random.sample(usable, min(len(usable), 2 * edits // 3 + 1))
    sequence = chosen + chosen[: len(chosen) // 2]
    random.shuffle(sequence)
    names = Names(Ontology())  # which writes every IRI in full
    texts = {axiom: render(axiom, names) for axiom in chosen}
    del ontology, usable

    start = process_time()
    reasoner = owl_alc.Reasoner(path)
    ask(reasoner, sequence[0])
    fresh = process_time() - start
    reasoner.add([f"{kind}: <{iri}>" for kind, iri in _subjects(chosen)])
    reasoner.classify()
    first = process_time() - start - fresh

    seconds: list[float] = []
    removed: set[Axiom] = set()
    for axiom in sequence:
        start = process_time()
        (reasoner.add if axiom in removed else reasoner.remove)(texts[axiom])
        ask(reasoner, axiom)
        seconds.append(process_time() - start)
        removed ^= {axiom}
    result = _summary(fresh, first + seconds[0], seconds[1:] or seconds)
    result["rebuilds"] = reasoner.statistics()["counts"]["rebuilds"]
    result["agree"] = reasoner.classify() == owl_alc.Reasoner(_saved(reasoner)).classify()
    return result


def _subjects(axioms: list[Axiom]) -> Iterator[tuple[str, str]]:
    """Declared, they stay known when their last axiom goes."""
    for axiom in axioms:
        is_assertion = axiom.kind in ASSERTIONS
        yield "Individual" if is_assertion else "Class", axiom.args[is_assertion].text


def _saved(reasoner: owl_alc.Reasoner) -> Path:
    ontology = Ontology()
    ontology.axioms = reasoner._session.ontology.axioms
    save(ontology, "edited.ofn", None)
    return Path("edited.ofn")


def _multiplied(path: str, copies: int) -> Path:
    """More individuals, in the same syntax. Those without values of their own are shared."""
    if copies == 1:
        return Path(path)
    ontology = Session(path).ontology
    facts = [axiom for axiom in ontology.axioms if axiom.kind in ASSERTIONS]
    own = Counter(axiom.args[1] for axiom in facts if axiom.kind != k.CLASS_ASSERTION)

    def renamed(term: Term, copy: int) -> Term:
        return named(term.kind, f"{term.text}-{copy}") if term in own else term

    ontology.imports = []
    ontology.axioms += [
        Axiom(axiom.kind, tuple(renamed(arg, copy) for arg in axiom.args))
        for copy in range(1, copies)
        for axiom in facts
        if axiom.args[1] in own
    ]
    save(ontology, "copies.ofn", None)
    return Path("copies.ofn")


def world(individuals: str, rounds: str) -> dict[str, Any]:
    """Carts with crates: a crate's weight changes, and with it perhaps the class of its cart."""
    import owlready2 as o

    world, random = o.World(), Random(0)
    with world.get_ontology("http://example.org/yard#"):
        cart, crate = (type(name, (o.Thing,), {}) for name in ("Cart", "Crate"))
        o.AllDisjoint([cart, crate])
        holds = type("holds", (o.ObjectProperty,), {"domain": [cart], "range": [crate]})
        weight = type("weight", (o.DataProperty, o.FunctionalProperty), {"range": [int]})
        over = weight.some(o.ConstrainedDatatype(int, min_inclusive=70))
        heavy = type("Heavy", (crate,), {"equivalent_to": [crate & over]})
        laden = type("Laden", (cart,), {"equivalent_to": [cart & holds.some(heavy)]})
        crates = [crate(f"crate{n}", weight=n % 100) for n in range(int(individuals) * 2 // 3)]
        carts = [cart(f"cart{n}", holds=crates[2 * n : 2 * n + 2]) for n in range(len(crates) // 2)]

    seconds, agree = [], True
    for _ in range(int(rounds) + 2):
        start = process_time()
        owner = random.choice(carts)
        random.choice(owner.holds).weight = random.randrange(100)
        owl_alc.sync_reasoner(world, debug=0, retract=True)
        seconds.append(process_time() - start)
        agree &= isinstance(owner, laden) == any(each.weight >= 70 for each in owner.holds)
    return _summary(seconds[0], seconds[1], seconds[2:]) | {"agree": agree}


def _summary(fresh: float, first: float, seconds: list[float]) -> dict[str, Any]:
    slow = quantiles(seconds, n=10)[-1] if seconds[1:] else seconds[0]
    return {"fresh": fresh, "first": first, "median": median(seconds), "slow": slow}


if __name__ == "__main__":
    warnings.simplefilter("ignore", owl_alc.IncompleteWarning)
    task = {"terminology": terminology, "assertions": assertions, "world": world}[sys.argv[1]]
    print(json.dumps(task(*sys.argv[2:])))  # type: ignore[operator]
