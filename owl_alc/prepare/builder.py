"""Axioms within the logic to a knowledge base."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import BOTTOM, TOP
from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.engine.settings import Settings
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.owl.vocabulary import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    TOP_DATA_PROPERTY,
    TOP_OBJECT_PROPERTY,
)
from owl_alc.prepare.absorption import Absorber
from owl_alc.prepare.ladders import add_ladders
from owl_alc.prepare.translation import Translator
from owl_alc.runtime.control import Control

_TOPS: Final = (TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY)
_HUB: Final = named(k.ANONYMOUS_INDIVIDUAL, " hub")  # no node id has a space


@final
class Builder:
    """`kb.source` counts the axioms from 1, so that the engine's work can be traced to them.

    `asked` has the properties and individuals that questions need beside those of the axioms.
    Unless `all_values` is set, a data assertion that no axiom can look at only says that there is
    some value. `lacks_values` then tells that questions about data need another build.
    """

    def __init__(
        self,
        axioms: list[Axiom],
        asked: list[Term],
        all_values: bool,
        settings: Settings,
        control: Control,
    ) -> None:
        self.kb: Final = KnowledgeBase()
        self.concepts: Final = self.kb.concepts
        self.roles: Final = self.kb.roles
        definitions = [axiom for axiom in axioms if axiom.kind == k.DATATYPE_DEFINITION]
        self.translator: Final = Translator(self.kb, definitions)
        self.absorber: Final = Absorber(self.kb, settings, control)
        self.lacks_values = False
        self._rules: dict[int, Axiom] = {}  # and keys, by source
        self._assertions = vec[i64]()  # individual, concept, source, ...
        self._data_assertions = vec[i64]()  # the numbers of the axioms
        for index in range(len(axioms)):
            self.kb.source = index + 1
            self._add(axioms[index])
            if index & 1023 == 0:
                control.poll()
        if self._rules:
            from owl_alc.prepare.swrl.compiler import RuleCompiler

            compiler = RuleCompiler(self.translator, self.absorber, self._rules)
            self._close_roles(asked, settings)
            compiler.finish()
        else:
            self._close_roles(asked, settings)
        self._add_data_assertions(axioms, all_values, control)
        self.absorber.absorb()
        self.translator.number_marks()
        for index in range(0, len(self._assertions), 3):
            self.kb.source = self._assertions[index + 2]
            self.kb.assert_class(self._assertions[index], self._assertions[index + 1])
            if index & 4095 == 0:
                control.poll()
        self._assertions = vec[i64]()
        self.kb.source = 0
        if settings.arithmetic:
            add_ladders(self.kb)

    def _close_roles(self, asked: list[Term], settings: Settings) -> None:
        self.kb.source = 0
        for name in asked:
            self.translator.introduce(name)
        self._define_built_in_properties()
        self.roles.close()
        if settings.trimming:
            self.roles.trim()
        for role in range(self.roles.count):
            if self.roles.excludes(role, role):
                self.kb.add_edge_rule(role, BOTTOM)

    def _add(self, axiom: Axiom) -> None:
        kind, args, translator = axiom.kind, axiom.args, self.translator
        if kind == k.SUB_CLASS_OF:
            self.absorber.add_inclusion(translator.concept(args[0]), translator.concept(args[1]))
        elif kind == k.DECLARATION:
            self._declare(args[0])
        elif k.SAME_INDIVIDUAL <= kind <= k.NEGATIVE_DATA_PROPERTY_ASSERTION:
            self._add_assertion(kind, args)
        elif kind == k.EQUIVALENT_CLASSES:
            members = translator.each(args)
            for index in range(1, len(members)):
                self.absorber.add_equivalence(members[0], members[index])
        elif kind == k.DISJOINT_CLASSES:
            self.absorber.add_disjoint(translator.each(args))
        elif kind == k.DISJOINT_UNION:
            members = translator.each(args)
            self.absorber.add_equivalence(members[0], self.concepts.disjunction(members[1:]))
            self.absorber.add_disjoint(members[1:])
        elif k.SUB_OBJECT_PROPERTY_OF <= kind <= k.FUNCTIONAL_DATA_PROPERTY:
            self._add_property_axiom(kind, args)
        elif kind in (k.HAS_KEY, k.RULE):
            self._rules[self.kb.source] = axiom

    def _declare(self, entity: Term) -> None:
        if entity.kind == k.CLASS:
            self.translator.concept(entity)
        elif entity.kind == k.NAMED_INDIVIDUAL or entity.kind == k.ANONYMOUS_INDIVIDUAL:
            self.translator.individual(entity)
        elif entity.kind in (k.OBJECT_PROPERTY, k.DATA_PROPERTY) and entity not in _TOPS:
            self.translator.role(entity)

    def _add_assertion(self, kind: i64, args: tuple[Term, ...]) -> None:
        kb, translator = self.kb, self.translator
        if kind == k.SAME_INDIVIDUAL:
            first = translator.individual(args[0])
            for other in args[1:]:
                kb.equalities = append(append(kb.equalities, first), translator.individual(other))
            return
        if kind == k.DIFFERENT_INDIVIDUALS:
            kb.inequalities.append(vec[i64]([translator.individual(arg) for arg in args]))
            return
        subject = translator.individual(args[1])
        if kind == k.CLASS_ASSERTION:
            self._assert(subject, translator.concept(args[0]))
            return
        role = translator.role(args[0])
        if kind == k.OBJECT_PROPERTY_ASSERTION:
            kb.assert_role(subject, role, translator.individual(args[2]))
        elif kind == k.NEGATIVE_OBJECT_PROPERTY_ASSERTION:
            self._assert(subject, self.concepts.all(role, translator.nominal(args[2]) ^ 1))
        elif kind == k.DATA_PROPERTY_ASSERTION:
            self._data_assertions = append(self._data_assertions, kb.source)
        else:
            translator.restricted.add(role)
            self._assert(subject, self.concepts.all(role, translator.value(args[2]) ^ 1))

    def _assert(self, individual: i64, concept: i64) -> None:
        self._assertions = append(append(self._assertions, individual), concept)
        self._assertions = append(self._assertions, self.kb.source)

    def _add_data_assertions(self, axioms: list[Axiom], all_values: bool, control: Control) -> None:
        translator = self.translator
        is_seen = vec[bool]([all_values] * self.roles.count)
        for restricted in translator.restricted:
            for sub in self.roles.subs.items(restricted):
                is_seen[sub] = True
        for source in self._data_assertions:
            self.kb.source = source
            args = axioms[source - 1].args
            role = translator.role(args[0])
            self.lacks_values = self.lacks_values or not is_seen[role]
            value = translator.value(args[2]) if is_seen[role] else TOP
            self._assert(translator.individual(args[1]), self.concepts.some(role, value))
            if source & 1023 == 0:
                control.poll()

    def _add_property_axiom(self, kind: i64, args: tuple[Term, ...]) -> None:
        translator, roles = self.translator, self.roles
        if kind == k.SUB_OBJECT_PROPERTY_OF or kind == k.SUB_DATA_PROPERTY_OF:
            self._add_subproperty(args[0], args[1])
            return
        role = translator.role(args[0])
        if kind == k.EQUIVALENT_OBJECT_PROPERTIES or kind == k.EQUIVALENT_DATA_PROPERTIES:
            for other in args[1:]:
                self._equate(role, translator.role(other))
        elif kind == k.DISJOINT_OBJECT_PROPERTIES or kind == k.DISJOINT_DATA_PROPERTIES:
            for index in range(len(args)):
                translator.restricted.add(translator.role(args[index]))
                for earlier in range(index):
                    roles.add_disjoint(translator.role(args[earlier]), translator.role(args[index]))
        elif kind == k.INVERSE_OBJECT_PROPERTIES:
            self._equate(role, translator.role(args[1]) ^ 1)
        elif kind == k.SYMMETRIC_OBJECT_PROPERTY:
            roles.add_inclusion(role, role ^ 1)
        elif kind == k.ASYMMETRIC_OBJECT_PROPERTY:
            roles.add_disjoint(role, role ^ 1)
        elif kind == k.TRANSITIVE_OBJECT_PROPERTY:
            roles.add_chain(vec[i64]([role, role]), role)
        elif kind == k.OBJECT_PROPERTY_DOMAIN or kind == k.DATA_PROPERTY_DOMAIN:
            self.absorber.add_inclusion(self.concepts.some(role, TOP), translator.concept(args[1]))
        else:
            translator.restricted.add(role)
            self.absorber.add_inclusion(TOP, self._everywhere(kind, role, args))

    def _everywhere(self, kind: i64, role: i64, args: tuple[Term, ...]) -> i64:
        """The concept that a range or a characteristic gives to every element."""
        concepts = self.concepts
        if kind == k.OBJECT_PROPERTY_RANGE:
            return concepts.all(role, self.translator.concept(args[1]))
        if kind == k.DATA_PROPERTY_RANGE:
            return concepts.all(role, self.translator.data_range(args[1]))
        if kind == k.REFLEXIVE_OBJECT_PROPERTY:
            return concepts.has_self(role)
        if kind == k.IRREFLEXIVE_OBJECT_PROPERTY:
            return concepts.has_self(role) ^ 1
        is_inverse = kind == k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY
        return concepts.at_most(1, role ^ 1 if is_inverse else role, TOP)

    def _add_subproperty(self, sub: Term, sup: Term) -> None:
        translator = self.translator
        terms = sub.args if sub.kind == k.OBJECT_PROPERTY_CHAIN else (sub,)
        links = vec[i64]([translator.role(term) for term in terms])
        name = sup.args[0] if sup.kind == k.OBJECT_INVERSE_OF else sup
        if name in _TOPS:
            return
        if len(links) == 1:
            self.roles.add_inclusion(links[0], translator.role(sup))
        else:
            self.roles.add_chain(links, translator.role(sup))

    def _equate(self, left: i64, right: i64) -> None:
        """An inclusion in the top property says nothing, and could make its chains irregular."""
        top = self.translator.object_properties.get(TOP_OBJECT_PROPERTY.text)
        if right & ~1 != top:
            self.roles.add_inclusion(left, right)
        if left & ~1 != top:
            self.roles.add_inclusion(right, left)

    def _define_built_in_properties(self) -> None:
        """A bottom property has no domain. The top one is an equivalence that reaches one hub."""
        translator = self.translator
        for bottom in (BOTTOM_OBJECT_PROPERTY, BOTTOM_DATA_PROPERTY):
            if translator.knows(bottom):
                self.absorber.add_inclusion(
                    self.concepts.some(translator.role(bottom), TOP), BOTTOM
                )
        if translator.knows(TOP_OBJECT_PROPERTY):
            top = translator.role(TOP_OBJECT_PROPERTY)
            self.roles.add_inclusion(top, top ^ 1)
            self.roles.add_chain(vec[i64]([top, top]), top)
            self.absorber.add_inclusion(TOP, self.concepts.some(top, translator.nominal(_HUB)))
