"""Reads OWL/XML, with SWRL rules."""

from owl_alc.owl.ontology import Ontology
from owl_alc.runtime.control import Control
from owl_alc.syntax.builder import Builder
from owl_alc.syntax.options import LoadOptions
from owl_alc.syntax.owlxml_elements import Elements
from owl_alc.syntax.owlxml_scanner import Scanner
from owl_alc.syntax.references import IrregularError


def read_owlxml(
    text: str, source: str, options: LoadOptions, control: Control, base: str = ""
) -> Ontology:
    builder = Builder(source, options, control)
    try:
        Scanner(text, Elements(builder, base)).document()
    except IrregularError:
        pass
    else:
        return builder.ontology

    from owl_alc.syntax.owlxml_expat import read_elements

    builder = Builder(source, options, control)
    read_elements(text, Elements(builder, base), options.limits, control)
    return builder.ontology
