import pytest

from owl_alc import Reasoner, UnknownNameError
from owl_alc.files.loading import LoadOptions, load
from owl_alc.files.saving import FORMATS, save
from owl_alc.owl import kinds as k
from owl_alc.owl.vocabulary import SKOS
from owl_alc.runtime.control import Control
from owl_alc.syntax.naming.names import Names
from tests.syntax.rdf.snippets import from_turtle

HEAD = f"@prefix skos: <{SKOS}> . skos:prefLabel a owl:AnnotationProperty . "


def ontology_of(annotations=False, **labels):
    body = "".join(f":{name} a owl:Class; {said} ." for name, said in labels.items())
    return from_turtle(HEAD + body, annotations=annotations)


@pytest.mark.parametrize("syntax", FORMATS)
def test_a_preferred_label_names_what_has_no_label(tmp_path, syntax):
    said = {
        "C1": "skos:prefLabel 'Zinn'@de, 'Tin'@en",
        "C2": "skos:prefLabel 'Pb'; rdfs:label 'Lead'",
    }
    save(ontology_of(True, **said), str(tmp_path / "f"), syntax)
    names = Names(load([str(tmp_path / "f")], LoadOptions(), Control()))
    assert [names.display("t:C1"), names.display("t:C2")] == ["Tin", "Lead"]
    assert Reasoner(tmp_path / "f").entails("Tin SubClassOf Zinn or Lead")
    with pytest.raises(UnknownNameError, match="did you mean Tin"):
        names.resolve("Tinn", (k.CLASS,))


@pytest.mark.parametrize(
    ("name", "owner"),
    [("Iron", "t:Iron"), ("steel", "t:C2"), ("Thing", "#Thing"), ("GO:1", "GO_1")],
)
def test_it_takes_no_name_from_another(name, owner):
    others = {"Iron": "", "C2": "rdfs:label 'steel'", "GO_1": ""}
    names = Names(ontology_of(C1=f"skos:prefLabel '{name}'", **others))
    assert names.resolve(name, (k.CLASS,)).text.endswith(owner)
    assert [names.display(f"t:{each}") for each in ("C1", "Iron", "C2")] == ["C1", "Iron", "steel"]


def test_two_with_one_preferred_label_keep_their_own_names():
    names = Names(ontology_of(C1="skos:prefLabel 'Tin'", C2="skos:prefLabel 'Tin'"))
    assert names.display("t:C1") == "C1"
    with pytest.raises(UnknownNameError, match="ambiguous"):
        names.resolve("Tin", (k.CLASS,))


@pytest.mark.parametrize("label", ["cast\u00a0iron", "10\u202fkg", "می\u200cخ", "ham\u00admer"])
def test_a_label_with_a_special_space_or_a_joiner_is_shown_and_read(label):
    names = Names(ontology_of(C1=f"rdfs:label '{label}'"))
    shown = names.display("t:C1")
    assert shown.strip("'") == label
    assert {names.resolve(text, (k.CLASS,)).text for text in (shown, " ".join(shown.split()))} == {
        "t:C1"
    }


def test_a_label_that_would_drive_the_terminal_is_not():
    assert Names(ontology_of(C1=r"rdfs:label 'a\u202eb'")).display("t:C1") == "C1"
