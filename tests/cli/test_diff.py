def test_a_difference_is_status_1_with_its_cause(cli, ofn):
    kept = "SubClassOf(:A ObjectSomeValuesFrom(:r :B))"
    ofn(kept, "SubClassOf(:B :C)", name="old.ofn")
    ofn(kept, "ObjectPropertyDomain(:r :D)", name="new.ofn")
    outcome = cli("diff", "old.ofn", "new.ofn")
    assert outcome.status == 1
    assert outcome.out.splitlines() == [
        "1 inference gained by adding 1 axiom:",
        "+ r Domain D  new.ofn:3",
        "  gains A SubClassOf D, which follows from",
        "      A SubClassOf r some B  new.ofn:2",
        "    + r Domain D             new.ofn:3",
        "",
        "1 inference lost by removing 1 axiom:",
        "- B SubClassOf C  old.ofn:3",
        "  loses B SubClassOf C (as stated)",
        "",
        "1 inference gained, 1 lost",
    ]
    data = cli("diff", "old.ofn", "new.ofn", "--json").json
    lost = "SubClassOf(<t:B> <t:C>)"
    cited = {"axiom": lost, "location": "old.ofn:3", "changed": True}
    assert data["lost"] == [{"axiom": lost, "justification": [cited]}]
    assert (len(data["gained"]), data["complete"], data["left_out"]) == (1, True, [])


def test_no_difference_is_status_0(cli, examples):
    pets = examples / "pets.ofn"
    assert cli("classify", pets, "-o", "inferred.ttl").status == 0
    assert cli("diff", pets, "inferred.ttl") == (0, "no inference is gained or lost\n", "")


def test_the_options_apply_to_both_versions(cli, ofn, pigeonhole):
    beyond, empty = ofn("TransitiveObjectProperty(:r)"), ofn(name="empty.ofn")
    for pair in ([beyond, empty], [empty, beyond]):
        assert cli("diff", *pair, "--logic", "alc", "--strict").status == 3
        assert len(cli("diff", *pair, "--logic", "alc", "--json").json["left_out"]) == 1
    assert cli("diff", pigeonhole, empty, "--timeout", 0.2).status == 4


def test_a_bad_file_is_named_before_any_reasoning(cli, pigeonhole):
    assert "absent.owl: no such file" in cli("diff", pigeonhole, "absent.owl").error
    assert "only one" in cli("diff", "-", "-").error
