from contextlib import suppress

import pytest

from owl_alc.errors import ParseError
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.obo.identifiers import OBO, OBO_IN_OWL
from owl_alc.syntax.obo.translation import read_obo
from tests.syntax.random_terms import Generator
from tests.syntax.rdf.snippets import logical, short

HEADER = "format-version: 1.4\nidspace: T t:\n"
CLAUSES = {
    "Term": {
        "is_a: T:B ! the parent": "SubClassOf(:A :B)",
        "is_a: T:B!parent": "SubClassOf(:A :B)",
        "is_a:T:B! the parent": "SubClassOf(:A :B)",
        "relationship: T:r T:B!whole": "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
        'is_a: T:B {source="a ! b"}': "SubClassOf(:A :B)",
        "relationship: T:r T:B": "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
        'relationship: T:r T:B {cardinality="2"}': "SubClassOf(:A ObjectExactCardinality(2 :r :B))",
        "relationship: T:r T:B {all_only=true}": "SubClassOf(:A ObjectAllValuesFrom(:r :B))",
        'is_a: T:B {gci_relation="T:r", gci_filler="T:C"}': (
            "SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :C)) :B)"
        ),
        "intersection_of: T:B\nintersection_of: T:r T:C": (
            "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C)))"
        ),
        "union_of: T:B\n[Term]\nid: T:A\nunion_of: T:C": (
            "EquivalentClasses(:A ObjectUnionOf(:B :C))"
        ),
        "disjoint_from: T:B": "DisjointClasses(:A :B)",
        "relationship: r T:B\n[Typedef]\nid: r\nxref: T:r": (
            "SubClassOf(:A ObjectSomeValuesFrom(:r :B))"
        ),
        "relationship: m T:B\nis_a: T:C\n[Typedef]\nid: m\nis_metadata_tag: true": (
            "SubClassOf(:A :C)"
        ),
    },
    "Typedef": {
        "is_a: T:r": "SubObjectPropertyOf(:A :r)",
        "range: T:B": "ObjectPropertyRange(:A :B)",
        "is_transitive: true\nis_symmetric: false": "TransitiveObjectProperty(:A)",
        "transitive_over: T:r": "SubObjectPropertyOf(ObjectPropertyChain(:A :r) :A)",
        "holds_over_chain: T:r T:s": "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :A)",
    },
    "Instance": {
        "instance_of: T:B": "ClassAssertion(:B :A)",
        "relationship: T:r T:b": "ObjectPropertyAssertion(:r :A :b)",
    },
}
CASES = [
    (f"[{kind}]\nid: T:A\n{clause}\n", axiom)
    for kind, clauses in CLAUSES.items()
    for clause, axiom in clauses.items()
]
ANNOTATED = r"""[Term]
id: GO:1
name: wow! {sic}
def: "Says \"no\"!" [PMID:1, ISBN:2 "a book"] {by="me"}
synonym: "other" EXACT []
property_value: T:size "1" xsd:integer
"""


def read(body, **options):
    return read_obo(HEADER + body, "t.obo", LoadOptions(**options), Control(), "file:///in/t.obo")


@pytest.mark.parametrize(("stanza", "axiom"), CASES)
def test_logical_clauses(stanza, axiom):
    ontology = read(stanza)
    assert (logical(ontology), ontology.omissions) == ([axiom], [])


def test_the_header():
    ontology = read(
        "ontology: go\ndata-version: 1\nimport: ro\nimport: near.obo\n"
        r"owl-axioms: Prefix(:=<t:>)\nOntology(SubClassOf(:A :B))"
    )
    assert (ontology.iri, ontology.version_iri) == (OBO + "go.owl", OBO + "go/1/go.owl")
    assert ontology.imports == [OBO + "ro.owl", "file:///in/near.obo"]
    assert logical(ontology) == ["SubClassOf(:A :B)"] and ontology.axioms[0].line == 7


def test_annotations():
    assert read(ANNOTATED).labels[OBO + "GO_1"][0].text == "wow! {sic}"
    *_, definition, synonym, size = read(ANNOTATED, annotations=True).annotation_axioms
    assert definition.args[2].text == 'Says "no"!'
    assert [note.args[1].text for note in definition.annotations] == ["me", "PMID:1", "ISBN:2"]
    assert synonym.args[0].text == OBO_IN_OWL + "hasExactSynonym"
    assert short(size.args[2]) == '"1"^^xsd:integer'


@pytest.mark.parametrize(
    ("clause", "cause"),
    [
        ("is_a", "expected `tag: value`"),
        ("is_a:", "one identifier"),
        ("relationship: T:r", "two identifiers"),
        ('is_a: T:B {gci_relation="T:r', "one identifier"),
        ('def: "cut sho', "never closed"),
        ("[Ter", "expected `tag: value`"),
        ("[Term]", "has no id"),
    ],
)
def test_a_file_cut_inside_a_clause_is_refused(clause, cause):
    with pytest.raises(ParseError, match=rf"t\.obo:5: .*{cause}"):
        read(f"[Term]\nid: T:A\n{clause}")


def test_half_a_definition_is_left_out():
    ontology = read("[Term]\nid: T:A\nintersection_of: T:B")
    assert logical(ontology) == [] and ontology.omissions[0].location == "t.obo:5"


def test_damaged_text_gives_an_answer_or_a_parse_error():
    text, answers = ANNOTATED + "".join(stanza for stanza, _ in CASES), 0
    for seed in range(300):
        with suppress(ParseError):
            damaged = Generator(seed).damaged(text, [*'[]{}"\\!:=,\n '])
            answers += bool(read(damaged, annotations=True).axioms)
    assert 0 < answers < 300
