import subprocess
import sys

import pytest

from owl_alc.errors import ReasoningTimeoutError, UnsupportedAxiomError
from owl_alc.fragment.selection import question, question_class, select
from owl_alc.owl import kinds as k
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.reader import read_functional

SHORT = {
    "Sub(": "SubClassOf(",
    "And(": "ObjectIntersectionOf(",
    "Or(": "ObjectUnionOf(",
    "Not(": "ObjectComplementOf(",
    "Some(": "ObjectSomeValuesFrom(",
    "All(": "ObjectAllValuesFrom(",
    "Min(": "ObjectMinCardinality(",
    "Max(": "ObjectMaxCardinality(",
    "Exactly(": "ObjectExactCardinality(",
    "Inv(": "ObjectInverseOf(",
    "Below(": "SubObjectPropertyOf(",
    "Along(": "ObjectPropertyChain(",
    "Has(": "DataSomeValuesFrom(",
    "Only(": "DataAllValuesFrom(",
    "Fact(": "DataPropertyAssertion(",
    "?x": "Variable(:x)",
    "?y": "Variable(:y)",
    "?z": "Variable(:z)",
    "⊤": "owl:Thing",
    "⊥": "owl:Nothing",
}
TRANSITIVE = "TransitiveObjectProperty(:t)"


def read(text):
    for short, long in SHORT.items():
        text = text.replace(short, long)
    prefixes = "Prefix(:=<urn:x#>) Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>)"
    document = f"{prefixes} Ontology({text})"
    return logical(read_functional(document, "in.ofn", LoadOptions(), Control()).axioms)


def logical(axioms):
    return [axiom for axiom in axioms if k.is_logical_axiom(axiom.kind)]


def weakened(text, logic, context=""):
    """What is left of the text, and the reasons."""
    given = read(context)
    fragment = select(given + read(text), logic, Control())
    kept = [axiom for axiom in logical(fragment.axioms) if axiom not in given]
    return kept, [omission.reason for omission in fragment.omissions]


def check_both_polarities(cls, lower, upper, logic, context=""):
    kept, reasons = weakened(f"Sub(:X {cls})", logic, context)
    assert kept == read(f"Sub(:X {upper})" * (upper != "⊤"))
    assert len(reasons) == 1
    kept, reasons = weakened(f"Sub(Some(:p {cls}) :X)", logic, context)
    assert kept == read(f"Sub(Some(:p {lower}) :X)" * (lower != "⊥"))
    assert len(reasons) == 1


@pytest.mark.parametrize(
    ("cls", "lower", "upper"),
    [
        ("ObjectOneOf(:a)", "⊥", "⊤"),
        ("ObjectHasValue(:r :a)", "⊥", "Some(:r ⊤)"),
        ("Some(:r ObjectOneOf(:a :b))", "⊥", "Some(:r ⊤)"),
        ("ObjectHasSelf(Inv(:r))", "⊥", "Some(:r ⊤)"),
        ("Min(2 :r :C)", "⊥", "Some(:r :C)"),
        ("Max(2 :r :C)", "All(:r Not(:C))", "⊤"),
        ("Exactly(1 :r :C)", "⊥", "Some(:r :C)"),
        ("Not(Min(2 :r :C))", "Not(Some(:r :C))", "⊤"),
        ("All(:r Or(:C Min(2 :s)))", "All(:r :C)", "All(:r Or(:C Some(:s ⊤)))"),
        ("Some(Inv(:r) :C)", "⊥", "⊤"),
        ("Some(:s All(Inv(:r) :C))", "⊥", "Some(:s ⊤)"),
        ("Some(owl:topObjectProperty :C)", ":C", "⊤"),
        ("All(owl:topObjectProperty :C)", "⊥", ":C"),
        ("Has(:d xsd:int)", "⊥", "⊤"),
        ("Only(:d xsd:int)", "⊥", "⊤"),
        ('DataHasValue(:d "1")', "⊥", "⊤"),
        ("DataMinCardinality(2 :d)", "⊥", "⊤"),
        ("DataMaxCardinality(2 :d)", "⊥", "⊤"),
        ("And(:C DataExactCardinality(2 :d))", "⊥", ":C"),
    ],
)
def test_alc_weakens_each_class_in_both_polarities(cls, lower, upper):
    check_both_polarities(cls, lower, upper, "alc")


@pytest.mark.parametrize(
    ("axiom", "expected"),
    [
        ("EquivalentClasses(:A And(:B Min(1 :r :C)))", "EquivalentClasses(:A And(:B Some(:r :C)))"),
        ("Sub(:A Max(0 :r :C))", "Sub(:A All(:r Not(:C)))"),
        ("Sub(Exactly(0 :r) :A)", "Sub(All(:r ⊥) :A)"),
        ("Sub(:A All(Inv(:r) :B))", "Sub(Not(:B) All(:r Not(:A)))"),
        ("Sub(Some(Inv(:r) :A) :B)", "Sub(:A All(:r :B))"),
        ("Sub(ObjectOneOf(:a :b) :A)", "ClassAssertion(:A :a) ClassAssertion(:A :b)"),
        ("ClassAssertion(ObjectHasValue(:r :b) :a)", "ObjectPropertyAssertion(:r :a :b)"),
        ("ClassAssertion(All(owl:topObjectProperty :A) :a)", "Sub(⊤ :A)"),
        ("ObjectPropertyAssertion(Inv(:r) :a :b)", "ObjectPropertyAssertion(:r :b :a)"),
        ("ObjectPropertyDomain(Inv(:r) :A)", "ObjectPropertyRange(:r :A)"),
        ("Below(:r owl:bottomObjectProperty)", "Sub(Some(:r ⊤) ⊥)"),
        ("DisjointClasses(Some(:r :A) Min(1 :r :A))", "Sub(Some(:r :A) ⊥)"),
        ("Sub(And(:A Min(2 :r)) Min(2 :r))", ""),
        ("Sub(:A Or(Min(0 :r) Min(2 :r)))", ""),
        ("Below(:r owl:topObjectProperty)", ""),
        ("SubDataPropertyOf(:d owl:topDataProperty)", ""),
        ("DataPropertyRange(:d rdfs:Literal)", ""),
        ("DataPropertyDomain(:d ⊤)", ""),
    ],
)
def test_alc_in_disguise_is_no_omission(axiom, expected):
    assert weakened(axiom, "alc") == (read(expected), [])
    assert question(read(axiom), select([], "alc", Control()), "alc") == read(expected)


@pytest.mark.parametrize(
    ("axiom", "expected"),
    [
        ("EquivalentClasses(:A And(:B Min(2 :r :C)))", "Sub(:A And(:B Some(:r :C)))"),
        (
            "EquivalentClasses(:A :B ObjectOneOf(:a))",
            "EquivalentClasses(:A :B) ClassAssertion(:A :a)",
        ),
        ("DisjointClasses(:A :B Min(2 :r))", "DisjointClasses(:A :B)"),
        ("DisjointUnion(:A :B Min(2 :r))", "Sub(:A Or(:B Some(:r ⊤))) Sub(:B :A)"),
        ("ObjectPropertyRange(:r And(:A Max(1 :s)))", "ObjectPropertyRange(:r :A)"),
        ("Below(:r :s)", "Sub(Some(:r ⊤) Some(:s ⊤))"),
        ("Below(Along(:r :s) :t)", "Sub(Some(:r Some(:s ⊤)) Some(:t ⊤))"),
        ("SymmetricObjectProperty(:r)", "Sub(⊤ All(:r Some(:r ⊤)))"),
        ("ReflexiveObjectProperty(:r)", "Sub(⊤ Some(:r ⊤))"),
        (TRANSITIVE, ""),
        ("FunctionalObjectProperty(:r)", ""),
        ("DataPropertyDomain(:d :A)", ""),
        ('Fact(:d :a "1")', ""),
        ("SameIndividual(:a :b)", ""),
        ("DatatypeDefinition(:T xsd:int)", ""),
        ("DLSafeRule(Body(ClassAtom(:A ?x)) Head(ClassAtom(:B ?x)))", ""),
    ],
)
def test_alc_keeps_what_an_axiom_implies(axiom, expected):
    kept, reasons = weakened(axiom, "alc")
    assert kept == read(expected)
    assert len(reasons) == 1 and "outside ALC" in reasons[0]
    with pytest.raises(UnsupportedAxiomError, match=r"in\.ofn:1: the question cannot be decided"):
        question(read(axiom), select([], "alc", Control()), "alc")


def test_what_is_kept_knows_its_source_and_lost_names_are_declared():
    source = read("Sub(:A :B)\nSub(:A And(:B Max(1 :r :C)))")
    fragment = select(source, "alc", Control())
    assert [fragment.origin(axiom).line for axiom in fragment.axioms] == [1, 2, 2, 2]
    assert fragment.axioms[0] is source[0] and fragment.origin(fragment.axioms[1]) is source[1]
    assert [axiom.args[0].text for axiom in fragment.axioms[2:]] == ["urn:x#r", "urn:x#C"]
    assert [(each.subject, each.location) for each in fragment.omissions] == [
        (source[1], "in.ofn:2")
    ]


def test_owl_dl_is_untouched():
    source = read(f"""
        {TRANSITIVE} Below(:s :t) Sub(:A Max(1 :s)) ReflexiveObjectProperty(:t)
        NegativeObjectPropertyAssertion(:t :a _:b) Sub(:A All(owl:topObjectProperty :B))
        SubDataPropertyOf(:d owl:topDataProperty) HasKey(:A (:t) (:d)) Fact(:d :a "x"@en)
        DatatypeDefinition(:T DataUnionOf(:U xsd:date)) DataPropertyRange(:d :T)
        DatatypeDefinition(:U DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))
        Sub(And(:A ⊤) Has(:d :U))
        DLSafeRule(Body(BuiltInAtom(swrlb:add ?z ?y ?y) DataPropertyAtom(:d ?x ?y))
                   Head(DataPropertyAtom(:e ?x ?z)))""")
    fragment = select(source, "full", Control())
    assert list(map(id, fragment.axioms)) == list(map(id, source))
    assert not fragment.omissions


BAD = '"one"^^xsd:int'
ONE = '"1"^^xsd:int'
POSITIVE = f"DatatypeRestriction(xsd:int xsd:minInclusive {ONE})"


@pytest.mark.parametrize(
    ("cls", "lower", "upper"),
    [
        ("Min(2 :t :C)", "⊥", "Some(:t :C)"),
        ("Max(1 Inv(:t) :C)", "All(Inv(:t) Not(:C))", "⊤"),
        ("Exactly(1 :t :C)", "⊥", "Some(:t :C)"),
        ("Max(1 owl:topObjectProperty :C)", "All(owl:topObjectProperty Not(:C))", "⊤"),
        ("ObjectHasSelf(:t)", "⊥", "And(Some(:t ⊤) Some(Inv(:t) ⊤))"),
        ("Max(3 :r Min(2 :t))", "Max(3 :r Some(:t ⊤))", "⊤"),
        (f"Min({10**20} :r)", "⊥", f"Min({10**15 - 1} :r)"),
        (f"DataHasValue(:d {BAD})", "⊥", "Has(:d rdfs:Literal)"),
        (f"Only(:d DataOneOf({ONE} {BAD}))", f"Only(:d DataOneOf({ONE}))", "⊤"),
        (f"Has(:d {POSITIVE[:-1]} xsd:length {ONE}))", "⊥", f"Has(:d {POSITIVE})"),
        ("Has(:d DataUnionOf(xsd:int :Opaque))", "Has(:d xsd:int)", "Has(:d rdfs:Literal)"),
    ],
)
def test_full_weakens_in_both_polarities(cls, lower, upper):
    check_both_polarities(cls, lower, upper, "full", f"{TRANSITIVE} DataPropertyRange(:d xsd:int)")


@pytest.mark.parametrize(
    ("axiom", "expected"),
    [
        ("Sub(:A Min(1 :t :C))", "Sub(:A Some(:t :C))"),
        ("Sub(Max(0 :t :C) :A)", "Sub(All(:t Not(:C)) :A)"),
        ("ClassAssertion(ObjectHasSelf(:t) :a)", "ObjectPropertyAssertion(:t :a :a)"),
        ("DataPropertyDomain(owl:topDataProperty :A)", "Sub(⊤ :A)"),
        ("DataPropertyRange(owl:topDataProperty xsd:int)", "Sub(⊤ ⊥)"),
        ("Sub(:A DataMinCardinality(3 owl:topDataProperty xsd:boolean))", "Sub(:A ⊥)"),
        (f"Fact(owl:topDataProperty :a {ONE})", ""),
        ("DisjointDataProperties(:d owl:topDataProperty)", "DataPropertyDomain(:d ⊥)"),
        ("HasKey(:A () (:d owl:topDataProperty))", "HasKey(:A () (:d))"),
    ],
)
def test_full_rewrites_exactly(axiom, expected):
    assert weakened(axiom, "full", TRANSITIVE) == (read(expected), [])


def rule(body, head="ClassAtom(:B ?x)"):
    return f"DLSafeRule(Body(DataPropertyAtom(:d ?x ?y) {body}) Head({head}))"


@pytest.mark.parametrize(
    ("axiom", "expected", "cause"),
    [
        ("FunctionalObjectProperty(:t)", "", "needs a simple property, and t is not"),
        ("InverseFunctionalObjectProperty(:t)", "", "simple"),
        ("IrreflexiveObjectProperty(:t)", "", "simple"),
        ("AsymmetricObjectProperty(Inv(:t))", "", "simple"),
        ("DisjointObjectProperties(:r :s :t)", "DisjointObjectProperties(:r :s)", "simple"),
        (
            f"Fact(:d :a {BAD})",
            "ClassAssertion(Has(:d rdfs:Literal) :a)",
            "'one' is not a valid xsd:int",
        ),
        (f"NegativeDataPropertyAssertion(:d :a {BAD})", "", "not a valid"),
        ("SubDataPropertyOf(owl:topDataProperty :d)", "Sub(⊤ Has(:d rdfs:Literal))", "topData"),
        ("DatatypeDefinition(xsd:int xsd:long)", "", "built in"),
        ("DatatypeDefinition(:T DataComplementOf(:T))", "", "cyclic"),
        (rule("BuiltInAtom(:odd ?y)"), "", "<urn:x#odd> is not supported"),
        (rule("BuiltInAtom(swrlb:lessThan ?y)"), "", "does not take 1"),
        (rule("BuiltInAtom(swrlb:lessThan ?y ?z)"), "", "gives ?z a value"),
        (rule("BuiltInAtom(swrlb:add ?z ?z ?y)"), "", "gives ?z a value"),
        (rule("DataRangeAtom(xsd:int ?z)"), "", "gives ?z a value"),
        (rule('BuiltInAtom(swrlb:matches ?y "(")'), "", "not a regular expression"),
        (rule(f"BuiltInAtom(swrlb:equal ?y {BAD})"), "", "not a valid"),
        (rule("ClassAtom(:A ?y)"), "", "both an individual and a data value"),
        (rule("ClassAtom(Min(2 :t) ?x)"), "", "simple"),
        (rule("", "ClassAtom(:B ?z)"), "", "gives ?z a value"),
        (rule("", "ClassAtom(:B ?x) BuiltInAtom(swrlb:equal ?y ?y)"), rule(""), "in the head"),
        (rule("", "ClassAtom(Min(2 :t) ?x)"), rule("", "ClassAtom(Some(:t ⊤) ?x)"), "simple"),
    ],
)
def test_full_leaves_out_the_least(axiom, expected, cause):
    kept, (reason,) = weakened(axiom, "full", TRANSITIVE)
    assert kept == read(expected)
    assert cause in reason


def test_the_reason_names_the_axioms_in_conflict():
    text = f"{TRANSITIVE}\nInverseObjectProperties(:t :u)\nBelow(:u :r)\nSub(:A Max(1 :r))"
    assert weakened(text, "full")[1] == [
        "ObjectMaxCardinality needs a simple property, and r is not, because of "
        "TransitiveObjectProperty(t) at in.ofn:1 and InverseObjectProperties(t u) at in.ofn:2 and "
        "SubObjectPropertyOf(u r) at in.ofn:3"
    ]


@pytest.mark.parametrize(
    ("context", "chain", "is_regular"),
    [
        ("", "Along(:r :r) :r", True),
        ("", "Along(:r :s :s) :r", True),
        ("", "Along(:s Inv(:r)) Inv(:r)", True),
        ("Below(:s :r)", "Along(:s :s) :r", True),
        ("EquivalentObjectProperties(:r :q)", "Along(:q :s) :r", True),
        ("InverseObjectProperties(:r :q)", "Along(:s Inv(:q)) :r", True),
        ("SymmetricObjectProperty(:r)", "Along(:r Inv(:r)) :r", True),
        ("Below(:r owl:topObjectProperty)", "Along(:s owl:topObjectProperty) :r", True),
        ("", "Along(:r :r :r) :r", False),
        ("", "Along(:r :s :r) :r", False),
        ("", "Along(:s :r :s) :r", False),
        ("", "Along(Inv(:r) :s) :r", False),
        ("Below(:r :q)", "Along(:q :s) :r", False),
        ("InverseObjectProperties(:r :q)", "Along(:q :s) :r", False),
        ("Below(Along(:r :p) :s)", "Along(:s :p) :r", False),
    ],
)
def test_regularity(context, chain, is_regular):
    kept, reasons = weakened(f"Below({chain})", "full", context)
    assert (read(f"Below({chain})")[0] in kept) == is_regular
    assert ["irregular" in reason for reason in reasons] == [True] * (not is_regular)


def test_an_irregular_chain_names_its_cycle_and_leaves_its_property_simple():
    context = "Below(Along(:r :p) :s) FunctionalObjectProperty(:r)"
    kept, (reason,) = weakened("Below(Along(:s :p) :r)", "full", context)
    assert "SubObjectPropertyOf(ObjectPropertyChain(r p) s) at in.ofn:1" in reason
    assert read("Sub(Some(:s Some(:p ⊤)) Some(:r ⊤))")[0] in kept


def test_the_first_definition_counts():
    kept, (reason,) = weakened(
        "DatatypeDefinition(:T xsd:int) DatatypeDefinition(:T xsd:date)", "full"
    )
    assert kept == read("DatatypeDefinition(:T xsd:int)")
    assert "has a definition already" in reason


def test_a_definition_that_is_left_out_still_bounds_its_datatype():
    definition = f"DatatypeDefinition(:T DatatypeRestriction(xsd:int xsd:totalDigits {ONE}))"
    kept, reasons = weakened(f"{definition} DataPropertyRange(:d :T)", "full")
    assert kept == read("DataPropertyRange(:d xsd:int)")
    assert len(reasons) == 2


FACTS = 'Fact(:d :a "x"^^:T) Fact(:d :b "y"^^:T)'
RANGE = "DataPropertyRange(:d :T)"


@pytest.mark.parametrize(
    ("text", "is_harmless"),
    [
        (f"{FACTS} Fact(:d :a {ONE}) Sub(:A Has(:d :U)) DataPropertyDomain(:d :A)", True),
        (f"{FACTS} {RANGE} EquivalentClasses(:A Has(:d :T)) Sub(:B Only(:d :T))", True),
        (f"{FACTS} {RANGE} Sub(:A DataExactCardinality(1 :d))", True),
        (f"{FACTS} DataPropertyRange(:d DataUnionOf(:T xsd:string))", True),
        (
            f"{RANGE} DataPropertyRange(:e :U) SubDataPropertyOf(:d :f) SubDataPropertyOf(:e :f)",
            True,
        ),
        (f'{FACTS} FunctionalDataProperty(:d) Fact(:d :a "z"^^:T)', False),
        (f"{FACTS} FunctionalDataProperty(:d) SameIndividual(:a :b)", False),
        (f"{FACTS} DataPropertyRange(:d xsd:int)", False),
        (f"{FACTS} SubDataPropertyOf(:d :e) Sub(Has(:e xsd:int) :A)", False),
        (f'{FACTS} Sub(DataHasValue(:d "z"^^:T) :A)', False),
        (f"{FACTS} HasKey(:A () (:d))", False),
        (f"{FACTS} {rule('')}", False),
        (f"{FACTS} Fact(:e :a {ONE}) DisjointDataProperties(:d :e)", False),
        (
            f"{FACTS} Fact(:e :a {ONE}) FunctionalDataProperty(:f) "
            "SubDataPropertyOf(:d :f) SubDataPropertyOf(:e :f)",
            False,
        ),
        (f"{RANGE} Fact(:d :a {ONE})", False),
        (f"{RANGE} DataPropertyRange(:d :U)", False),
        (f"{RANGE} Sub(:A DataMinCardinality(2 :d))", False),
        (f"{RANGE} Sub(DataMaxCardinality(1 :d) :A)", False),
    ],
)
def test_an_opaque_datatype_stays_only_where_it_cannot_matter(text, is_harmless):
    kept, reasons = weakened(text, "full")
    assert (kept == read(text)) == (not reasons) == is_harmless
    assert is_harmless or ("urn:x#T" not in repr(kept) and "are not known" in reasons[0])


@pytest.mark.parametrize(
    ("asked", "is_decided"),
    [
        ("FunctionalObjectProperty(:t)", True),
        ("DisjointObjectProperties(:t :r)", True),
        ("Below(Along(:r :t :r) :r)", True),
        ("DatatypeDefinition(xsd:int xsd:long)", True),
        ("ClassAssertion(Has(:d :T) :a)", True),
        ('Fact(:d :a "x"^^:T)', True),
        ('Fact(:d :a "z"^^:T)', False),
        ("ClassAssertion(Has(:d xsd:int) :a)", False),
        ("Sub(:A Max(1 :t))", False),
        (f"Fact(:e :a {BAD})", False),
        ("DatatypeDefinition(:T xsd:long)", False),
        (rule(""), False),
    ],
)
def test_questions(asked, is_decided):
    fragment = select(read(f"{TRANSITIVE} {FACTS}"), "full", Control())
    if is_decided:
        assert question(read(asked), fragment, "full") == read(asked)
    else:
        with pytest.raises(UnsupportedAxiomError):
            question(read(asked), fragment, "full")


def test_a_class_in_a_question_is_judged_in_context():
    counting, testing = read("Sub(Max(1 :t) Has(:d xsd:int))")[0].args
    plain, mixed = (select(read(text), "full", Control()) for text in ("", f"{TRANSITIVE} {FACTS}"))
    for cls in (counting, testing):
        assert question_class(cls, plain, "full") is cls
        with pytest.raises(UnsupportedAxiomError):
            question_class(cls, mixed, "full")


def test_the_deepest_nesting_is_weakened():
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(10_000)
    try:
        kept, _ = weakened(f"Sub(:A {'Some(:r ' * 1900}Min(2 :r){')' * 1900})", "alc")
        assert kept == read(f"Sub(:A {'Some(:r ' * 1901}⊤{')' * 1901})")
    finally:
        sys.setrecursionlimit(limit)


def test_selecting_obeys_the_deadline():
    control = Control()
    control.start(-1)
    with pytest.raises(ReasoningTimeoutError):
        select(read("Sub(:A :B)") * 10_000, "full", control)


def test_ordinary_axioms_load_no_weakening():
    script = """
import sys
from owl_alc.runtime.control import Control
from owl_alc.fragment.selection import *
select([Axiom(k.SUB_CLASS_OF, (NOTHING, THING))], "full", Control())
sys.exit("owl_alc.fragment.weakening" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
