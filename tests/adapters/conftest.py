from tests.support.worlds import build_farm, farm, inferred, new, onto, state, world  # noqa: F401
