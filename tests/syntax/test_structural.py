"""What the functional syntax and OWL/XML have in common."""

from contextlib import suppress

import pytest

from owl_alc.errors import LimitError, ParseError, ReasoningTimeoutError
from owl_alc.files.loading import merge
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, named, subterms
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.reader import read_functional
from owl_alc.syntax.functional.writer import write_functional
from owl_alc.syntax.owlxml.reader import read_owlxml
from owl_alc.syntax.owlxml.writer import write_owlxml
from tests.syntax.random_terms import SOURCE, Generator, contents

A = named(k.CLASS, "urn:x:A")
MARKS = [*"()<>\"'#@^\\:=/&;\n\0 ", "_:", "Annotation(", "<Import>", "&#0;", "<!--", "-1"]


class Syntax:
    def __init__(self, reader, write):
        self.reader = reader
        self.write = write

    def read(self, text, source=SOURCE, control=None, **options):
        return self.reader(text, source, LoadOptions(**options), control or Control())


@pytest.fixture(params=["functional", "owlxml"])
def syntax(request):
    if request.param == "functional":
        return Syntax(read_functional, write_functional)
    return Syntax(read_owlxml, write_owlxml)


def ontology_of(*axioms):
    ontology = Ontology()
    ontology.axioms = list(axioms)
    return ontology


def nested(depth):
    term = A
    for _ in range(depth - 1):
        term = Term(k.OBJECT_COMPLEMENT_OF, (term,))
    return ontology_of(Axiom(k.SUB_CLASS_OF, (A, term)))


def test_the_random_ontologies_use_every_constructor():
    ontologies = [Generator(seed).ontology() for seed in range(30)]
    terms = [term for o in ontologies for term in o.axioms + o.annotation_axioms + o.annotations]
    assert {part.kind for term in terms for part in subterms(term)} == set(k.NAMES)


def test_all_that_is_written_reads_back_and_is_written_alike(syntax):
    for seed in range(30):
        ontology = Generator(seed).ontology()
        text = syntax.write(ontology)
        again = syntax.read(text, annotations=True)
        assert contents(again) == contents(ontology), seed
        assert syntax.write(again) == text


@pytest.mark.parametrize("labels", [True, False])
def test_annotations_are_dropped_unless_asked_for(syntax, labels):
    for seed in range(10):
        ontology = Generator(seed).ontology()
        lean = syntax.read(syntax.write(ontology), labels=labels)
        assert lean.axioms == ontology.axioms
        assert lean.labels == (ontology.labels if labels else {})
        assert not lean.annotations + lean.annotation_axioms
        assert not any(axiom.annotations for axiom in lean.axioms)


def test_an_entity_is_one_object(syntax):
    axioms = syntax.read(syntax.write(Generator(0).ontology())).axioms
    entities = [part for axiom in axioms for part in subterms(axiom) if k.is_entity(part.kind)]
    entities = [entity for entity in entities if not entity.text.endswith("#string")]
    assert len(set(map(id, entities))) == len(set(entities)) < len(entities)


def test_anonymous_individuals_of_two_documents_stay_apart(syntax):
    text = syntax.write(
        ontology_of(Axiom(k.CLASS_ASSERTION, (A, named(k.ANONYMOUS_INDIVIDUAL, "x"))))
    )
    both = merge([syntax.read(text, "one"), syntax.read(text, "two")])
    assert len(set(both.axioms)) == 2
    assert len(set(syntax.read(syntax.write(both)).axioms)) == 2


def test_a_file_that_is_cut_anywhere_is_refused(syntax):
    ontology = Generator(1).ontology()
    ontology.axioms = ontology.axioms[-2:]
    del ontology.annotation_axioms[1:]
    text = syntax.write(ontology).rstrip()
    for end in [*range(0, len(text), 7), len(text) - 1]:
        with pytest.raises(ParseError) as caught:
            syntax.read(text[:end])
        assert caught.value.file == SOURCE
        assert 1 <= caught.value.line <= text.count("\n", 0, end) + 1


def test_damage_gives_an_answer_that_can_be_written_or_a_parse_error(syntax):
    answers = 0
    for seed in range(600):
        generator = Generator(seed)
        if seed % 10 == 0:
            ontology = generator.ontology()
            ontology.axioms = generator.random.sample(ontology.axioms, 3)
            del ontology.annotation_axioms[1:]
            text = syntax.write(ontology)
        with suppress(ParseError):
            damaged = syntax.read(generator.damaged(text, MARKS), annotations=seed % 2 == 0)
            answers += write_functional(damaged).endswith(")\n")
    assert 30 < answers < 570


def test_nesting_is_read_up_to_the_limit(syntax):
    limit = Limits().nesting
    assert hash(syntax.read(syntax.write(nested(limit))).axioms[0]) == hash(nested(limit).axioms[0])
    deeper = syntax.write(nested(limit + 1))
    with pytest.raises(LimitError, match=r"random:\d+: .*--limit nesting=N.*Limits\(nesting=N\)"):
        syntax.read(deeper)
    assert len(syntax.read(deeper, limits=Limits(nesting=limit + 1)).axioms) == 1


def test_a_long_list_of_operands_sees_the_deadline(syntax):
    classes = tuple(named(k.CLASS, f"urn:x:C{number}") for number in range(10_000))
    text = syntax.write(ontology_of(Axiom(k.DISJOINT_CLASSES, classes)))
    assert syntax.read(text).axioms[0].args == classes

    class Expiring(Control):
        def poll(self):
            if self.done > self.total / 2:
                raise ReasoningTimeoutError

    with pytest.raises(ReasoningTimeoutError):
        syntax.read(text, control=Expiring())
