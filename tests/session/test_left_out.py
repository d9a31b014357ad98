"""The warning about what is left out, and other messages."""

import pytest

from owl_alc import IncompleteWarning, OwlAlcError, ParseError, Reasoner, UnsupportedAxiomError
from tests.syntax.rdf.snippets import TURTLE_HEAD

LONG = "https://ontologies.example.org/finance/2031/release/Agreements"


def warning(source, **options):
    with pytest.warns(IncompleteWarning) as caught:
        Reasoner(source, **options).is_consistent()
    [only] = caught
    return str(only.message)


def test_many_omissions_take_a_few_short_lines_in_the_users_names(ofn, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    ofn(
        *(f"Import(<{LONG}/Part{number}/>)" for number in range(12)),
        "TransitiveObjectProperty(:r)",
        'AnnotationAssertion(rdfs:label :C0 "first class")',
        *(f"SubClassOf(:C{number} ObjectMaxCardinality(1 :r))" for number in range(30)),
        *(f'DataPropertyAssertion(:d :a "x{number}"^^xsd:int)' for number in range(3)),
    )
    message = warning("test.ofn")
    lines = message.splitlines()
    assert len(lines) <= 10 and max(map(len, lines)) <= 160, message
    said = ["12 imports", f"{LONG}/Part0/", "--import", "--fetch-imports", "30 axioms"]
    said += ["'first class' SubClassOf r max 1", "test.ofn:16", "3 axioms", "ill-typed", "correct"]
    assert sorted(said, key=message.index) == said


def test_an_ontology_that_is_empty_for_want_of_its_imports_says_that_first(ofn):
    assert warning(ofn("Import(<urn:a>) Import(<urn:b>)")).startswith(
        "the ontology is empty because 2 imports are missing"
    )
    assert warning(ofn("Import(<urn:a>) SubClassOf(:A :B)")).startswith("inferences may be missing")


def test_the_words_of_one_wrong_namespace_are_one_cause(tmp_path):
    text = "@prefix owl: <https://www.w3.org/2002/07/owl#> . <t:A> a owl:Class; owl:hasKey () ."
    (tmp_path / "f").write_text(text)
    [line] = warning(tmp_path / "f").splitlines()
    assert "2 statements" in line and "<http://www.w3.org/2002/07/owl#>" in line


def test_no_message_drives_the_terminal(ofn, tmp_path):
    source = ofn('Import(<urn:\x1b\x9b>) DataPropertyAssertion(:d :a "\x1b[2J"^^xsd:int)')
    texts = [warning(source)]
    with pytest.warns(IncompleteWarning):
        texts += map(str, Reasoner(source).left_out)
    with pytest.raises(UnsupportedAxiomError) as strict:
        Reasoner(source, strict=True).is_consistent()
    with pytest.raises(ParseError) as missing:
        Reasoner(tmp_path / "no\x1b\nfile").is_consistent()
    texts += [str(strict.value), str(missing.value), str(OwlAlcError("\x1b"))]
    assert all("\\x1b" in text and text.replace("\n  ", "").isprintable() for text in texts)


@pytest.mark.parametrize(
    "triple", [":b :liks :a", ":a :pays :b", ":p rdfs:subPropertyOf :q", ":p rdfs:domain :A"]
)
def test_a_conclusion_with_an_undeclared_property_is_not_entailed_in_silence(tmp_path, triple):
    premise, conclusion = tmp_path / "premise", tmp_path / "conclusion"
    premise.write_text(f"{TURTLE_HEAD} :likes a owl:ObjectProperty . :a :likes :b; :pays :b .")
    harmless = f"{TURTLE_HEAD} :o a owl:Ontology; :by 'me' . :a :likes :b; rdfs:label 'a' ."
    conclusion.write_text(harmless)
    assert Reasoner(premise, strict=True).entails(conclusion)
    conclusion.write_text(f"{harmless} {triple} .")
    with pytest.warns(IncompleteWarning, match="not tested.*not declared"):
        Reasoner(premise).entails(conclusion)
    with pytest.raises(UnsupportedAxiomError, match="not declared"):
        Reasoner(premise, strict=True).entails(conclusion)
