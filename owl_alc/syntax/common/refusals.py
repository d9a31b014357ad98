"""The one wording of a passed limit."""

from owl_alc.errors import LimitError
from owl_alc.owl.limits import Limits


def limit_error(source: str, line: int, what: str, limit: str, limits: Limits) -> LimitError:
    """`what` says what happened, and `limit` is a field of `Limits`."""
    place = f"{source}:{line}: " if source and line else f"{source}: " if source else ""
    return LimitError(
        f"{place}{what} (the {limit} limit is {getattr(limits, limit):,}); raise it with "
        f"--limit {limit}=N, or with limits=Limits({limit}=N) in Python"
    )
