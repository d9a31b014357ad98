"""The comparison with the stock call explains what it should, and nothing else. Needs no Java."""

import copy
import os
import sys

from benchmarks import stock
from benchmarks import stock_differences as judge

FARM = "http://example.org/farm#"


def test_differences_are_found_and_told_apart(world, farm, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(sys.path))
    farm.imported_ontologies.append(world.get_ontology("http://example.invalid/never-fetched"))
    farm.save(str(tmp_path / "farm.owl"))
    (path,) = stock.ontologies(tmp_path)
    ours = stock._call(path, "ours", stock.Plan(), None)
    assert [FARM + "dolly", judge.TYPE, FARM + "Grazer"] in ours["added"]

    def causes(added=(), lost=(), is_a=None):
        theirs = copy.deepcopy(ours)
        theirs["added"] = [t for t in [*ours["added"], *added] if t not in lost]
        theirs["is_a"] |= is_a or {}
        return {difference.cause for difference in judge.differences(theirs, ours)}

    assert causes() == set()
    assert causes([[FARM + "clover", judge.TYPE, judge.OWL + "Thing"]]) == {judge.TYPED_THING}
    assert causes([[FARM + "clover", judge.TYPE, FARM + "Animal"]]) == {judge.UNEXPLAINED}
    assert causes(lost=[[FARM + "Sheep", judge.BELOW[0], FARM + "Grazer"]]) == {judge.UNEXPLAINED}
    assert causes(is_a={FARM + "Grazer": [FARM + "Grass"]}) == {judge.UNEXPLAINED}
    assert judge.differences({"outcome": "inconsistent"}, ours)[0].cause == judge.UNEXPLAINED
