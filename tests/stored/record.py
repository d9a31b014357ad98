"""Makes one result of each kind. Run as a script at the root of a clone, it stores them.

`version-N.pickle` is what the release with format N wrote, each result with what it said then.
"""

import pickle
import sys
import warnings

import owl_alc


def results():
    pets, menu = owl_alc.Reasoner("ontologies/pets.ofn"), owl_alc.Reasoner("ontologies/menu.omn")
    bicycles = owl_alc.Reasoner("ontologies/bicycles.owl")
    with warnings.catch_warnings(action="ignore"):
        partial = owl_alc.Reasoner("ontologies/bicycles.owl", logic="alc").classify()
    proof = menu.prove("GardenPesto SubClassOf Nothing")
    return [
        pets.classify(),
        partial,
        partial.left_out[0],
        menu.explain(),
        menu.explain("HerbSalad SubClassOf Dish"),
        proof,
        proof.steps[-1],
        pets.counter_model("PetOwner SubClassOf CatOwner or DogOwner"),
        bicycles.model(),
        owl_alc.Limits(nesting=5000),
        owl_alc.Literal("2020-02-29", "http://www.w3.org/2001/XMLSchema#date"),
        owl_alc.ParseError("a.ttl", 3, "no full stop"),
        owl_alc.IncompleteWarning("some are left out"),
        world_error(),
    ]


def world_error():
    import owlready2

    onto = owlready2.World().get_ontology("http://example.org/void#")
    with onto:
        type("Void", (owlready2.Thing,), {"equivalent_to": [owlready2.Nothing]})("it")
    try:
        owl_alc.sync_reasoner(onto, debug=0)
    except owl_alc.InconsistentOntologyError as error:
        return error
    raise AssertionError("the world should be inconsistent")


def said(result):
    calls = ("to_dict", "to_list", "check")
    found = {call: getattr(result, call)() for call in calls if hasattr(result, call)}
    if isinstance(result, tuple):
        return {"class": type(result).__name__, "fields": [repr(each) for each in result]}
    return {"class": type(result).__name__, "text": str(result), **found}


if __name__ == "__main__":
    with open(sys.argv[1], "wb") as file:
        pickle.dump([(result, said(result)) for result in results()], file, protocol=4)
