def test_repairs_with_their_places(cli, ofn):
    ofn("SubClassOf(:A :B)", "SubClassOf(:B :C)", "SubClassOf(:A :C)")
    outcome = cli("repair", "test.ofn", "A SubClassOf C", "-n", 1)
    assert outcome.status == 0
    assert outcome.out.splitlines()[0].endswith("A SubClassOf C no longer follows.")
    assert outcome.out.splitlines()[2].startswith("1. Remove 2 axioms (loses 1 inference, ")
    repairs = cli("repair", "test.ofn", "A SubClassOf C", "--json").json["repairs"]
    places = sorted([each["location"][-1] for each in repair] for repair in repairs)
    assert places == [["2", "4"], ["3", "4"]]
    assert repairs[0][1]["axiom"] == "SubClassOf(<t:A> <t:C>)"


def test_the_status_is_0_whenever_there_is_an_answer(cli, ofn):
    path = ofn("SubClassOf(:A :B)")
    assert cli("repair", path) == (0, "Nothing to remove: no class is unsatisfiable.\n", "")
    assert cli("repair", path, "A SubClassOf A").out.startswith("No removal helps")
    outcome = cli("repair", ofn("ClassAssertion(owl:Nothing :a)"))
    assert outcome.status == 0 and "a Type Nothing" in outcome.out
