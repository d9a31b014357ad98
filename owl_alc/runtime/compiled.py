"""Whether the package runs as C extensions or as plain Python, and what to say if it is plain."""

import os
from collections.abc import Callable

from owl_alc.owl import terms

# The build installs all of the extensions or none, so one module speaks for the rest.
COMPILED: bool = not str(terms.__file__).endswith((".py", ".pyc"))

PATIENCE = 2.0  # seconds of one call on the plain engine before it warns

is_noticed = COMPILED  # whether this process has nothing more to be told


def notice() -> str:
    """Why the engine is plain, and the cure."""
    folder = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
    slow = "the engine is not compiled and runs many times slower"
    if os.path.isfile(os.path.join(folder, "setup.py")):
        return (
            f"{slow}, because Python imported the source in {folder}; run `pip install .` there, "
            "without -e, and start Python in another folder or with -P"
        )
    return f"{slow}, because it was installed without a C compiler; install one and reinstall"


def notice_once(warn: Callable[[str], None]) -> None:
    global is_noticed
    if not is_noticed:
        is_noticed = True
        warn(notice())
