"""A classification that gives what it has when the time is up.

The answer under "el" comes first, since that takes bounded time. The full one gets the rest.
"""

from collections.abc import Iterator

from owl_alc.errors import IncompleteWarning, ReasoningTimeoutError
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, named, subterms
from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.results.classification import Classification, classify
from owl_alc.runtime.text import counted
from owl_alc.session.left_out import LeftOut
from owl_alc.session.session import Session
from owl_alc.tasks.established import Established
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.taxonomy import TOP, Taxonomy

TIME_RAN_OUT = "the time ran out"


def classify_in_time(session: Session) -> Classification:
    """Inside a call of the session. In strict mode nothing may be missing, so it raises."""
    if session.timeout is None or session.strict:
        return classify(session)
    bounded: Kernel | None = None
    try:
        kernel = session.kernel
        if session.logic != "el":
            bounded = Kernel(
                kernel.fragment.axioms, "el", session.control, session.settings, session.limits
            )
            if not bounded.is_consistent():
                return _inconsistent(session.left_out)
            bounded.types()
        kernel.classify_for_salvage()
        return classify(session)
    except ReasoningTimeoutError as error:
        session.add_blame(error)
        session.control.start(None)
        cause = str(error)
    if not session.is_read:
        result = Classification(
            True, Taxonomy([[THING.text], [NOTHING.text]], [[], []]), {}, [], str
        )
    else:
        result = _so_far(session, bounded)
    if result.consistent:
        missing = f"what more follows of {counted(len(result.undecided), 'undecided name')}"
        result.left_out.append(LeftOut(missing, f"{TIME_RAN_OUT}: {cause}", None))
        session.warn(f"inferences may be missing: {TIME_RAN_OUT}: {cause}", IncompleteWarning)
    return result


def is_cut_short(result: Classification) -> bool:
    return any(row.reason.startswith(TIME_RAN_OUT) for row in result.left_out[-1:])


def _inconsistent(left_out: list[LeftOut]) -> Classification:
    return Classification(False, Taxonomy([[], []], [[], []]), {}, left_out, str)


def _so_far(session: Session, bounded: Kernel | None) -> Classification:
    """Join the links that are known, by classifying them as an ontology of their own."""
    kernel = session.kernel
    found = kernel.salvage()
    _, taxonomy, types = (None, None, None) if bounded is None else bounded.known()
    axioms = [] if taxonomy is not None and types is not None else list(_told(session))
    if taxonomy is not None:
        axioms += _links(taxonomy, types or {})
    axioms += _beyond(found, taxonomy, types or {})
    joined = Kernel(axioms, "full", session.control)
    if not joined.is_consistent():
        return _inconsistent(session.left_out)
    taxonomy, types = joined.taxonomy(), joined.types()
    result = Classification(
        True, taxonomy, types, session.left_out, lambda iri: session.names.display(iri)
    )
    classes = taxonomy.node_of.keys() - {THING.text, NOTHING.text} - {*result.unsatisfiable}
    undecided = (classes - found.decided_classes) | (types.keys() - found.decided_individuals)
    result.undecided = sorted(undecided)
    return result


def _told(session: Session) -> Iterator[Axiom]:
    """Every name, and the links between names that are stated."""
    axioms = session.kernel.fragment.axioms
    kinds = (k.CLASS, k.NAMED_INDIVIDUAL)
    for name in dict.fromkeys(p for axiom in axioms for p in subterms(axiom) if p.kind in kinds):
        yield Axiom(k.DECLARATION, (name,))
    for axiom in axioms:
        is_link = axiom.kind in (k.SUB_CLASS_OF, k.EQUIVALENT_CLASSES, k.CLASS_ASSERTION)
        if is_link and all(arg.kind in kinds for arg in axiom.args):
            yield axiom


def _links(taxonomy: Taxonomy, types: dict[str, list[int]]) -> Iterator[Axiom]:
    groups = taxonomy.groups
    for group, parents in zip(groups, taxonomy.parents, strict=True):
        if len(group) > 1:
            yield Axiom(k.EQUIVALENT_CLASSES, tuple(named(k.CLASS, iri) for iri in group))
        yield from (_subclass(group[0], groups[parent][0]) for parent in parents)
    for individual, nodes in types.items():
        yield from (_instance(individual, groups[node][0]) for node in nodes)


def _beyond(
    found: Established, taxonomy: Taxonomy | None, types: dict[str, list[int]]
) -> Iterator[Axiom]:
    """What is established, but for what a hierarchy has already."""
    node_of = {} if taxonomy is None else taxonomy.node_of

    def is_new(names: list[str], nodes: list[int]) -> list[str]:
        known = {TOP} if taxonomy is None else taxonomy.above([*nodes, TOP])
        return [iri for iri in dict.fromkeys(names) if node_of.get(iri) not in known]

    for cls, above in found.above.items():
        own = [node_of[cls]] if cls in node_of else []
        yield from (_subclass(cls, sup) for sup in is_new(above, own))
    for individual, classes in found.types.items():
        yield from (
            _instance(individual, cls) for cls in is_new(classes, types.get(individual, []))
        )


def _subclass(sub: str, sup: str) -> Axiom:
    return Axiom(k.SUB_CLASS_OF, (named(k.CLASS, sub), named(k.CLASS, sup)))


def _instance(individual: str, cls: str) -> Axiom:
    return Axiom(k.CLASS_ASSERTION, (named(k.CLASS, cls), named(k.NAMED_INDIVIDUAL, individual)))
