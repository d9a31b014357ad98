"""The words of OWL, RDF, RDFS and SWRL, and what was meant by an IRI that only looks like one."""

import re
from functools import lru_cache
from typing import NamedTuple

from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SWRL

# The predicates whose triples state an axiom or build a class.
_LOGICAL = {
    OWL: "equivalentClass disjointWith disjointUnionOf hasKey equivalentProperty inverseOf "
    "propertyDisjointWith propertyChainAxiom sameAs differentFrom intersectionOf unionOf "
    "complementOf oneOf",
    RDFS: "subClassOf subPropertyOf domain range",
    RDF: "type",
}
_OTHERS = {
    OWL: "datatypeComplementOf onDatatype someValuesFrom allValuesFrom hasValue hasSelf "
    "minCardinality maxCardinality cardinality minQualifiedCardinality maxQualifiedCardinality "
    "qualifiedCardinality onProperty onProperties onClass onDataRange withRestrictions members "
    "distinctMembers sourceIndividual assertionProperty targetIndividual targetValue "
    "annotatedSource annotatedProperty annotatedTarget imports versionIRI deprecated versionInfo "
    "priorVersion backwardCompatibleWith incompatibleWith Class ObjectProperty DatatypeProperty "
    "AnnotationProperty NamedIndividual OntologyProperty DataRange DeprecatedClass "
    "FunctionalProperty InverseFunctionalProperty ReflexiveProperty IrreflexiveProperty "
    "SymmetricProperty AsymmetricProperty TransitiveProperty AllDifferent AllDisjointClasses "
    "AllDisjointProperties NegativePropertyAssertion Axiom Annotation Ontology Restriction "
    "DeprecatedProperty Thing Nothing topObjectProperty bottomObjectProperty topDataProperty "
    "bottomDataProperty real rational",
    RDFS: "label comment seeAlso isDefinedBy member Class Datatype Literal Resource Container "
    "ContainerMembershipProperty Proposition",
    RDF: "first rest nil List Property value Statement subject predicate object Bag Seq Alt "
    "langRange PlainLiteral XMLLiteral langString dirLangString HTML JSON CompoundLiteral "
    "language direction reifies",
    SWRL: "Imp body head Variable Atom AtomList Builtin ClassAtom DataRangeAtom BuiltinAtom "
    "IndividualPropertyAtom DatavaluedPropertyAtom SameIndividualAtom DifferentIndividualsAtom "
    "classPredicate propertyPredicate dataRange builtin arguments argument1 argument2",
}
_PREFIXES = {OWL: "owl", RDFS: "rdfs", RDF: "rdf", SWRL: "swrl"}

LOGICAL_PREDICATES = frozenset(ns + word for ns in _LOGICAL for word in _LOGICAL[ns].split())
WORDS = LOGICAL_PREDICATES | {ns + word for ns in _OTHERS for word in _OTHERS[ns].split()}
_LOCAL_NAMES = {iri.rpartition("#")[2] for iri in WORDS}
OLD_DATATYPE = OWL + "Datatype"  # no word, but old editors typed XSD's datatypes with it

# The namespaces of OWL 1.1 and of the first drafts of OWL 2.
DRAFTS = ("http://www.w3.org/2006/12/owl11#", "http://www.w3.org/2006/12/owl2#")

# What people write for a word that is spelt quite differently, in lower case.
_CONFUSIONS = {
    "individual": OWL + "NamedIndividual",
    "subclass": RDFS + "subClassOf",
    "description": RDFS + "comment",
    "disjointfrom": OWL + "disjointWith",
    "equivalentto": OWL + "equivalentClass",
    "dataproperty": OWL + "DatatypeProperty",
    "sameclassas": OWL + "equivalentClass",
    "samepropertyas": OWL + "equivalentProperty",
    "sameindividualas": OWL + "sameAs",
    "uniqueproperty": OWL + "FunctionalProperty",
    "unambiguousproperty": OWL + "InverseFunctionalProperty",
}
_LONGEST = 60  # characters of a word that are compared


class Slip(NamedTuple):
    """What is wrong with an IRI that is in or near a reserved namespace."""

    cause: str  # the same for all the words of one wrong namespace
    meant: str  # an IRI, or empty

    @property
    def reason(self) -> str:
        return f"{self.cause}; is {prefixed(self.meant)} meant?" if self.meant else self.cause


def prefixed(iri: str) -> str:
    namespace, local = split(iri)
    return f"{_PREFIXES[namespace]}:{local}" if namespace in _PREFIXES else f"<{iri}>"


def split(iri: str) -> tuple[str, str]:
    """Into the namespace and the local name."""
    start = max(iri.rfind("#"), iri.rfind("/")) + 1 or iri.rfind(":") + 1
    return iri[:start], iri[start:]


def slip(iri: str) -> Slip | None:
    """None for a word that we know, and for one of another vocabulary."""
    if iri in WORDS or iri + "#" in _PREFIXES:
        return None
    namespace, local = split(iri)
    if namespace in _PREFIXES or namespace in DRAFTS:
        if namespace == RDF and re.fullmatch("_[0-9]+", local):
            return None
        home = namespace if namespace in _PREFIXES else OWL
        cause = f"{prefixed(iri)} is no word of {_PREFIXES[home].upper()}"
        return Slip(cause, nearest(local, home))
    for home, prefix in _PREFIXES.items():
        if namespace == prefix + ":":
            cause = f"the prefix {namespace} is not expanded (in JSON-LD, @context must define it)"
            return Slip(cause, nearest(local, home))
    if not namespace and local != local.lower() and (meant := nearest(local, OWL, 1.0)):
        return Slip("a word has no namespace (in JSON-LD, @context must define it)", meant)
    return _in_wrong_namespace(namespace, local)


def _in_wrong_namespace(namespace: str, local: str) -> Slip | None:
    plain = _plain(namespace)
    if local not in _LOCAL_NAMES and plain not in _bases() and not plain.endswith("/daml+oil"):
        return None
    for home in _PREFIXES:
        folder, ending = split(home[:-1])
        lacks_mark = local.startswith(ending) and home + local[len(ending) :] in WORDS
        if lacks_mark and plain == _plain(folder):
            namespace, local, plain = namespace + ending, local[len(ending) :], _plain(home)
        is_near = plain == _plain(home) or (home + local in WORDS and _is_like(plain, home))
        if local and (is_near or plain.endswith("/daml+oil")):
            cause = f"the namespace <{namespace}> is not {_PREFIXES[home].upper()}'s, <{home}>"
            return Slip(cause, nearest(local, home))
    return None


@lru_cache(maxsize=1)
def _bases() -> set[str]:
    """The reserved namespaces and their folders, in plain form."""
    return {_plain(base) for home in _PREFIXES for base in (home, split(home[:-1])[0])}


@lru_cache(maxsize=256)
def _plain(namespace: str) -> str:
    """Without what people vary: the scheme, `www`, the case and the last mark."""
    address = namespace.lower().partition(":")[2].lstrip("/")
    host, dot, rest = address.partition(".")
    return (address if host.strip("w") or not dot else rest).replace("w3c.", "w3.").rstrip("#/")


def _is_like(plain: str, home: str) -> bool:
    """Whether a namespace is a mistyped one of ours, or one of the W3C's earlier drafts of it."""
    from difflib import SequenceMatcher

    own = _plain(home)
    if plain.startswith("w3.org/") and split(own)[1] in re.split(r"/|(?:pr|wd|cr)-|-\d{8}", plain):
        return plain.count("/") <= own.count("/")
    return SequenceMatcher(None, plain[: 2 * _LONGEST], own).ratio() >= 0.9


@lru_cache(maxsize=256)
def nearest(local: str, home: str, likeness: float = 0.7) -> str:
    """The word that a local name is most like, or "". Of equals, the one in `home`."""
    from difflib import get_close_matches

    if home + local in WORDS:
        return home + local
    # The last one wins: that in the same namespace, and then that with the same first letter.
    ranked = sorted(
        WORDS, key=lambda iri: (iri.startswith(home), split(iri)[1][0] == local[:1], iri)
    )
    words = _CONFUSIONS | {split(iri)[1].lower(): iri for iri in ranked}
    close = get_close_matches(local[:_LONGEST].lower(), words, 1, likeness)
    return words[close[0]] if close else ""
