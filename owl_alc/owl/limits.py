"""What input may ask of us. Past a limit, readers raise `LimitError`."""

from typing import Any, NamedTuple

from owl_alc.owl.plain_data import stored


@stored
class Limits(NamedTuple):
    """Each is well above what real files need."""

    nesting: int = 2_000  # depth of an expression, or of brackets or elements in a file
    entity_expansion: int = 100_000_000  # characters that XML entities may add to a document
    decompressed_size: int = 4_000_000_000  # bytes that a packed file or a download may hold
    invented_values: int = 100_000  # new data values that the built-ins of rules may compute

    def _to_plain(self) -> dict[str, Any]:
        return self._asdict()

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "Limits":
        return cls(**data)
