"""Results in a terminal, in a notebook, in Graphviz and in a pickle."""

import pickle
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from owl_alc import Reasoner

LABEL = '<b>x</b> &amp; "]; a -> b'
RESULTS = {
    "explanation": lambda reasoner: reasoner.explain(":A SubClassOf :r some Thing"),
    "justification": lambda reasoner: reasoner.explain(":A SubClassOf :r some Thing")[0],
    "diagnosis": lambda reasoner: reasoner.explain(),
    "proof": lambda reasoner: reasoner.prove(":A SubClassOf :r some Thing"),
    "model": lambda reasoner: reasoner.counter_model(":A SubClassOf :B"),
    "classification": lambda reasoner: reasoner.classify(),
}


@pytest.fixture
def reasoner(ofn):
    quoted = LABEL.replace('"', '\\"')
    path = ofn(
        f'AnnotationAssertion(rdfs:label :A "{quoted}")',
        'AnnotationAssertion(rdfs:label :r "bell\a")',
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
        "SubClassOf(:Void ObjectIntersectionOf(:A ObjectAllValuesFrom(:r owl:Nothing)))",
        'ClassAssertion(:B :b) DataPropertyAssertion(:p :b "\\\\N"@en)',
    )
    return Reasoner(path)


@pytest.mark.parametrize("kind", RESULTS)
def test_labels_stay_text_in_print_and_in_html(reasoner, kind):
    result = RESULTS[kind](reasoner)
    assert LABEL in str(result) and "\a" not in str(result) + repr(result)
    page = ElementTree.fromstring(result._repr_html_())
    assert LABEL in "".join(page.itertext()) and page.find(".//b") is None


@pytest.mark.parametrize("kind", RESULTS)
def test_results_pickle(reasoner, kind):
    result = RESULTS[kind](reasoner)
    copy = pickle.loads(pickle.dumps(result))
    assert type(copy) is type(result) and str(copy) == str(result)
    assert kind not in ("proof", "model") or copy.check()


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
@pytest.mark.parametrize(("kind", "nodes", "edges"), [("model", 3, 1), ("classification", 5, 3)])
def test_labels_stay_text_in_a_drawing(reasoner, kind, nodes, edges):
    source = RESULTS[kind](reasoner).to_dot().encode()
    done = subprocess.run(["dot", "-Tsvg"], input=source, capture_output=True, check=True)
    drawing = ElementTree.fromstring(done.stdout)
    shapes = [each.get("class") for each in drawing.iter()]
    assert (shapes.count("node"), shapes.count("edge")) == (nodes, edges)
    assert f"'{LABEL}'" in drawing.itertext()


def test_a_large_model_prints_the_witness_first_and_counts_the_rest(ofn):
    path = ofn(*(f"ClassAssertion(:A :i{number})" for number in range(100)))
    lines = str(Reasoner(path).counter_model("i99 Type not A")).splitlines()
    assert lines[1] == "  i99 (witness)" and lines[-1].startswith("  and 60 more")
