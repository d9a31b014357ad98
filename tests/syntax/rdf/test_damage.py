"""One damaged triple never leads to a wrong inference, and a misspelt word never goes unsaid."""

from collections import Counter
from random import Random

import pytest

from owl_alc.errors import ParseError
from owl_alc.files.saving import serialize
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.reserved_words import DRAFTS, WORDS, split
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SWRL
from tests.support import answers, generators
from tests.syntax.rdf.snippets import from_turtle

PROFILES = ["shiq", "sroiq", "sroiq_d", "keys_and_rules"]
# Without one of these, a name's kind is open. Each choice gives a well-formed graph.
KINDS = [OWL + "ObjectProperty", OWL + "DatatypeProperty", SWRL + "Variable"]
CHOICES = [*KINDS, OWL + "AnnotationProperty", OWL + "NamedIndividual"]


def graph_of(axioms):
    ontology = Ontology()
    ontology.axioms = [Axiom(axiom.kind, axiom.args) for axiom in axioms]
    lines = serialize(ontology, "ntriples").splitlines()[1:]  # without the header
    return [line.removesuffix(" .").split(" ", 2) for line in lines]


def read(graph):
    return from_turtle("".join(f"{s} {p} {o} .\n" for s, p, o in graph))


def misspelt(iri, random):
    namespace, word = split(iri)
    while namespace + word in WORDS:
        at = random.randrange(len(word) - 1)
        start, first, second, end = word[:at], word[at], word[at + 1], word[at + 2 :]
        word = start + random.choice([second, second + first, first.swapcase() + second]) + end
    return namespace + word


def near(iri, random):
    namespace, word = split(iri)
    others = [
        namespace.replace("http:", "https:"),
        namespace.replace("www.", ""),
        namespace[:-1] + "/",
    ]
    others += [other for other in (OWL, RDF, RDFS) if other + word not in WORDS]
    return random.choice(others) + word


DAMAGES = {
    "misspelt": misspelt,
    "near": near,
    "foreign": lambda iri, random: "http://example.org/other#" + split(iri)[1],
    "dropped": None,
}


def places(graph):
    """Each reserved word, with its row and column. Rare words get as many turns as common ones."""
    found = {}
    for row, triple in enumerate(graph):
        for column, node in enumerate(triple):
            if node[1:-1] in WORDS:
                found.setdefault(node[1:-1], []).append((row, column))
    return found


def inferences(axioms, names):
    """Those that speak of no other names."""
    found = answers.verdicts(answers.kernel_for(axioms), axioms)
    return [
        claim
        for claim, holds in found.items()
        if holds and {part for part in subterms(claim) if k.is_entity(part.kind)} <= names
    ]


def all_follow(claims, axioms):
    kernel = answers.kernel_for(axioms)
    return all(kernel.entails([claim]) for claim in claims)


def meaning(axiom):
    """Anonymous individuals are numbered by first use, so their labels do not count."""
    if axiom.kind == k.ANONYMOUS_INDIVIDUAL:
        return Term(axiom.kind)
    return Term(axiom.kind, tuple(map(meaning, axiom.args)), axiom.text)


@pytest.mark.parametrize("damage", DAMAGES)
def test_one_damaged_triple(damage, cases=120):
    seen = Counter()
    for seed in range(cases):
        random = Random(f"{damage} {seed}")
        graph = graph_of(generators.ontology(random.choice(PROFILES), seed))
        original = read(graph)
        assert not original.omissions
        words = places(graph)
        word = random.choice(sorted(words))
        row, column = random.choice(words[word])
        triple = list(graph[row])
        if DAMAGES[damage]:
            triple[column] = f"<{DAMAGES[damage](word, random)}>"
        others = graph[:row] + graph[row + 1 :]
        where = f"seed {seed}: {graph[row]} became {triple}"
        try:
            damaged = read(others + [triple] * bool(DAMAGES[damage]))
        except ParseError as error:
            assert damage in ("dropped", "foreign") and "RDF list" in error.cause, where
            continue

        is_end_of_list = word == RDF + "nil" and triple[column].startswith("<" + RDF)
        if damage in ("misspelt", "near") and not is_end_of_list:
            assert damaged.omissions, where
        if is_end_of_list and graph[row][1] == f"<{RDF}rest>":
            assert logical(damaged) == logical(original), where

        names = {part for axiom in original.axioms for part in subterms(axiom)}
        claims = inferences(damaged.axioms, names | set(subterms(answers.INCONSISTENT)))
        readings = [original]
        if graph[row][2][1:-1] in KINDS:
            readings += [read([*others, [*graph[row][:2], f"<{kind}>"]]) for kind in CHOICES]
        assert any(all_follow(claims, each.axioms) for each in readings), where
        # Sharper, as few axioms decide an inference: nothing is read that was not there.
        if len(readings) == 1 and column != 0 and (column == 1 or graph[row][1] == f"<{RDF}type>"):
            invented = logical(damaged) - logical(original)
            assert all("other#" in repr(axiom) for axiom in invented), where
        seen["weaker"] += bool(logical(original) - logical(damaged))
    assert seen["weaker"] > cases / 4


def logical(ontology):
    return {meaning(axiom) for axiom in ontology.axioms if k.is_logical_axiom(axiom.kind)}


def test_a_word_in_the_namespace_of_a_draft_changes_nothing():
    for seed in range(40):
        graph = graph_of(generators.ontology("sroiq_d", seed))
        drafted = [[node.replace(OWL, DRAFTS[seed % 2]) for node in triple] for triple in graph]
        assert (read(drafted).axioms, read(drafted).omissions) == (read(graph).axioms, [])
