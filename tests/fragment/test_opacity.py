"""Where an opaque datatype is kept, every meaning that it could have gives the same answers."""

from random import Random

import pytest

from owl_alc.fragment.selection import select
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.reader import read_functional
from owl_alc.tasks.kernel import Kernel

# The datatype, and its two literals.
OPAQUE = (":T", '"x"^^:T', '"y"^^:T')
MEANINGS = [
    ('DataOneOf("1"^^xsd:integer)', '"1"^^xsd:integer', '"01"^^xsd:integer'),
    ("xsd:boolean", '"true"^^xsd:boolean', '"false"^^xsd:boolean'),
    ("xsd:decimal", '"2"^^xsd:decimal', '"1"^^xsd:decimal'),
]
# Of these, only what the literals stand for is open.
JSON = ("rdf:JSON", '"[1]"^^rdf:JSON', '"[ 1 ]"^^rdf:JSON')
JSON_MEANINGS = [
    ("xsd:hexBinary", '"0a"^^xsd:hexBinary', f'"{x}"^^xsd:hexBinary') for x in ("0A", "0B")
]
ANY = ("xsd:anyType", '"x"^^xsd:anyType', '"y"^^xsd:anyType')
ANY_MEANINGS = [("rdfs:Literal", *literals) for _, *literals in MEANINGS]
RESTRICTIONS = [
    "DataSomeValuesFrom({p} {r})",
    "DataAllValuesFrom({p} {r})",
    "DataHasValue({p} {v})",
    "DataMinCardinality({n} {p} {r})",
    "DataMaxCardinality({n} {p} {r})",
    "DataExactCardinality({n} {p} {r})",
]
AXIOMS = [
    *["SubClassOf({c} {x})", "DataPropertyAssertion({p} {i} {v})"] * 3,
    "SubClassOf({x} {c})",
    "EquivalentClasses({c} {x})",
    "ClassAssertion({c} {i})",
    "DataPropertyRange({p} {r})",
    "FunctionalDataProperty({p})",
    "SubDataPropertyOf(:d :e)",
    "DisjointDataProperties(:d :e)",
    "NegativeDataPropertyAssertion({p} {i} {v})",
    "SameIndividual(:a :b)",
]


def random_template(random):
    def fill(form, **more):
        return form.format(
            c=random.choice([":A", ":B"]),
            p=random.choice([":d", ":d", ":e"]),
            i=random.choice([":a", ":b"]),
            n=random.choice([0, 1, 1, 2]),
            r=random.choice(["{0}"] * 4 + ["rdfs:Literal", "xsd:integer", "DataComplementOf({0})"]),
            v=random.choice(["{1}", "{2}"] * 2 + ['"1"^^xsd:integer']),
            **more,
        )

    forms = random.choices(AXIOMS, k=random.randint(2, 5))
    return " ".join(fill(form, x=fill(random.choice(RESTRICTIONS))) for form in forms)


def read(template, meaning):
    text = f"Prefix(:=<urn:x#>) Ontology({template.format(*meaning)})"
    return read_functional(text, "", LoadOptions(), Control()).axioms


def answers(axioms):
    kernel = Kernel(axioms)
    asked = ["SubClassOf(:A :B)", "SubClassOf(:B :A)", "SubClassOf(:A owl:Nothing)"]
    asked += ["ClassAssertion(:A :a)", "ClassAssertion(:B :b)", "ClassAssertion(owl:Nothing :a)"]
    return [kernel.entails(read(text, ())) for text in asked]


@pytest.mark.parametrize(
    ("spelt", "meanings", "least"),
    [(OPAQUE, MEANINGS, 25), (JSON, JSON_MEANINGS, 70), (ANY, ANY_MEANINGS, 25)],
    ids=["opaque", "JSON", "anyType"],
)
def test_the_meaning_matters_only_where_it_is_reported(spelt, meanings, least):
    random = Random(1)
    harmless = 0
    for _ in range(120):
        template = random_template(random)
        given = answers(read(template, spelt))
        is_complete = not select(read(template, spelt), "full", Control()).omissions
        harmless += is_complete and spelt[0] in template.format(*spelt)
        for meaning in meanings:
            true = answers(read(template, meaning))
            assert given == true if is_complete else all(map(bool.__le__, given, true)), template
    assert harmless > least
