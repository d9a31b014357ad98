"""What an oracle was given and what it did: its names, counts of work, and where the time went."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import AND, OR, TOP
from owl_alc.engine.tables import NONE
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.tasks.classification import Classifier
from owl_alc.tasks.oracle import Oracle

_BUSIEST: Final = 10


@final
class Signature:
    """The ontology's own names. A later oracle numbers them alike, and may have more."""

    def __init__(self, oracle: Oracle) -> None:
        translator = oracle.translator
        self.class_count = len(translator.class_names)
        self.object_properties = list(translator.object_properties)
        self.data_properties = list(translator.data_properties)
        self.individuals = vec[i64]()
        for number, name in enumerate(translator.individual_names):
            if name:
                self.individuals = append(self.individuals, number)


def counts(oracle: Oracle, classifier: Classifier | None) -> dict[str, int]:
    kinds = oracle.kb.concepts.kind
    searches = [tableau.search for tableau in oracle.tableaux]
    closures = [saturation.closure for saturation in oracle.saturations()]
    return {
        "unabsorbed": len([rule for rule in oracle.kb.implied.items(TOP) if kinds[rule] == OR]),
        "contexts": sum(len(closure.contexts) for closure in closures),
        "saturated_facts": sum(closure.facts for closure in closures),
        "classes_left_open": classifier.left_open if classifier else 0,
        "witnesses_solved": sum(shared.solves for shared in oracle.shared.values()),
        "witness_variants": sum(shared.pool.variants for shared in oracle.shared.values()),
        "tests": oracle.tests(),
        "nodes": sum([search.graph.nodes_made for search in searches]),
        "facts": sum([search.expansion.facts for search in searches]),
        "branches": sum([search.choices.made for search in searches]),
        "rows_joined": sum([j.tries for s in searches if s.matching for j in s.matching.joins]),
        "clashes": sum([search.clashes for search in searches]),
        "learnt_sets": sum([search.bottom_sets.learnt for search in searches]),
        "nogoods": sum([search.nogoods.learnt for search in searches]),
        "plans": sum([search.planner.plans for search in searches]),
        "cache_hits": sum([search.cache.hits for search in searches if search.cache is not None]),
    }


def class_under_test(oracle: Oracle) -> Term | None:
    """The named class of the latest test, alone or as a conjunct."""
    concepts, translator = oracle.kb.concepts, oracle.translator
    if oracle.testing == NONE:
        return None
    is_conjunction = concepts.kind[oracle.testing] == AND
    for part in concepts.parts(oracle.testing) if is_conjunction else vec[i64]([oracle.testing]):
        if translator.class_number(part) != NONE:
            return named(k.CLASS, translator.class_names[translator.class_number(part)])
    return None


def busiest(oracle: Oracle) -> list[Axiom]:
    """The axioms that called for most choices, the worst first."""
    choices: dict[int, int] = {}
    for tableau in oracle.tableaux:
        made_for = tableau.search.choices.made_for
        for concept in range(len(made_for)):
            source = oracle.kb.source_of(concept)
            if made_for[concept] > 0 and source > 0:
                choices[source] = choices.get(source, 0) + made_for[concept]
    worst = sorted([(-count, source) for source, count in choices.items()])
    return [oracle.axioms[source - 1] for _, source in worst[:_BUSIEST]]
