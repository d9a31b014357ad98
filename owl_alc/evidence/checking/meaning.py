"""What an axiom says, in the few forms that proofs use, and what it takes for it to be false."""

from itertools import combinations, pairwise
from typing import Final

from owl_alc.evidence.checking.facts import Different, Edge, Fact, Member, Same, edge, variable
from owl_alc.evidence.checking.forms import TOP, Forms, Role, role_of
from owl_alc.owl import kinds as k
from owl_alc.owl import vocabulary as owl
from owl_alc.owl.terms import Axiom, Term, subterms

SUBJECT: Final = variable("x")  # where a claim fails
_OBJECT: Final = variable("z")
HUB: Final = variable("u")  # any one element

_UNIVERSAL: Final = owl.TOP_OBJECT_PROPERTY

# Axioms that hold in every interpretation, by the built-in property that they describe.
BUILT_IN: Final = {
    _UNIVERSAL: [
        Axiom(k.SYMMETRIC_OBJECT_PROPERTY, (_UNIVERSAL,)),
        Axiom(k.TRANSITIVE_OBJECT_PROPERTY, (_UNIVERSAL,)),
        Axiom(k.SUB_CLASS_OF, (owl.THING, Term(k.OBJECT_HAS_VALUE, (_UNIVERSAL, HUB)))),
    ],
    owl.BOTTOM_OBJECT_PROPERTY: [
        Axiom(k.OBJECT_PROPERTY_DOMAIN, (owl.BOTTOM_OBJECT_PROPERTY, owl.NOTHING))
    ],
    owl.BOTTOM_DATA_PROPERTY: [
        Axiom(k.DATA_PROPERTY_DOMAIN, (owl.BOTTOM_DATA_PROPERTY, owl.NOTHING))
    ],
}

_UNREAD: Final = (k.DATATYPE_DEFINITION, k.HAS_KEY, k.RULE)


class Meaning:
    """An axiom is equivalent to all of these together, unless it is a key, rule or definition."""

    def __init__(self, axiom: Axiom, forms: Forms) -> None:
        self.axiom = axiom
        self.inclusions: list[tuple[int, int]] = []
        self.disjoint_classes: list[int] = []
        self.chains: list[tuple[tuple[Role, ...], Role]] = []  # R₁ ∘ … ∘ Rₙ ⊑ S
        self.disjoint_roles: list[tuple[Role, Role]] = []
        self.facts: list[Fact] = []
        self._forms = forms
        if not k.is_logical_axiom(axiom.kind):
            return
        if axiom.kind <= k.DISJOINT_UNION:
            self._read_class_axiom(axiom.kind, [forms.of(arg) for arg in axiom.args])
        elif axiom.kind <= k.FUNCTIONAL_DATA_PROPERTY:
            self._read_property_axiom(axiom.kind, axiom.args)
        elif axiom.kind not in _UNREAD:
            self._read_assertion(axiom.kind, axiom.args)

    def _read_class_axiom(self, kind: int, classes: list[int]) -> None:
        if kind == k.SUB_CLASS_OF:
            self.inclusions = [(classes[0], classes[1])]
        elif kind == k.DISJOINT_CLASSES:
            self.disjoint_classes = classes
        else:
            if kind == k.DISJOINT_UNION:
                self.disjoint_classes = classes[1:]
                classes = [classes[0], self._forms.disjunction(classes[1:])]
            self.inclusions = list(pairwise([*classes, classes[0]]))

    def _read_property_axiom(self, kind: int, args: tuple[Term, ...]) -> None:
        if kind in (k.SUB_OBJECT_PROPERTY_OF, k.SUB_DATA_PROPERTY_OF):
            links = args[0].args if args[0].kind == k.OBJECT_PROPERTY_CHAIN else args[:1]
            if role_of(args[1]).name not in (_UNIVERSAL, owl.TOP_DATA_PROPERTY):
                self.chains = [(tuple(map(role_of, links)), role_of(args[1]))]
            return
        role = role_of(args[0])
        if kind in (k.EQUIVALENT_OBJECT_PROPERTIES, k.EQUIVALENT_DATA_PROPERTIES):
            self.chains = [((sub,), sup) for sub, sup in pairwise([*map(role_of, args), role])]
        elif kind in (k.DISJOINT_OBJECT_PROPERTIES, k.DISJOINT_DATA_PROPERTIES):
            self.disjoint_roles = list(combinations(map(role_of, args), 2))
        elif kind == k.INVERSE_OBJECT_PROPERTIES:
            other = role_of(args[1])
            self.chains = [((role,), other.inverse), ((other,), role.inverse)]
        elif kind == k.SYMMETRIC_OBJECT_PROPERTY:
            self.chains = [((role,), role.inverse)]
        elif kind == k.ASYMMETRIC_OBJECT_PROPERTY:
            self.disjoint_roles = [(role, role.inverse)]
        elif kind == k.TRANSITIVE_OBJECT_PROPERTY:
            self.chains = [((role, role), role)]
        elif kind in (k.OBJECT_PROPERTY_DOMAIN, k.DATA_PROPERTY_DOMAIN):
            self.inclusions = [(self._forms.at_least(1, role, TOP), self._forms.of(args[1]))]
        else:
            self.inclusions = [(TOP, self._of_every_element(kind, role, args))]

    def _of_every_element(self, kind: int, role: Role, args: tuple[Term, ...]) -> int:
        forms = self._forms
        if kind in (k.OBJECT_PROPERTY_RANGE, k.DATA_PROPERTY_RANGE):
            return forms.only(role, forms.of(args[1]))
        if kind == k.REFLEXIVE_OBJECT_PROPERTY:
            return forms.loop(role)
        if kind == k.IRREFLEXIVE_OBJECT_PROPERTY:
            return -forms.loop(role)
        is_inverse = kind == k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY
        return -forms.at_least(2, role.inverse if is_inverse else role, TOP)

    def _read_assertion(self, kind: int, args: tuple[Term, ...]) -> None:
        if kind == k.SAME_INDIVIDUAL:
            self.facts = [Same(args[0], other) for other in args[1:]]
        elif kind == k.DIFFERENT_INDIVIDUALS:
            self.facts = [Different(args)]
        elif kind == k.CLASS_ASSERTION:
            self.facts = [Member(args[1], self._forms.of(args[0]))]
        elif kind == k.OBJECT_PROPERTY_ASSERTION:
            self.facts = [edge(args[1], role_of(args[0]), args[2])]
        else:
            has_value = k.DATA_HAS_VALUE if args[2].kind == k.LITERAL else k.OBJECT_HAS_VALUE
            form = self._forms.of(Term(has_value, (args[0], args[2])))
            self.facts = [Member(args[1], form if kind == k.DATA_PROPERTY_ASSERTION else -form)]


def denials(claim: Axiom | None, forms: Forms) -> list[list[Fact]] | None:
    """The ways in which a claim can fail, each as facts; None if facts cannot say that.

    To refute them all proves the claim. No claim stands for "the axioms are inconsistent".
    """
    if claim is None:
        return [[]]
    meaning = Meaning(claim, forms)
    roles = [role for _, role in meaning.chains] + [role for role, _ in meaning.disjoint_roles]
    if (
        claim.kind in _UNREAD
        or any(role.is_data for role in roles)
        or any(part.kind in (k.ANONYMOUS_INDIVIDUAL, k.VARIABLE) for part in subterms(claim))
    ):
        return None
    if claim.kind == k.REFLEXIVE_OBJECT_PROPERTY:
        return [_path_without((), role_of(claim.args[0]), forms)]
    pairs = [(sub, -sup) for sub, sup in meaning.inclusions]
    pairs += combinations(meaning.disjoint_classes, 2)
    cases: list[list[Fact]] = [[Member(SUBJECT, form) for form in pair] for pair in pairs]
    cases += [_path_without(links, role, forms) for links, role in meaning.chains]
    cases += [[edge(SUBJECT, role, _OBJECT) for role in pair] for pair in meaning.disjoint_roles]
    return cases + [[denial] for fact in meaning.facts for denial in _opposites(fact, forms)]


def _path_without(links: tuple[Role, ...], role: Role, forms: Forms) -> list[Fact]:
    between = [variable(f"x{place}") for place in range(1, len(links))]
    nodes = [SUBJECT, *between, _OBJECT] if links else [SUBJECT]
    path = [edge(nodes[place], link, nodes[place + 1]) for place, link in enumerate(links)]
    return [*path, Member(SUBJECT, forms.only(role, -forms.nominal(nodes[-1])))]


def _opposites(fact: Fact, forms: Forms) -> list[Fact]:
    if isinstance(fact, Member):
        return [Member(fact.node, -fact.form)]
    if isinstance(fact, Edge):
        return [Member(fact.source, forms.only(Role(fact.name), -forms.nominal(fact.target)))]
    if isinstance(fact, Same):
        return [Different((fact.left, fact.right))]
    return [Same(left, right) for left, right in combinations(fact.nodes, 2)]
