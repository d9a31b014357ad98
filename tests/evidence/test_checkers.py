"""The checkers refuse what is damaged, and share no code with the engine."""

import ast
from pathlib import Path

import pytest

from owl_alc import NoEvidenceError, Reasoner, Step
from owl_alc.evidence import checking
from owl_alc.evidence.checking.facts import variable
from owl_alc.evidence.checking.proofs import proof_fault
from owl_alc.evidence.checking.rules import Rule
from owl_alc.evidence.datatype_map import DatatypeMap
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import named
from tests.evidence.cases import entailed, evidence_for
from tests.support import notation as n
from tests.support.generators import PROFILES, generate, ontology
from tests.support.grammar import LITERALS
from tests.support.semantics import Semantics, value_of
from tests.support.tiny_models import Interpretation


def test_the_checkers_import_only_the_vocabulary_of_owl():
    imported = set()
    for path in Path(checking.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                imported.add(node.module)
            elif isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
    own = {name for name in imported if name.startswith("owl_alc")}
    assert own and all(name.startswith(("owl_alc.owl", checking.__name__)) for name in own)


# Proofs


@pytest.fixture
def proof(ofn):
    """Steps 4 to 6 are a branch."""
    cases = "ObjectIntersectionOf(:E :U) ObjectIntersectionOf(:E ObjectComplementOf(:D))"
    found = Reasoner(ofn(f"SubClassOf(:P ObjectUnionOf({cases}))")).prove("P SubClassOf E")
    assert found.check() and [step.depth for step in found.steps] == [0, 0, 0, 1, 1, 1, 0, 0, 0]
    return found


@pytest.mark.parametrize(
    ("number", "change", "fault"),
    [
        (1, {"statement": n.instance(variable("x"), n.cls("D"))}, "rule 'denial'"),
        (3, {"axioms": ()}, "rule 'axiom'"),
        (3, {"axioms": (n.subclass(n.cls("P"), n.cls("E")),)}, "axiom that is not given"),
        (4, {"rule": Rule.OR}, "rule 'or'"),
        (5, {"statement": n.instance(variable("y"), n.cls("E"))}, "rule 'and'"),
        (5, {"statement": n.subclass(n.cls("P"), n.cls("E"))}, "not well formed"),
        (5, {"depth": 0}, "indented"),
        (5, {"premises": (8,)}, "out of its reach"),
        (5, {"number": 6}, "out of sequence"),
        (7, {"premises": (3,)}, "rule 'or'"),
        (9, {"premises": (1, 5)}, "out of its reach"),
    ],
)
def test_a_damaged_step_is_refused(proof, number, change, fault):
    proof.steps[number - 1] = proof.steps[number - 1]._replace(**change)
    assert not proof.check()
    assert proof.fault().startswith(f"step {number}: ") and fault in proof.fault()


def test_a_proof_must_end_at_its_last_clash(proof):
    steps = proof.steps
    for proof.steps in ([], steps[:6], steps[:-1], [*steps, steps[-1]._replace(number=10)]):
        assert not proof.check()


def test_a_proof_proves_only_its_own_claim(proof):
    for proof.claim in (n.subclass(n.cls("P"), n.cls("U")), None):
        assert not proof.check()


X, Y, Z = variable("x"), variable("y1"), variable("y2")
A, R = n.cls("A"), n.role("r")


def fault_of(claim, *rows):
    steps = [Step(number, 0, *row) for number, row in enumerate(rows, 1)]
    return proof_fault(steps, claim, [], DatatypeMap([]))


def test_a_witness_must_be_new():
    fault = fault_of(
        n.disjoint(n.some(R, A), n.some(R, n.not_(A))),
        (Rule.DENIAL, n.instance(X, n.some(R, A))),
        (Rule.DENIAL, n.instance(X, n.some(R, n.not_(A)))),
        (Rule.SOME, n.related(X, R, Y), (1,)),
        (Rule.SOME, n.related(X, R, Y), (2,)),
    )
    assert fault == "step 4: it does not follow by the rule 'some'"


@pytest.mark.parametrize(("least", "is_valid"), [(2, True), (1, False)])
def test_only_as_many_witnesses_differ_as_the_restriction_asks_for(least, is_valid):
    fault = fault_of(
        n.disjoint(n.at_least(least, R), n.at_most(1, R)),
        (Rule.DENIAL, n.instance(X, n.at_least(least, R))),
        (Rule.DENIAL, n.instance(X, n.at_most(1, R))),
        (Rule.SOME, n.related(X, R, Y), (1,)),
        (Rule.SOME, n.related(X, R, Z), (1,)),
        (Rule.WITNESS, n.axiom(k.DIFFERENT_INDIVIDUALS, Y, Z), (3, 4)),
        (Rule.MAX, None, (2, 3, 4, 5)),
    )
    assert (fault is None) == is_valid


@pytest.mark.parametrize("profile", PROFILES)
def test_no_proof_survives_the_loss_of_an_axiom_that_the_claim_needs(profile, ofn):
    """Not even if the steps cite every other axiom in its place, under any rule."""
    for seed in range(30, 34):
        axioms = ontology(profile, seed)
        for claim in entailed(axioms)[-2:]:
            proof = evidence_for(ofn, axioms).prove(claim)
            for lost in {axiom for step in proof.steps for axiom in step.axioms} & set(axioms):
                rest = [axiom for axiom in proof.axioms if axiom != lost]
                for rule in [None, *Rule]:
                    steps = [
                        step._replace(axioms=tuple(rest), rule=rule or step.rule)
                        if lost in step.axioms
                        else step
                        for step in proof.steps
                    ]
                    assert proof_fault(steps, claim, rest, DatatypeMap(rest)), n.show(*axioms)


# Models


@pytest.fixture
def model(ofn):
    path = ofn(
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
        "DisjointClasses(:A :B)",
        "ClassAssertion(:B :b)",
        'DataPropertyAssertion(:p :b "1"^^xsd:integer)',
        "Declaration(Class(:C))",
    )
    found = Reasoner(path).counter_model("A SubClassOf C")
    assert found.check()
    return found


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        (lambda m: m.properties["t:r"].clear(), "SubClassOf axiom at "),
        (lambda m: m.classes["t:B"].append(m.witness), "DisjointClasses axiom at "),
        (lambda m: m.classes["t:B"].remove(m.individuals["t:b"]), "ClassAssertion"),
        (lambda m: m.data.update({"t:p": [(0, n.integer(2))]}), "DataPropertyAssertion"),
        (lambda m: m.classes["t:C"].append(m.witness), "the witness"),
        (lambda m: setattr(m, "witness", None), "the witness"),
        (lambda m: m.individuals.clear(), "t:b has no element"),
        (lambda m: m.elements.pop(), "lacks one that is used"),
    ],
)
def test_a_damaged_model_is_refused(model, damage, fault):
    damage(model)
    assert not model.check() and fault in model.fault()


def is_model(model, axioms):
    """By the tests' own semantics. The generators have one anonymous individual, `_:x`."""
    facts = {(named(k.CLASS, iri), x) for iri, own in model.classes.items() for x in own}
    facts |= {(named(k.NAMED_INDIVIDUAL, iri), x) for iri, x in model.individuals.items()}
    facts |= {(named(k.ANONYMOUS_INDIVIDUAL, "x"), x) for x in model.anonymous.values()}
    for iri, pairs in model.properties.items():
        facts |= {(named(k.OBJECT_PROPERTY, iri), *pair) for pair in pairs}
    for iri, pairs in model.data.items():
        facts |= {(named(k.DATA_PROPERTY, iri), x, value_of(literal)) for x, literal in pairs}
    semantics = Semantics(Interpretation(len(model.elements), facts), axioms)
    return all(map(semantics.holds, axioms))


def toggle_a_fact(model, grammar):
    x, y = grammar.pick(*model.elements), grammar.pick(*model.elements)
    table, name, fact = grammar.pick(
        (model.classes, grammar.name(), x),
        (model.properties, grammar.pick(*grammar.roles), (x, y)),
        (model.data, grammar.data_property(), (x, grammar.literal())),
    )
    table[name.text] = list(set(table.get(name.text, [])) ^ {fact})


@pytest.mark.parametrize("profile", PROFILES)
def test_the_checker_of_models_agrees_with_the_semantics(profile, ofn):
    verdicts = set()
    for seed in range(40, 48):
        axioms, grammar = generate(profile, seed)
        try:
            model = evidence_for(ofn, axioms).model(None)
        except NoEvidenceError:
            continue
        if model is None or len(model.elements) > 6:
            continue
        for pairs in model.data.values():  # the tests' semantics knows only a few values
            pairs[:] = [pair for pair in pairs if pair[1] in LITERALS]
        for _ in range(6):
            verdicts.add(model.check())
            assert model.check() == is_model(model, axioms), n.show(*axioms)
            toggle_a_fact(model, grammar)
    assert verdicts == {True, False}
