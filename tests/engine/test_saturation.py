"""Shared models read a context long after it is made, so a finished one must never change."""

import pytest

from tests.support import notation as n
from tests.support.answers import kernel_for
from tests.support.generators import PROFILES, ontology


@pytest.mark.parametrize("off", [[], ["absorption", "lazy_unfolding"]], ids=str)
@pytest.mark.parametrize("profile", PROFILES)
def test_a_new_port_leaves_every_finished_label_as_it_is(profile, off):
    for seed in range(6):
        axioms = ontology(profile, seed)
        oracle = kernel_for(axioms, off)._engine()
        saturation, roles = oracle.saturation, oracle.kb.roles
        contexts = [saturation.context(concept) for concept in oracle.translator.class_concepts]
        sizes = [context.size for context in contexts]
        for context in contexts:
            for role in range(roles.count):
                if not roles.is_data[role]:
                    saturation.port(context, role)
        assert [context.size for context in contexts] == sizes, n.show(*axioms)


def test_a_chain_of_unit_resolutions_reaches_the_successors():
    text = """SubClassOf(:F ObjectSomeValuesFrom(:r :D)) SubClassOf(:F ObjectIntersectionOf(:D :E))
        SubClassOf(ObjectSomeValuesFrom(:r :B) ObjectAllValuesFrom(:r ObjectComplementOf(:G)))
        SubClassOf(:C ObjectUnionOf(ObjectSomeValuesFrom(:r :F) :B))
        SubClassOf(:G ObjectSomeValuesFrom(:r :B)) SubClassOf(:D :G)"""
    assert kernel_for(text, ["absorption", "lazy_unfolding"]).unsatisfiable_classes() == ["t:F"]
