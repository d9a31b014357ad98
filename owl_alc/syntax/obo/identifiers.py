"""OBO identifiers to IRIs: section 5.9 of OBO Format 1.4."""

from owl_alc.owl.vocabulary import STANDARD_PREFIXES
from owl_alc.syntax.common.relative_iris import resolve
from owl_alc.syntax.obo.stanzas import Stanza, unescaped, words

OBO = "http://purl.obolibrary.org/obo/"
OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"

_SCHEMES = ("http://", "https://", "ftp://", "file:", "urn:")


class Identifiers:
    def __init__(self, stanzas: list[Stanza], base: str) -> None:
        header = stanzas[0]
        self._base = base
        self._spaces = STANDARD_PREFIXES | {"oboInOwl": OBO_IN_OWL}
        for parts in map(words, header.values("idspace")):
            if len(parts) > 1:
                self._spaces[parts[0]] = unescaped(parts[1])
        self.prefixes = {"obo": OBO} | self._spaces

        name = "".join(header.values("ontology")[:1])
        version = "".join(header.values("data-version")[:1]).replace(" ", "%20")
        is_short = bool(name) and not name.startswith(_SCHEMES)
        short = name.removesuffix(".owl").removesuffix(".obo")
        self.ontology_iri = f"{OBO}{short}.owl" if is_short else name or None
        self.version_iri = f"{OBO}{short}/{version}/{short}.owl" if is_short and version else None
        self._own = (OBO + short if is_short else name or OBO + "TEMP") + "#"

        # A relation with a bare name goes by the identifier in its xref.
        self.shorthands: dict[str, str] = {}
        for stanza in stanzas:
            if stanza.kind == "Typedef":
                xrefs = [xref.split()[0] for xref in stanza.values("xref") if ":" in xref]
                for own in stanza.values("id"):
                    if xrefs and ":" not in own:
                        self.shorthands[own] = min(xrefs, key=self._precedence)

    def iri(self, identifier: str) -> str:
        identifier = unescaped(self.shorthands.get(identifier, identifier))
        if identifier.startswith(_SCHEMES):
            return identifier
        prefix, colon, local = identifier.partition(":")
        if not colon:
            return self._own + identifier
        if prefix in self._spaces:
            return self._spaces[prefix] + local
        return f"{OBO}{prefix}_#{local}" if "_" in local else f"{OBO}{prefix}_{local}"

    def imported(self, target: str) -> str:
        """An IRI, a path from this file, or an ontology's short name."""
        if "/" in target or ":" in target or target.endswith((".obo", ".owl", ".gz")):
            return resolve(self._base, target)
        return f"{OBO}{target}.owl"

    def _precedence(self, xref: str) -> int:
        prefix = xref.partition(":")[0]
        return 0 if prefix in ("BFO", "RO") else 1 if prefix in self._spaces else 2
