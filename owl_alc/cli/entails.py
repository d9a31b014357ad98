"""`owl-alc entails`."""

from owl_alc.cli.answer import Answer, caveat
from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.session import user_terms
from owl_alc.session.session import Session


def answer(session: Session, arguments: Arguments) -> Answer:
    if (arguments.axiom is None) == (arguments.asked is None):
        raise UsageError("entails takes either an AXIOM or --from FILE")
    if arguments.asked is None:
        entailed = user_terms.entails(session, arguments.axiom)
    else:
        entailed = user_terms.entails_source(session, arguments.asked)
    lines = [] if arguments.json else [_verdict(session, entailed)]
    return Answer(entailed, {"entailed": entailed}, lines)


def _verdict(session: Session, entailed: bool) -> str:
    if not entailed:
        return "no" + caveat(session)
    if session.kernel.is_consistent():
        return "yes"
    return "yes, but only because the ontology is inconsistent"
