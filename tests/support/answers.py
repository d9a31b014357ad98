"""Every task of a kernel as a verdict on single axioms, so that all answers can be compared."""

from itertools import combinations, product

from owl_alc.engine.settings import Settings
from owl_alc.owl import kinds as k
from owl_alc.owl import vocabulary as v
from owl_alc.runtime.control import Control
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.taxonomy import BOTTOM, TOP
from tests.support import notation as n
from tests.support.grammar import LITERALS
from tests.support.semantics import value_of

SWITCHES = [name for name in dir(Settings()) if name[0] != "_" and getattr(Settings(), name)]
INCONSISTENT = n.subclass(v.THING, v.NOTHING)


def kernel_for(axioms, off=(), seconds=60, logic="full", eager=False):
    """A kernel with some optimisations off. The deadline turns an endless search into a failure."""
    control = Control()
    control.start(seconds)
    axioms = n.parse(axioms) if isinstance(axioms, str) else axioms
    return Kernel(axioms, logic, control, Settings(**dict.fromkeys(off, False), eager=eager))


def is_below(taxonomy, sub, sup):
    return sub == BOTTOM or sup == TOP or sup in taxonomy.above([sub])


def _inclusions(taxonomy, kind, members):
    for sub, sup in product(members, repeat=2):
        if sub != sup:
            nodes = taxonomy.node_of[sub.text], taxonomy.node_of[sup.text]
            yield n.axiom(kind, sub, sup), is_below(taxonomy, *nodes)


def _classes(axioms):
    return [v.THING, v.NOTHING, *n.names(axioms, k.CLASS)]


def classification(kernel, axioms):
    return dict(_inclusions(kernel.taxonomy(), k.SUB_CLASS_OF, _classes(axioms)))


def realisation(kernel, axioms):
    taxonomy, types = kernel.taxonomy(), kernel.types()
    return {
        n.instance(member, cls): taxonomy.node_of[cls.text] in taxonomy.above(types[member.text])
        for member in n.names(axioms, k.NAMED_INDIVIDUAL)
        for cls in n.names(axioms, k.CLASS)
    }


def location(kernel, axioms, concept):
    taxonomy, position = kernel.taxonomy(), kernel.locate(concept)
    own = [position.node] if position.node >= 0 else []
    verdicts = {}
    for cls in _classes(axioms):
        node = taxonomy.node_of[cls.text]
        above = any(is_below(taxonomy, each, node) for each in own + position.parents)
        below = any(is_below(taxonomy, node, each) for each in [*own, *position.children, BOTTOM])
        verdicts |= {n.subclass(concept, cls): above, n.subclass(cls, concept): below}
    return verdicts


def retrieval(kernel, axioms, concept):
    found = kernel.instances(concept)
    members = n.names(axioms, k.NAMED_INDIVIDUAL)
    return {n.instance(member, concept): member.text in found for member in members}


def property_hierarchies(kernel, axioms):
    roles = n.names(axioms, k.OBJECT_PROPERTY)
    built_in = [v.TOP_OBJECT_PROPERTY, v.BOTTOM_OBJECT_PROPERTY]
    taxonomy = kernel.property_taxonomy(k.OBJECT_PROPERTY)
    verdicts = dict(_inclusions(taxonomy, k.SUB_OBJECT_PROPERTY_OF, roles + built_in))
    members = [*n.names(axioms, k.DATA_PROPERTY), v.BOTTOM_DATA_PROPERTY]
    taxonomy = kernel.property_taxonomy(k.DATA_PROPERTY)
    return verdicts | dict(_inclusions(taxonomy, k.SUB_DATA_PROPERTY_OF, members))


def object_values(kernel, axioms):
    verdicts = {}
    for prop in n.names(axioms, k.OBJECT_PROPERTY):
        found = kernel.object_values(prop)
        for source, target in product(n.names(axioms, k.NAMED_INDIVIDUAL), repeat=2):
            verdicts[n.related(source, prop, target)] = target.text in found.get(source.text, [])
    return verdicts


def data_values(kernel, axioms):
    verdicts = {}
    for prop in n.names(axioms, k.DATA_PROPERTY):
        found = kernel.data_values(prop)
        for source in n.names(axioms, k.NAMED_INDIVIDUAL):
            values = [value_of(literal) for literal in found.get(source.text, [])]
            for literal in dict.fromkeys(LITERALS):
                claim = n.axiom(k.DATA_PROPERTY_ASSERTION, prop, source, literal)
                verdicts[claim] = value_of(literal) in values
    return verdicts


def same_individuals(kernel, axioms):
    same = {pair for group in kernel.same_individuals() for pair in combinations(group, 2)}
    return {
        n.axiom(k.SAME_INDIVIDUAL, left, right): (left.text, right.text) in same
        for left, right in combinations(n.names(axioms, k.NAMED_INDIVIDUAL), 2)
    }


def verdicts(kernel, axioms, tasks=(classification, realisation)):
    """Whether each axiom that the tasks speak of follows."""
    if not kernel.is_consistent():
        return {INCONSISTENT: True}
    found = {INCONSISTENT: False}
    for task in tasks:
        found |= task(kernel, axioms)
    return found


def disagreements(found, decide):
    """The verdicts that `decide`, a function of an axiom, does not share, as text."""
    return [
        f"{'' if verdict else 'not '}{n.show(claim)}"
        for claim, verdict in found.items()
        if decide(claim) != verdict
    ]
