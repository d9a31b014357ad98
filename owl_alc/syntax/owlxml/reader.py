"""Reads OWL/XML, with SWRL rules."""

from owl_alc.owl.ontology import Ontology
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.owlxml.elements import Elements
from owl_alc.syntax.owlxml.scanner import Scanner
from owl_alc.syntax.structural.builder import Builder
from owl_alc.syntax.xml.references import IrregularError


def read_owlxml(
    text: str, source: str, options: LoadOptions, control: Control, base: str = ""
) -> Ontology:
    builder = Builder(source, options, control)
    try:
        Scanner(text, Elements(builder, base)).document()
    except IrregularError:
        pass
    else:
        return builder.finished()

    from owl_alc.syntax.owlxml.expat_feed import read_elements

    builder = Builder(source, options, control)
    read_elements(text, Elements(builder, base), options.limits, control)
    return builder.finished()
