"""A knowledge base for proofs: every concept in it can be written in the user's names."""

from collections import Counter, defaultdict
from itertools import combinations

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine import concepts
from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.engine.tables import NONE
from owl_alc.evidence.checking.facts import Edge, Fact, Member, Same, statement_of
from owl_alc.evidence.checking.forms import (
    BOTTOM,
    TOP,
    AtLeast,
    Forms,
    Name,
    Nominal,
    Role,
)
from owl_alc.evidence.checking.meaning import SUBJECT, Meaning
from owl_alc.evidence.datatype_map import DatatypeMap
from owl_alc.evidence.proofs.dl_safe import PlainRules
from owl_alc.evidence.proofs.numbering import Numbering
from owl_alc.owl.terms import Term, subterms


class PlainKnowledge:
    """The axioms and a denial for the engine, with the axioms behind each conclusion.

    Absorption makes no fresh atom here. An inclusion waits for one or two named classes or for an
    edge, and otherwise holds of every node.
    """

    def __init__(
        self, axioms: list[Meaning], denial: list[Fact], forms: Forms, datatypes: DatatypeMap
    ) -> None:
        terms = [each.axiom for each in axioms] + [statement_of(fact, forms) for fact in denial]
        uses = Counter(part for term in terms for part in subterms(term) if not part.args)
        self.kb = KnowledgeBase()
        self.forms = forms
        self.denial = denial
        self.numbering = Numbering(self.kb, list(uses), forms, datatypes)
        self.sources: dict[Fact | int, list[Meaning]] = defaultdict(list)  # by what they conclude
        for axiom in axioms:
            self._add_role_axioms(axiom)
        self.kb.roles.close()
        for fact in denial:
            self._assert(fact)
        for axiom in axioms:
            self._add(axiom, uses)
        self.rules = PlainRules(axioms, self.numbering)
        if not self.numbering.individuals:
            self.numbering.individual(SUBJECT)

    def _add_role_axioms(self, axiom: Meaning) -> None:
        roles = self.kb.roles
        for links, role in axiom.chains:
            if len(links) == 1:
                roles.add_inclusion(
                    self.numbering.role_number(links[0]), self.numbering.role_number(role)
                )
            else:
                roles.add_chain(
                    vec[i64]([self.numbering.role_number(link) for link in links]),
                    self.numbering.role_number(role),
                )
        for left, right in axiom.disjoint_roles:
            roles.add_disjoint(self.numbering.role_number(left), self.numbering.role_number(right))

    def _add(self, axiom: Meaning, uses: Counter[Term]) -> None:
        forms = self.forms
        for fact in axiom.facts:
            self.sources[fact].append(axiom)
            self._assert(fact)
        for sub, sup in axiom.inclusions:
            for case in forms.disjuncts(sub):
                for part in forms.conjuncts(sup):
                    self._exclude(forms.conjunction([case, -part]), axiom)
        # A class that nothing else mentions can stay empty, which spares most pairs of a long list.
        members = [
            member
            for member in axiom.disjoint_classes
            if not self.numbering.is_class(member)
            or uses[forms.term(member)] > 1
            or axiom.inclusions
        ]
        for pair in combinations(members, 2):
            self._exclude(forms.conjunction(pair), axiom)

    def _assert(self, fact: Fact) -> None:
        kb, number = self.kb, self.numbering.individual
        if isinstance(fact, Member):
            kb.assert_class(number(fact.node), self.numbering.concept(fact.form))
        elif isinstance(fact, Edge):
            kb.assert_role(
                number(fact.source),
                self.numbering.role_number(Role(fact.name)),
                number(fact.target),
            )
        elif isinstance(fact, Same):
            kb.equalities = append(append(kb.equalities, number(fact.left)), number(fact.right))
        else:
            kb.inequalities.append(vec[i64]([number(node) for node in fact.nodes]))

    def _exclude(self, form: int, axiom: Meaning) -> None:
        """C₁ ⊓ … ⊓ Cₙ ⊑ ⊥: where the triggers among the Cᵢ hold, one of the others is false."""
        if form == BOTTOM:
            return
        kb, parts = self.kb, self.forms.conjuncts(form)
        shapes = {part: self.forms.shape(part) for part in parts}
        names = [part for part, shape in shapes.items() if isinstance(shape, Name | Nominal)]
        triggers = [self.numbering.concept(name) for name in names[:2]]
        if len(triggers) == 2 and kb.conclusion(triggers[0], triggers[1]) == NONE:
            kb.add_pair_rule(triggers[0], triggers[1], self._rest(parts, names[:2], axiom))
            return
        if triggers:
            kb.add_rule(triggers[0], self._rest(parts, names[:1], axiom))
            return
        for part, shape in shapes.items():
            if isinstance(shape, AtLeast) and (shape.number, shape.filler) == (1, TOP):
                role = self.numbering.role_number(shape.role)
                kb.add_edge_rule(role, self._rest(parts, [part], axiom))
                if kb.roles.is_simple[role]:  # otherwise a chain can imply it without an edge
                    return
        kb.add_rule(concepts.TOP, self._rest(parts, [], axiom))

    def _rest(self, parts: tuple[int, ...], triggers: list[int], axiom: Meaning) -> int:
        conclusion = self.forms.disjunction(-part for part in parts if part not in triggers)
        for form in {conclusion, *self.forms.conjuncts(conclusion)}:
            self.sources[form].append(axiom)
        return self.numbering.concept(conclusion)
