"""rdflib graphs as sources, and `infer`."""

import pytest
from rdflib import RDF, Dataset, Graph, Literal, Namespace

import owl_alc
from owl_alc import Reasoner, infer

F = Namespace("http://example.org/farm#")
PREFIXES = f"""
@prefix : <{F}> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
SCHEMA = """
:eats a owl:ObjectProperty .
:Animal a owl:Class ; rdfs:subClassOf :Being .
:Grazer a owl:Class ; owl:equivalentClass [ owl:intersectionOf ( :Animal _:grazes ) ] .
:Sheep a owl:Class ; rdfs:subClassOf :Animal, _:grazes .
_:grazes a owl:Restriction ; owl:onProperty :eats ; owl:someValuesFrom :Grass .
"""
DATA = ":dolly a :Animal ; :eats :clover . :clover a :Grass ."
DIRECT = ":Grazer rdfs:subClassOf :Animal . :Sheep rdfs:subClassOf :Grazer . :dolly a :Grazer ."


def graph(text):
    return Graph().parse(data=PREFIXES + text, format="turtle")


def triples(text):
    return set(graph(text))


def test_exactly_the_new_triples_are_added_and_none_the_second_time():
    farm = graph(SCHEMA + DATA)
    before = set(farm)
    new = infer(farm)
    assert set(new) == triples(DIRECT)
    assert set(farm) == before | set(new)
    assert ":dolly a :Grazer" in new.serialize(format="turtle")
    assert len(infer(farm)) == 0


def test_the_closure():
    more = ":Grazer rdfs:subClassOf :Being . :Sheep rdfs:subClassOf :Being . :dolly a :Being ."
    assert set(infer(graph(SCHEMA + DATA), direct=False)) == triples(DIRECT + more)


def test_an_empty_graph_can_take_the_inferences():
    farm, into = graph(SCHEMA + DATA), Graph()
    size = len(farm)
    assert set(infer(farm, into=into)) == set(into) == triples(DIRECT)
    assert (len(farm), len(infer(farm, into=into))) == (size, 0)


def test_equivalent_and_unsatisfiable_classes():
    text = """
    :A a owl:Class ; rdfs:subClassOf :B, :Top . :B a owl:Class ; rdfs:subClassOf :A . :a a :A .
    :Odd a owl:Class ; rdfs:subClassOf :A ; owl:disjointWith :B .
    """
    assert set(infer(graph(text))) == triples("""
    :A owl:equivalentClass :B . :B owl:equivalentClass :A ; rdfs:subClassOf :Top . :a a :B .
    :Odd owl:equivalentClass owl:Nothing .
    """)


def test_property_values_come_with_same_as():
    text = """
    :mother a owl:ObjectProperty, owl:FunctionalProperty ; owl:inverseOf :young .
    :young a owl:ObjectProperty .
    :tag a owl:DatatypeProperty . :id a owl:DatatypeProperty ; rdfs:subPropertyOf :tag .
    :lamb :mother :dolly, :ewe ; :id "7"^^xsd:int, "x", "y"@en, 1.50 ; :tag 1.5 .
    """
    assert len(infer(graph(text))) == 0
    farm = graph(text)
    assert set(infer(farm, property_values=True)) == triples("""
    :dolly owl:sameAs :ewe ; :young :lamb . :ewe owl:sameAs :dolly ; :young :lamb .
    :lamb :tag "7"^^xsd:int, "x", "y"@en .
    """)
    assert len(infer(farm, property_values=True)) == 0


@pytest.mark.parametrize("union", [False, True])
def test_a_dataset_is_read_whole_and_written_in_its_default_graph(union):
    dataset = Dataset(default_union=union)
    dataset.graph(F.schema).parse(data=PREFIXES + SCHEMA, format="turtle")
    dataset.graph(F.data).parse(data=PREFIXES + DATA, format="turtle")
    assert set(infer(dataset)) == triples(DIRECT)
    assert set(dataset.graph("urn:x-rdflib:default")) == triples(DIRECT)
    assert len(infer(dataset)) == 0


def test_a_named_graph_is_read_alone():
    dataset = Dataset()
    dataset.graph(F.schema).parse(data=PREFIXES + SCHEMA, format="turtle")
    dataset.graph(F.data).parse(data=PREFIXES + DATA, format="turtle")
    assert (F.dolly, RDF.type, F.Grazer) not in infer(dataset.graph(F.schema))


def test_names_come_back_as_rdflib_terms():
    reasoner = Reasoner(graph(SCHEMA + DATA + ":age a owl:DatatypeProperty . :dolly :age 6 ."))
    assert reasoner.superclasses(F.Sheep, direct=True) == [F.Grazer]
    assert reasoner.instances("eats some Grass") == [F.dolly]
    assert reasoner.property_values(F.dolly, F.age) == [Literal(6)]


def test_an_import_is_missing_unless_one_of_the_graphs_holds_it():
    data = graph(f"<urn:data> a owl:Ontology ; owl:imports <urn:schema> . {DATA}")
    schema = graph(f"<urn:schema> a owl:Ontology . {SCHEMA}")
    assert Reasoner([data, schema], strict=True).is_instance(F.dolly, F.Grazer)
    with pytest.warns(owl_alc.IncompleteWarning, match="urn:schema"):
        infer(data)


@pytest.mark.parametrize(
    ("text", "options", "error", "said"),
    [
        (
            ":age a owl:DatatypeProperty ; rdfs:range xsd:double . :dolly :age 1.5 .",
            {},
            owl_alc.InconsistentOntologyError,
            "the value '1.5' is an xsd:decimal, and age takes xsd:double",
        ),
        ("", {"timeout": 0}, owl_alc.ReasoningTimeoutError, "no answer"),
        (
            ":eats a owl:TransitiveProperty .",
            {"logic": "alc", "strict": True},
            owl_alc.UnsupportedAxiomError,
            "Transitive",
        ),
        ("", {"into": "out.ttl"}, TypeError, "into must be an rdflib Graph or Dataset, not str"),
    ],
)
def test_nothing_is_written_on_an_error(text, options, error, said):
    farm = graph(SCHEMA + DATA + text)
    before = set(farm)
    with pytest.raises(error, match=said):
        infer(farm, **options)
    assert set(farm) == before


def test_an_interrupt_while_writing_is_undone():
    class Interrupted(Graph):
        def add(self, triple):
            super().add(triple)
            if len(self) == 3:
                raise KeyboardInterrupt

    into = Interrupted()
    into.add(kept := (F.dolly, RDF.type, F.Grazer))
    with pytest.raises(KeyboardInterrupt):
        infer(graph(SCHEMA + DATA), into=into)
    assert set(into) == {kept}
