"""`owl-alc query`."""

from owl_alc.cli.answer import Answer, caveat, inconsistent, listing
from owl_alc.cli.parsing import Arguments
from owl_alc.session import user_terms
from owl_alc.session.session import Session
from owl_alc.tasks import questions

_KEYS = ("equivalents", "superclasses", "subclasses", "instances")


def answer(session: Session, arguments: Arguments) -> Answer:
    cls = user_terms.class_expression(session, arguments.expression)
    kernel = session.kernel
    if not kernel.is_consistent():
        nothing: dict[str, object] = {"consistent": False, "satisfiable": False}
        nothing |= {key: [] for key in _KEYS}
        return Answer(False, nothing, inconsistent(arguments))

    place, direct = questions.class_place(kernel, cls), arguments.direct
    instances = questions.instances(kernel, cls, direct)
    lists = [place.equivalents(), place.above(direct), place.below(direct), instances]
    found = dict(zip(_KEYS, lists, strict=True))
    data = {"consistent": True, "satisfiable": not place.is_empty} | found
    return Answer(True, data, [] if arguments.json else _lines(session, found, place.is_empty))


def _lines(session: Session, found: dict[str, list[str]], is_empty: bool) -> list[str]:
    if is_empty:
        return ["unsatisfiable: it can have no instance, and is a subclass of every class"]
    lines = [line for key in _KEYS for line in listing(session, key.capitalize(), found[key])]
    return [*lines, f"there may be more{caveat(session)}"] if session.omissions else lines
