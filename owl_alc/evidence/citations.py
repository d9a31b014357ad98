"""Evidence for many claims about one ontology, as the reports cite it."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from owl_alc.evidence.explanation import Justification, SourceAxiom
from owl_alc.evidence.justification import Justifier
from owl_alc.evidence.locality import Extraction, Premise
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.syntax.functional.writer import functional
from owl_alc.tasks.kernel import Kernel

if TYPE_CHECKING:
    from owl_alc.evidence.models.model import Model


class Citations:
    """`show` puts a term in the user's names. A claim of None is that there is no model."""

    def __init__(self, kernel: Kernel, show: Callable[[Term], str]) -> None:
        self.kernel = kernel
        self.show = show

    @cached_property
    def justifier(self) -> Justifier:
        return Justifier(self.kernel)

    @cached_property
    def _weakened(self) -> set[Axiom | str]:
        return {omission.subject for omission in self.kernel.fragment.omissions}

    def cite(self, axiom: Axiom) -> SourceAxiom:
        is_weakened = axiom in self._weakened
        return SourceAxiom(functional(axiom), axiom.location, self.show(axiom), is_weakened)

    def premises(self, claim: Axiom | None) -> list[Axiom]:
        """A justification of a claim that follows."""
        told = claim and self.told(claim)
        return [told] if told else [each.source for each in self.justifier.justify(claim, 1)[0]]

    def told(self, claim: Axiom) -> Axiom | None:
        """For A ⊑ B, an axiom that has B as a conjunct of A's superclass. It takes no search."""
        if claim.kind != k.SUB_CLASS_OF or any(cls.kind != k.CLASS for cls in claim.args):
            return None
        sub, sup = claim.args
        is_trivial = sub in (sup, NOTHING) or sup == THING
        for premise in [] if is_trivial else self.justifier.index.watchers.at(sub.text):
            for part in premise.parts:
                subs = part.args[:1] if part.kind == k.SUB_CLASS_OF else part.args
                if part.kind in (k.SUB_CLASS_OF, k.EQUIVALENT_CLASSES) and sub in subs:
                    for cls in part.args:
                        if cls == sup or (cls.kind == k.OBJECT_INTERSECTION_OF and sup in cls.args):
                            return premise.source
        return None

    def justification(self, claim: Axiom | None) -> Justification:
        return Justification(map(self.cite, self.premises(claim)))

    def module(
        self, claims: list[Axiom], keeps: Callable[[Axiom], bool] = lambda axiom: True
    ) -> Kernel:
        """A reasoner for the ⊥-module of the claims' names, less the axioms that are not kept."""
        goal, whole = Premise(claims[0], claims), self.kernel
        premises = Extraction(self.justifier.index, goal, whole.control).whole()
        kept = [premise for premise in premises if keeps(premise.source)]
        axioms = self.justifier.axioms_of(kept, goal)
        return Kernel(axioms, "full", whole.control, whole.settings, whole.limits)

    def counter_model(self, claim: Axiom) -> "Model":
        """A model of the claim's module is small. With all other names empty, it is one of all."""
        from owl_alc.evidence.models.finder import find_model
        from owl_alc.evidence.models.model import Model

        part = self.module([claim])
        part.control.enter("model")
        interpretation, witness = find_model(part, claim)
        axioms, nesting = part.fragment.axioms, part.limits.nesting
        return Model(interpretation, axioms, claim, witness, "A counter-model", self.show, nesting)
