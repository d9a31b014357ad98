"""owlready2's three reasoner functions, with their arguments and their effects."""

import sys
from collections.abc import Callable
from time import perf_counter
from typing import TYPE_CHECKING, Any, cast

from owl_alc import __version__
from owl_alc.adapters.inferences import TYPE, Inferences
from owl_alc.runtime.headroom import headroom
from owl_alc.session.session import Session
from owl_alc.tasks.kernel import Kernel
from owl_alc.writeback import links, stock_hierarchies

if TYPE_CHECKING:
    from owl_alc.adapters.owlready.host import WorldHost


def sync_reasoner_hermit(
    x: object = None,
    infer_property_values: bool = False,
    debug: int = 1,
    keep_tmp_file: bool = False,
    ignore_unsupported_datatypes: bool = False,
    **options: Any,
) -> None:
    """Classify an owlready2 world, and add the inferences to its store and its live objects.

    `x` is a world, an ontology (for its whole world), a list of ontologies (for just those), or
    None for the default world. The inferences go to the innermost open `with ontology:` block, or
    else to `x` if it is an ontology, or else to the ontology `http://inferrences/`.

    `options` are those of `Reasoner`. There is no temporary file to keep, and a datatype that is
    not supported is always reported and never fatal, so the last two arguments have no effect.
    If the call fails, the world is as it was.
    """
    _sync(x, stock_hierarchies.as_hermit, infer_property_values, False, debug, options)


def sync_reasoner_pellet(
    x: object = None,
    infer_property_values: bool = False,
    infer_data_property_values: bool = False,
    debug: int = 1,
    keep_tmp_file: bool = False,
    **options: Any,
) -> None:
    """As `sync_reasoner_hermit`, but it can add data values, and adds no property hierarchy."""
    values = (infer_property_values, infer_data_property_values)
    _sync(x, stock_hierarchies.as_pellet, *values, debug, options)


sync_reasoner = sync_reasoner_hermit


@headroom(0)  # so that all that was built is freed before the collector could look through it
def _sync(
    x: object,
    hierarchies: Callable[[Kernel], Inferences],
    object_values: bool,
    data_values: bool,
    debug: int,
    options: dict[str, Any],
) -> None:
    from owl_alc.adapters.owlready.call import Call

    call = Call(x)
    options = {"labels": False, "progress": None if debug else False, **options}
    session = Session(call.source, **options)

    def reason() -> Inferences:
        kernel = _consistent_kernel(session)
        inferences = hierarchies(kernel)
        inferences.links[TYPE] = inferences.parents[TYPE] = links.types(kernel)
        if anonymous := _host(session).live_anonymous_individuals():
            from owl_alc.writeback.anonymous import anonymous_types

            found = anonymous_types(session, _host(session), anonymous, inferences.links[TYPE])
            inferences.parents[TYPE] = inferences.links[TYPE] | found
        if object_values:
            links.add_object_values(inferences, kernel)
        if data_values:
            links.add_data_values(inferences, kernel)
        return inferences

    start = perf_counter()
    if debug:
        _say(f"* Owlready2 * Running owl-alc {__version__}...")
    with call.unlocked():
        inferences = session.run(reason)
    if debug:
        _say(f"* Owlready2 * owl-alc took {perf_counter() - start:.3f} seconds")
    if debug > 1:
        _say("\n".join(["* Owlready2 * owl-alc output:", *inferences.lines()]))
    call.write(inferences, _host(session).iris, bool(debug))
    if debug:
        _say("* Owlready * (Changes to entities that Python has not loaded are made, not listed.)")


def _consistent_kernel(session: Session) -> Kernel:
    if session.kernel.is_consistent():
        return session.kernel
    from owl_alc.adapters.owlready.errors import InconsistentWorldError
    from owl_alc.evidence.inconsistency import why_inconsistent

    if not session.options.labels:
        _host(session).read_labels()
    raise InconsistentWorldError(why_inconsistent(session))


def _host(session: Session) -> "WorldHost":
    return cast("WorldHost", session.host)


def _say(line: str) -> None:
    print(line, file=sys.stderr)
