"""Where to look first for the cause of an inconsistency among many assertions."""

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.evidence.work_budget import Ration
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named
from owl_alc.prepare.builder import Builder
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.oracle import Oracle


def suspects(kernel: Kernel) -> list[Term]:
    """The named individuals behind the tableau's last clash. They are a hint, and no more."""
    axioms, control = kernel.fragment.axioms, Ration(kernel.control)
    builder = Builder(axioms, [], False, kernel.settings, control)
    builder.kb.inventions_left = kernel.limits.invented_values
    names = builder.translator.individual_names
    if not names:
        return []
    tableau = Oracle(axioms, builder, kernel.settings, control).abox()
    graph, trail = tableau.graph, tableau.graph.trail
    if tableau.is_consistent() or not graph.clashed:
        return []
    facts = list(trail.expand(graph.clash_second, trail.expand(graph.clash_first, vec[i64]())))
    seen = set(facts)
    for fact in facts:
        fresh = [premise for premise in trail.premises(fact) if premise not in seen]
        seen.update(fresh)
        facts += fresh
    nodes = dict.fromkeys(trail.node(fact) for fact in facts)
    iris = [names[node - 1] for node in nodes if 0 < node <= len(names)]
    return [named(k.NAMED_INDIVIDUAL, iri) for iri in iris if iri]
