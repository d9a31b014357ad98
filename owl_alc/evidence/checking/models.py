"""The checker of models: it evaluates every axiom, and looks for an element that breaks it."""

from collections import Counter
from collections.abc import Callable, Iterable, Set
from itertools import combinations, pairwise, permutations

from owl_alc.evidence.checking.datatypes import Datatypes
from owl_alc.evidence.checking.dl_safe import body_and_head, holds, matches
from owl_alc.evidence.checking.interpretation import (
    Denotations,
    Interpretation,
    UninterpretedError,
)
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import TOP_DATA_PROPERTY


def model_fault(
    interpretation: Interpretation,
    axioms: list[Axiom],
    broken: tuple[Axiom, int | None] | None,
    datatypes: Datatypes,
    poll: Callable[[], None] = lambda: None,
) -> str | None:
    """Why it is no model of the axioms, or does not break a claim at its witness; else None."""
    denoted = Denotations(interpretation, datatypes)
    if not denoted.domain or not interpretation.elements_used() <= denoted.domain:
        return "the list of elements is empty, or lacks one that is used"
    try:
        for axiom in axioms:
            poll()
            if k.is_logical_axiom(axiom.kind) and (breakers := breakers_of(axiom, denoted)):
                place = f" at {axiom.location}" if axiom.location else ""
                return f"element {min(breakers)} breaks the {k.NAMES[axiom.kind]} axiom{place}"
        if broken is not None and broken[1] not in breakers_of(broken[0], denoted):
            return "the witness does not show what was asked"
    except UninterpretedError as error:
        return f"the individual {error} has no element"
    return None


def breakers_of(axiom: Axiom, denoted: Denotations) -> Set[int]:
    """The elements at which an axiom fails: all of them, if it fails at none in particular."""
    kind, args = axiom.kind, axiom.args
    if kind <= k.DISJOINT_UNION:
        return _of_class_axiom(kind, [denoted.instances(arg) for arg in args])
    if kind <= k.FUNCTIONAL_DATA_PROPERTY:
        return _of_property_axiom(kind, args, denoted)
    if kind == k.DATATYPE_DEFINITION:
        rests = [[left, Term(k.DATA_COMPLEMENT_OF, (right,))] for left, right in permutations(args)]
        differ = any(denoted.datatypes.can_choose([rest], [1], []) for rest in rests)
        return denoted.domain if differ else set()
    if kind in (k.HAS_KEY, k.RULE):
        return _of_rule(axiom, denoted)
    return _of_assertion(kind, args, denoted)


def _repeated(elements: Iterable[int]) -> set[int]:
    return {element for element, count in Counter(elements).items() if count > 1}


def _of_class_axiom(kind: int, classes: list[frozenset[int]]) -> Set[int]:
    if kind == k.SUB_CLASS_OF:
        return classes[0] - classes[1]
    if kind == k.EQUIVALENT_CLASSES:
        return frozenset().union(*classes) - frozenset.intersection(*classes)
    if kind == k.DISJOINT_CLASSES:
        return _repeated(element for members in classes for element in members)
    uncovered = classes[0] ^ frozenset().union(*classes[1:])
    return uncovered | _of_class_axiom(k.DISJOINT_CLASSES, classes[1:])


def _of_property_axiom(kind: int, args: tuple[Term, ...], denoted: Denotations) -> Set[int]:
    prop = args[0]
    inverse = Term(k.OBJECT_INVERSE_OF, (prop,))
    if kind in (k.SUB_OBJECT_PROPERTY_OF, k.SUB_DATA_PROPERTY_OF):
        return set() if args[1] == TOP_DATA_PROPERTY else _outside([(prop, args[1])], denoted)
    if kind in (k.EQUIVALENT_OBJECT_PROPERTIES, k.EQUIVALENT_DATA_PROPERTIES):
        return _outside(pairwise([*args, prop]), denoted)
    if kind == k.INVERSE_OBJECT_PROPERTIES:
        return _outside(permutations([inverse, args[1]], 2), denoted)
    if kind == k.SYMMETRIC_OBJECT_PROPERTY:
        return _outside([(prop, inverse)], denoted)
    if kind == k.TRANSITIVE_OBJECT_PROPERTY:
        return _outside([(Term(k.OBJECT_PROPERTY_CHAIN, (prop, prop)), prop)], denoted)
    if kind in (k.DISJOINT_OBJECT_PROPERTIES, k.DISJOINT_DATA_PROPERTIES):
        return _sharing(args, denoted)
    if kind == k.ASYMMETRIC_OBJECT_PROPERTY:
        return _sharing((prop, inverse), denoted)
    if kind in (k.OBJECT_PROPERTY_DOMAIN, k.DATA_PROPERTY_DOMAIN):
        return denoted.relation(prop).keys() - denoted.instances(args[1])
    if kind in (k.OBJECT_PROPERTY_RANGE, k.DATA_PROPERTY_RANGE):
        only = k.DATA_ALL_VALUES_FROM if kind == k.DATA_PROPERTY_RANGE else k.OBJECT_ALL_VALUES_FROM
        return denoted.domain - denoted.instances(Term(only, args))
    if kind in (k.REFLEXIVE_OBJECT_PROPERTY, k.IRREFLEXIVE_OBJECT_PROPERTY):
        loops = denoted.instances(Term(k.OBJECT_HAS_SELF, (prop,)))
        return denoted.domain - loops if kind == k.REFLEXIVE_OBJECT_PROPERTY else loops
    function = inverse if kind == k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY else prop
    return {source for source, targets in denoted.relation(function).items() if len(targets) > 1}


def _outside(inclusions: Iterable[tuple[Term, ...]], denoted: Denotations) -> set[int]:
    return {
        source
        for sub, sup in inclusions
        for source, targets in denoted.relation(sub).items()
        if not targets <= denoted.targets(sup, source)
    }


def _sharing(properties: tuple[Term, ...], denoted: Denotations) -> set[int]:
    return {
        source
        for left, right in combinations(properties, 2)
        for source, targets in denoted.relation(left).items()
        if not targets.isdisjoint(denoted.targets(right, source))
    }


def _of_rule(axiom: Axiom, denoted: Denotations) -> Set[int]:
    """A key fails at the individuals that it equates."""
    _, head = body_and_head(axiom)
    failures = (
        binding
        for binding in matches(axiom, denoted)
        if not head or not all(holds(atom, binding, denoted) for atom in head)
    )
    if axiom.kind == k.HAS_KEY:
        return {binding[head[0].args[0]] for binding in failures}
    return denoted.domain if next(failures, None) is not None else set()


def _of_assertion(kind: int, args: tuple[Term, ...], denoted: Denotations) -> Set[int]:
    if kind == k.SAME_INDIVIDUAL:
        elements = {denoted.of(arg) for arg in args}
        return elements if len(elements) > 1 else set()
    if kind == k.DIFFERENT_INDIVIDUALS:
        return _repeated(denoted.of(arg) for arg in args)
    subject = denoted.of(args[1])
    if kind == k.CLASS_ASSERTION:
        holds = subject in denoted.instances(args[0])
    else:
        is_positive = kind in (k.OBJECT_PROPERTY_ASSERTION, k.DATA_PROPERTY_ASSERTION)
        holds = (denoted.of(args[2]) in denoted.targets(args[0], subject)) == is_positive
    return set() if holds else {subject}
