"""owlready2's three reasoner functions, with their arguments and their effects."""

import gc
import sys
from contextlib import ExitStack
from time import perf_counter
from typing import Any

from owl_alc import __version__
from owl_alc.runtime.headroom import headroom
from owl_alc.session.session import Session

_MANY_OBJECTS = 50_000


def sync_reasoner_hermit(
    x: object = None,
    infer_property_values: bool = False,
    debug: int = 1,
    keep_tmp_file: bool = False,
    ignore_unsupported_datatypes: bool = False,
    *,
    retract: bool = False,
    **options: Any,
) -> None:
    """Classify an owlready2 world, and add the inferences to its store and its live objects.

    `x` is a world, an ontology (for its whole world), a list of ontologies (for just those), or
    None for the default world. The inferences go to the innermost open `with ontology:` block, or
    else to `x` if it is an ontology, or else to the ontology `http://inferrences/`.

    With `retract`, earlier inferences are no premises, and those that no longer follow are deleted.

    `options` are those of `Reasoner`. There is no temporary file to keep, and a datatype that is
    not supported is always reported and never fatal, so the last two arguments have no effect.
    If the call fails, the world is as it was.
    """
    _sync(x, (False, infer_property_values, False), debug, retract, options)


def sync_reasoner_pellet(
    x: object = None,
    infer_property_values: bool = False,
    infer_data_property_values: bool = False,
    debug: int = 1,
    keep_tmp_file: bool = False,
    *,
    retract: bool = False,
    **options: Any,
) -> None:
    """As `sync_reasoner_hermit`, but it can add data values, and adds no property hierarchy."""
    _sync(x, (True, infer_property_values, infer_data_property_values), debug, retract, options)


sync_reasoner = sync_reasoner_hermit


@headroom(0)  # so that most of what was built is freed before the collector could look through it
def _sync(
    x: object, flags: tuple[bool, bool, bool], debug: int, retract: bool, options: dict[str, Any]
) -> None:
    from owl_alc.adapters.owlready.call import Call
    from owl_alc.writeback.rounds import Round, Wanted

    call = Call(x, bool(retract), bool(debug))
    session = Session(
        call.world, **{"labels": False, "progress": None if debug else False, **options}
    )
    start = perf_counter()
    if debug:
        _say(f"* Owlready2 * Running owl-alc {__version__}...")
    with ExitStack() as stack:
        with call.unlocked():
            stack.enter_context(call.follower.lock)
            this = stack.enter_context(
                Round(call, session, Wanted(*map(bool, flags)), options, debug > 1)
            )
            inferences = session.run(this.reason)
        if debug:
            _say(f"* Owlready2 * owl-alc took {perf_counter() - start:.3f} seconds")
        if debug > 1:
            _say("\n".join(["* Owlready2 * owl-alc output:", *inferences.lines()]))
        this.write(inferences)
    _age_what_is_kept()
    if debug:
        _say("* Owlready * (Changes to entities that Python has not loaded are made, not listed.)")


def _age_what_is_kept() -> None:
    """Move a large world's axioms to the collector's oldest generation, without a pass over them.

    Thawing would also undo a program's own `gc.freeze`, so then they are left where they are.
    """
    if gc.get_count()[0] > _MANY_OBJECTS and not gc.get_freeze_count():
        gc.freeze()
        gc.unfreeze()


def _say(line: str) -> None:
    print(line, file=sys.stderr)
