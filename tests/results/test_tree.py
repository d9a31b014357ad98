from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, named
from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.results.novelty import Novelty
from owl_alc.results.tree import Tree
from owl_alc.tasks.taxonomy import TOP, Taxonomy


def taxonomy(groups, parents):
    return Taxonomy([[THING.text], [NOTHING.text], *groups], [[], [], *parents])


def test_a_deep_hierarchy_takes_short_lines():
    depth = 50_000
    chain = taxonomy(
        [[f"C{n}"] for n in range(depth)], [[TOP], *([n + 1] for n in range(1, depth))]
    )
    lines = list(Tree(chain, {}, str).lines())
    assert len(lines) == depth + 1
    assert lines[-1].strip() == "[50000] C49999"
    assert max(map(len, lines)) < 120


def test_shared_subtrees_are_drawn_once():
    levels = 60  # with two classes each, both below both of the level above: 2**60 paths
    groups = [[f"C{n}"] for n in range(2 * levels)]
    parents = [[TOP] if n < 2 else [n // 2 * 2, n // 2 * 2 + 1] for n in range(2 * levels)]
    lines = list(Tree(taxonomy(groups, parents), {}, str).lines())
    assert len(lines) == 1 + sum(map(len, parents))


def test_only_equivalences_that_join_stated_ones_are_new():
    def equivalent(names):
        return Axiom(k.EQUIVALENT_CLASSES, tuple(named(k.CLASS, name) for name in names))

    stated = [equivalent("AB"), equivalent("BC"), equivalent("DE")]
    novelty = Novelty(stated, taxonomy([list("ABCDEF")], [[TOP]]), {})
    assert novelty.axioms() == [equivalent("AD"), equivalent("AF")]
    assert (
        Novelty(stated + novelty.axioms(), taxonomy([list("ABCDEF")], [[TOP]]), {}).axioms() == []
    )


def test_individuals_with_no_type_come_after_the_classes():
    lines = list(Tree(taxonomy([["Z"]], [[TOP]]), {"a": [TOP], "b": [2]}, str).lines())
    assert lines == ["Thing", "├── Z", "│   └── • b", "└── • a"]
