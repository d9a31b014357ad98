"""What input may ask of us. Past a limit, readers raise `LimitError`."""

from typing import NamedTuple


class Limits(NamedTuple):
    """Each is well above what real files need."""

    nesting: int = 2_000  # depth of an expression, or of brackets or elements in a file
    entity_expansion: int = 100_000_000  # characters that XML entities may add to a document
    decompressed_size: int = 4_000_000_000  # bytes that a gzipped file or a download may hold
    invented_values: int = 100_000  # new data values that the built-ins of rules may compute
