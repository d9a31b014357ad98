"""From paths and URLs to one ontology, with its imports."""

import os

from owl_alc.files.documents import Document
from owl_alc.files.locations import STDIN, is_url, local_path
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions

__all__ = ["LoadOptions", "load", "load_with_main", "merge"]


def load(
    sources: list[str], options: LoadOptions, control: Control, known: Ontology | None = None
) -> Ontology:
    """Paths, URLs or "-", merged with their imports. `known` lends its declarations."""
    return merge([document.ontology for document in _read(sources, options, control, known)])


def load_with_main(
    sources: list[str], options: LoadOptions, control: Control, known: Ontology | None = None
) -> tuple[Ontology, Ontology]:
    """What `load` gives, and the same without the documents that are only imported.

    The second is the one to write out again: it has the imports and the ontology annotations of
    all the `sources`, and none of the imported axioms.
    """
    documents = _read(sources, options, control, known)
    given = [document.ontology for document in documents if document.is_given]
    main = merge(given)
    main.imports = list(dict.fromkeys(iri for part in given for iri in part.imports))
    main.annotations = list(dict.fromkeys(note for part in given for note in part.annotations))
    for part in given:
        main.other_triples += part.other_triples
        main.axiom_names |= part.axiom_names
    return merge([document.ontology for document in documents]), main


def merge(parts: list[Ontology]) -> Ontology:
    """A new ontology with the header of the first part and the axioms of all."""
    merged, first = Ontology(), parts[0]
    merged.iri, merged.version_iri = first.iri, first.version_iri
    merged.imports, merged.annotations = list(first.imports), list(first.annotations)
    merged.labels, merged.preferred_labels = dict(first.labels), dict(first.preferred_labels)
    for part in parts:
        merged.prefixes |= {n: iri for n, iri in part.prefixes.items() if n not in merged.prefixes}
        merged.axioms += part.axioms
        merged.guessed += part.guessed
        merged.annotation_axioms += part.annotation_axioms
        merged.omissions += part.omissions
        merged.undeclared += part.undeclared
        merged.draft_words += part.draft_words
        merged.notes += part.notes
    for part in parts[1:]:
        _add_labels(merged.labels, part.labels)
        _add_labels(merged.preferred_labels, part.preferred_labels)
    return merged


def _add_labels(known: dict[str, list[Term]], more: dict[str, list[Term]]) -> None:
    for iri, labels in more.items():
        known[iri] = list(dict.fromkeys(known.get(iri, []) + labels))


def _read(
    sources: list[str], options: LoadOptions, control: Control, known: Ontology | None
) -> list[Document]:
    locations: dict[str, str] = {}  # a file that is named twice is read once
    for source in map(local_path, sources):
        is_file = source != STDIN and not is_url(source) and "\0" not in source
        locations.setdefault(os.path.realpath(source) if is_file else source, source)
    documents = [Document(location, options, control) for location in locations.values()]
    for document in documents:
        document.is_given = True
    if any(document.ontology.imports for document in documents):
        from owl_alc.files.imports import imports_closure

        documents, missing, notes = imports_closure(documents, options, control, known)
    else:
        missing, notes = [], []

    signature: dict[str, int] = {}
    if any(document.needs_signature for document in documents):
        if known is not None:
            from owl_alc.syntax.common.signature import add_entities

            add_entities(known, signature)
        if len(documents) > 1:
            for document in documents:
                document.lend(signature)
    for document in documents:
        document.finish(signature)
    documents[0].ontology.omissions[:0] = missing
    documents[0].ontology.notes = notes
    return documents
