"""Which names can stand bare in Manchester text, and how other names and strings are quoted."""

from typing import Final

RESTRICTIONS: Final = frozenset(["some", "only", "value", "min", "max", "exactly", "Self"])
OPERATORS: Final = RESTRICTIONS | {"and", "or", "not", "that", "inverse"}
CHARACTERISTICS: Final = (
    "Functional",
    "InverseFunctional",
    "Reflexive",
    "Irreflexive",
    "Symmetric",
    "Asymmetric",
    "Transitive",
)
# The words that join the two sides of an axiom. A document writes them with a colon.
SECTIONS: Final = frozenset(
    [
        "Annotations",
        "Characteristics",
        "DifferentFrom",
        "DisjointUnionOf",
        "DisjointWith",
        "Domain",
        "EquivalentTo",
        "Facts",
        "HasKey",
        "Individuals",
        "InverseOf",
        "Range",
        "SameAs",
        "SubClassOf",
        "SubPropertyChain",
        "SubPropertyOf",
        "SuperClassOf",
        "SuperPropertyOf",
        "Type",
        "Types",
    ]
)
_RESERVED: Final = OPERATORS | SECTIONS | {"true", "false"}


def is_bare(name: str) -> bool:
    """Whether the name, unquoted, is one word that is no keyword, number or prefixed name."""
    if name in _RESERVED:
        return False
    if name.isidentifier():
        return True
    return name[:1].isalpha() and name.replace("-", "_").replace(".", "_").isidentifier()


def quote(text: str, mark: str) -> str:
    return mark + text.replace("\\", "\\\\").replace(mark, "\\" + mark) + mark


def unescape(text: str, mark: str) -> str:
    """The inverse of `quote`, for the text between the marks. Other backslashes stay."""
    if "\\" not in text:
        return text
    return "\\".join([part.replace("\\" + mark, mark) for part in text.split("\\\\")])
