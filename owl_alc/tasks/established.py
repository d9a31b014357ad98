"""What is known of the classes and individuals when a classification is cut short."""

from owl_alc.engine.tableau.trail import CONCEPT
from owl_alc.owl.vocabulary import NOTHING
from owl_alc.tasks.classification import Classifier
from owl_alc.tasks.oracle import Oracle


class Established:
    """Named classes above each class and individual, by IRI, though not always all of them."""

    def __init__(self) -> None:
        self.above: dict[str, list[str]] = {}
        self.types: dict[str, list[str]] = {}
        self.decided_classes: set[str] = set()  # nothing more follows of these
        self.decided_individuals: set[str] = set()


def established(oracle: Oracle, classifier: Classifier) -> Established:
    """Read from an interrupted oracle: each fact that it derived holds, whatever its state is."""
    found = Established()
    _read_contexts(oracle, classifier.count, found)
    _read_individuals(oracle, classifier.count, found)
    _read_results(classifier, found)
    return found


def _read_contexts(oracle: Oracle, count: int, found: Established) -> None:
    translator = oracle.translator
    for saturation in oracle.saturations():
        for iri, concept in zip(
            translator.class_names[:count], translator.class_concepts, strict=False
        ):
            if saturation.closure.has_context(concept):
                context = saturation.closure.context(concept)
                numbers = [translator.class_number(held) for held in context.concepts()]
                names = [
                    translator.class_names[number] for number in numbers if 0 <= number < count
                ]
                found.above.setdefault(iri, []).extend([NOTHING.text] if context.clashed else names)


def _read_individuals(oracle: Oracle, count: int, found: Established) -> None:
    translator = oracle.translator
    for tableau in oracle.tableaux:
        graph, trail = tableau.graph, tableau.graph.trail
        # The last fact may be half written.
        for fact in range(min(trail.size - 1, tableau.search.nogoods.assumed_from)):
            node = trail.node(fact)
            if (
                node <= graph.individuals
                and trail.other(fact) == CONCEPT
                and trail.is_certain(fact)
            ):
                iri, number = (
                    translator.individual_names[node - 1],
                    translator.class_number(trail.what(fact)),
                )
                if iri and 0 <= number < count:
                    found.types.setdefault(iri, []).append(translator.class_names[number])


def _read_results(classifier: Classifier, found: Established) -> None:
    translator, subsumers = classifier.translator, classifier.subsumers
    names = translator.class_names
    for name in range(classifier.count):
        if classifier.is_decided[name]:
            found.above[names[name]] = [names[up] for up in subsumers.above[name]] or [NOTHING.text]
            found.decided_classes.add(names[name])
    for name in subsumers.by_parent:
        found.above.setdefault(names[name], []).append(names[subsumers.parent[name]])
        if names[subsumers.parent[name]] in found.decided_classes:
            found.decided_classes.add(names[name])
    for individual, numbers in classifier.settled_types.items():
        iri = translator.individual_names[individual]
        found.types.setdefault(iri, []).extend(names[number] for number in numbers)
        found.decided_individuals.add(iri)
