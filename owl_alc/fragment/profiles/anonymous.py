"""The restrictions on anonymous individuals: section 11.2 of the Structural Specification."""

from collections.abc import Iterator

from owl_alc.fragment.profiles.fault import Fault
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term

NEED_NAMED_INDIVIDUALS = (
    k.SAME_INDIVIDUAL,
    k.DIFFERENT_INDIVIDUALS,
    k.NEGATIVE_OBJECT_PROPERTY_ASSERTION,
    k.NEGATIVE_DATA_PROPERTY_ASSERTION,
    k.OBJECT_ONE_OF,
    k.OBJECT_HAS_VALUE,
)


def place_fault(term: Term) -> str:
    """Of one of `NEED_NAMED_INDIVIDUALS`."""
    if any(arg.kind == k.ANONYMOUS_INDIVIDUAL for arg in term.args):
        return f"{k.NAMES[term.kind]} cannot hold an anonymous individual"
    return ""


def forest_faults(axioms: list[Axiom]) -> Iterator[Fault]:
    """Anonymous individuals must form trees, each with a root that has at most one named link."""
    leaders: dict[Term, Term] = {}
    named_links: dict[Term, list[Axiom]] = {}

    def leader(member: Term) -> Term:
        while (above := leaders.setdefault(member, member)) != member:
            leaders[member] = member = leaders[above]
        return member

    for axiom in dict.fromkeys(a for a in axioms if a.kind == k.OBJECT_PROPERTY_ASSERTION):
        ends = [end for end in axiom.args[1:] if end.kind == k.ANONYMOUS_INDIVIDUAL]
        trees = [leader(end) for end in ends]
        if len(ends) == 1:
            named_links.setdefault(ends[0], []).append(axiom)
        elif ends and trees[0] == trees[1]:
            yield axiom, "it closes a cycle among anonymous individuals, which must form trees"
        elif ends:
            leaders[trees[0]] = trees[1]

    rooted = {leader(member) for member in leaders if len(named_links.get(member, [])) < 2}
    for member, links in named_links.items():
        if leader(member) not in rooted:
            rooted.add(leader(member))
            yield links[1], "each anonymous individual of this tree has two links with named ones"
