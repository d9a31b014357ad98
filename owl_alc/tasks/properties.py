"""The hierarchies of properties."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import TOP
from owl_alc.engine.tables import NONE, PairMap
from owl_alc.owl import kinds as k
from owl_alc.owl import vocabulary
from owl_alc.owl.terms import Term
from owl_alc.tasks.oracle import Oracle
from owl_alc.tasks.reduction import Subsumers, name_taxonomy, reduce
from owl_alc.tasks.taxonomy import BOTTOM as EMPTY
from owl_alc.tasks.taxonomy import TOP as UNIVERSAL
from owl_alc.tasks.taxonomy import Position, Taxonomy

if TYPE_CHECKING:
    from owl_alc.tasks.kernel import Kernel


def object_hierarchy(oracle: Oracle, names: list[str]) -> Taxonomy:
    top, bottom = vocabulary.TOP_OBJECT_PROPERTY.text, vocabulary.BOTTOM_OBJECT_PROPERTY.text
    known = oracle.translator.object_properties
    name_of = {known[name]: name for name in names if name not in (top, bottom)}
    above = _super_roles(oracle, list(name_of), set(name_of))
    universal = [role for role in name_of if above[role] and _is_universal(oracle, role)]
    return _taxonomy(oracle, name_of, above, universal, top, bottom)


def data_hierarchy(
    oracle: Oracle, names: list[str], is_included: Callable[[str, str], bool]
) -> Taxonomy:
    top, bottom = vocabulary.TOP_DATA_PROPERTY.text, vocabulary.BOTTOM_DATA_PROPERTY.text
    known = oracle.translator.data_properties
    name_of = {known[name]: name for name in names if name not in (top, bottom)}
    above = _super_data_roles(
        oracle, list(name_of), lambda sub, sup: is_included(name_of[sub], name_of[sup])
    )
    return _taxonomy(oracle, name_of, above, [], top, bottom)


def below_inverse(kernel: "Kernel") -> dict[str, list[str]]:
    """For each object property P that is not empty, the Q with P ⊑ Q⁻, and so with P⁻ ⊑ Q."""
    taxonomy = kernel.property_taxonomy(k.OBJECT_PROPERTY)
    names = [name for name, node in taxonomy.node_of.items() if node not in (UNIVERSAL, EMPTY)]
    with kernel:
        oracle = kernel.oracle()
        name_of = {oracle.translator.object_properties[name]: name for name in names}
        above = _super_roles(oracle, list(name_of), {role ^ 1 for role in name_of})
    return {name_of[role]: [name_of[sup ^ 1] for sup in sups] for role, sups in above.items()}


def property_position(
    taxonomy: Taxonomy, prop: Term, inclusions: Callable[[], dict[str, list[str]]]
) -> Position:
    """Where a property or its inverse stands. `inclusions` gives what `below_inverse` does."""
    is_inverse = prop.kind == k.OBJECT_INVERSE_OF
    name = prop.args[0].text if is_inverse else prop.text
    node = taxonomy.node_of.get(name, -1)
    if node < 0:
        return Position(node, [UNIVERSAL], [])
    if not is_inverse or node in (UNIVERSAL, EMPTY):  # those are their own inverses
        return taxonomy.position(node)
    known = inclusions()
    above = {UNIVERSAL, *(taxonomy.node_of[sup] for sup in known[name])}
    below = {taxonomy.node_of[sub] for sub, sups in known.items() if name in sups}
    if above & below:
        return taxonomy.position(min(above & below))
    parents = [each for each in sorted(above) if above.isdisjoint(taxonomy.children[each])]
    children = [each for each in sorted(below) if below.isdisjoint(taxonomy.parents[each])]
    return Position(-1, parents, children)


def inverse(prop: Term) -> Term:
    return prop.args[0] if prop.kind == k.OBJECT_INVERSE_OF else Term(k.OBJECT_INVERSE_OF, (prop,))


def _taxonomy(
    oracle: Oracle,
    name_of: dict[int, str],
    above: dict[int, list[int]],
    universal: list[int],
    top: str,
    bottom: str,
) -> Taxonomy:
    number_of = {role: index + 1 for index, role in enumerate(name_of)}
    everywhere = {0, *(number_of[role] for role in universal)}
    subsumers = Subsumers(len(name_of) + 1)
    subsumers.above[0] = vec[i64](sorted(everywhere))
    for role, sups in above.items():
        if sups:
            numbers = everywhere | {number_of[sup] for sup in sups}
            subsumers.above[number_of[role]] = vec[i64](sorted(numbers))
    return name_taxonomy(reduce(subsumers, oracle.control), [top, *name_of.values()], bottom)


def _is_universal(oracle: Oracle, role: int) -> bool:
    """Whether ∀R.M at one element forces M on all. Only a nominal can bring that about.

    Without one, two models side by side are a model.
    """
    kb, concepts = oracle.kb, oracle.kb.concepts
    if not kb.has_nominals:
        return False
    marker = concepts.new_atom()
    forall = concepts.all(role, marker)
    kb.admit(forall)
    if oracle.is_satisfiable(concepts.both(forall, marker ^ 1)):
        return False
    return not oracle.abox().model_concepts(forall, marker ^ 1)


def _super_roles(oracle: Oracle, roles: list[int], wanted: set[int]) -> dict[int, list[int]]:
    """For each object role, the wanted roles that are above it; [] if it is empty.

    With a fresh M for each S, R ⊑ S holds just if ∃R.∀S⁻.M ⊑ M. One model serves all S at once.
    Without a nominal, counting, a loop or a chain, only the told inclusions can hold.
    """
    kb, concepts = oracle.kb, oracle.kb.concepts
    role_of = PairMap()
    probes = vec[i64]()
    for role in sorted(wanted) if kb.can_imply_edges() else []:
        marker = concepts.new_atom()
        role_of.put(marker, 0, role)
        probes = append(probes, concepts.all(role ^ 1, marker))
    probe = concepts.conjunction(probes)
    found: dict[int, list[int]] = {}
    for role in roles:
        oracle.control.poll()
        found[role] = []
        if not oracle.is_satisfiable(concepts.some(role, TOP)):
            continue
        found[role] = [int(sup) for sup in kb.roles.supers.items(role) if sup in wanted]
        if probe == TOP:
            continue
        concept = concepts.some(role, probe)
        kb.admit(concept)
        possible = vec[i64]()
        for held in _one_label(oracle, concept):
            if role_of.get(held, 0) != NONE and not kb.roles.includes(role, role_of.get(held, 0)):
                possible = append(possible, held)
        for marker in oracle.subsumers_among(concept, possible):
            found[role].append(role_of.get(marker, 0))
    return found


def _one_label(oracle: Oracle, concept: i64) -> vec[i64]:
    """The label of a satisfiable concept's instance in some model."""
    context = oracle.context(concept)
    if context is not None and not context.insufficient:
        return context.concepts()
    tableau = oracle.tableau()
    tableau.model_concept(concept, vec[i64](), True)
    return tableau.graph.label(tableau.graph.representative(tableau.root))


def _super_data_roles(
    oracle: Oracle, roles: list[int], is_included: Callable[[int, int], bool]
) -> dict[int, list[int]]:
    """Likewise for data roles. P ⊑ Q needs ∃P ⊑ ∃Q, which leaves few pairs to `is_included`."""
    kb, concepts = oracle.kb, oracle.kb.concepts
    found: dict[int, list[int]] = {}
    for role in roles:
        oracle.control.poll()
        found[role] = []
        concept = concepts.some(role, TOP)
        if not oracle.is_satisfiable(concept):
            continue
        found[role] = [int(sup) for sup in kb.roles.supers.items(role) if sup in roles]
        asked = [
            concepts.role[held] for held in _one_label(oracle, concept) if concepts.generates(held)
        ]
        possible = vec[i64]()
        for other in roles:
            if other not in found[role] and any(kb.roles.includes(sub, other) for sub in asked):
                possible = append(possible, concepts.some(other, TOP))
        for candidate in oracle.subsumers_among(concept, possible):
            if is_included(role, concepts.role[candidate]):
                found[role].append(concepts.role[candidate])
    return found
