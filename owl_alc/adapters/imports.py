"""The imports of a graph or a world, which are never looked for outside it."""

from collections.abc import Container, Iterable

from owl_alc.owl.ontology import Omission


def bare(iri: str) -> str:
    """owlready2 adds and removes a final `#` or `/` at will, so neither tells ontologies apart."""
    return iri.rstrip("#/")


def missing_imports(imported: Iterable[str], held: Container[str], holder: str) -> list[Omission]:
    """An omission for each imported IRI whose `bare` form is not held."""
    return [
        Omission(f"Import(<{iri}>)", f"the imported ontology {iri} is not in the {holder}")
        for iri in sorted(set(imported))
        if bare(iri) not in held
    ]
