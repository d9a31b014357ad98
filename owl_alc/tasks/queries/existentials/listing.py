"""The fillers of classes as sorted triples of names."""

from typing import TypeVar

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.runtime.control import Control
from owl_alc.tasks.queries.existentials import Fillers
from owl_alc.tasks.queries.existentials.antichains import Antichains
from owl_alc.tasks.queries.vocabulary import THING
from owl_alc.tasks.taxonomy import Taxonomy

Shown = TypeVar("Shown")


def triples(
    taxonomy: Taxonomy,
    found: dict[int, Fillers],
    properties: list[Shown],
    direct: bool,
    control: Control,
) -> list[tuple[str, Shown, str]]:
    """Without owl:Thing, at either end."""
    antichains, nothing = Antichains(taxonomy), vec[i64]()
    listed: list[tuple[str, Shown, str]] = []
    for cls in sorted(taxonomy.node_of):
        fillers = found.get(taxonomy.node_of[cls])
        if not fillers or cls == THING:
            continue
        control.poll()
        for prop in sorted(fillers):
            names: list[str] = []
            for node in fillers[prop] if direct else antichains.beyond(fillers[prop], nothing):
                names.extend(taxonomy.groups[node])
            names.sort()
            for name in names:
                if name != THING:
                    listed.append((cls, properties[prop], name))
    return listed
