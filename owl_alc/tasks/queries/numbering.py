"""An ontology's individuals by the numbers that one oracle gives them, and back."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.tasks.classification import Classifier
from owl_alc.tasks.queries.bounds import Bounds
from owl_alc.tasks.queries.vocabulary import Node, Vocabulary, term_of


@final
class Numbering:
    def __init__(self, classifier: Classifier, vocabulary: Vocabulary) -> None:
        self.oracle: Final = classifier.oracle
        self.bounds: Final = Bounds(classifier)
        self.number_of: Final[dict[Node, int]] = {}
        for name in vocabulary.names[k.NAMED_INDIVIDUAL]:
            term = term_of(name, k.NAMED_INDIVIDUAL)
            self.number_of[name] = self.oracle.translator.individual(term)
        self.name_of: Final = {number: name for name, number in self.number_of.items()}
        self.everyone: Final = vec[i64](sorted(self.name_of))

    def numbers(self, names: list[Node]) -> vec[i64]:
        return vec[i64]([self.number_of[name] for name in names])

    def split(self, numbers: list[int]) -> tuple[dict[Node, None], list[Node]]:
        """The individuals that `Bounds` gave, and those of them that are merely possible."""
        found: dict[Node, None] = {}
        possible: list[Node] = []
        for number in numbers:
            if number in self.name_of:
                found[self.name_of[number]] = None
        for number in numbers:
            if number < 0 and ~number in self.name_of and self.name_of[~number] not in found:
                possible.append(self.name_of[~number])
                found[possible[-1]] = None
        return found, possible
