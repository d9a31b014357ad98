"""`owl-alc entails`."""

from owl_alc.cli.answer import Answer, caveat
from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.owl.ontology import Omission
from owl_alc.runtime.text import counted
from owl_alc.session import user_terms
from owl_alc.session.left_out import left_out
from owl_alc.session.session import Session


def answer(session: Session, arguments: Arguments) -> Answer:
    if (arguments.axiom is None) == (arguments.asked is None):
        raise UsageError("entails takes either an AXIOM or --from FILE")
    if arguments.asked is None:
        entailed, untested = user_terms.entails(session, arguments.axiom), list[Omission]()
    else:
        entailed, untested = user_terms.entails_source(session, arguments.asked)
    if untested:
        verdict = f"yes, but for {counted(len(untested), 'statement')} that could not be tested"
        return Answer(
            True, {"entailed": True}, [verdict], [*session.left_out, *map(left_out, untested)]
        )
    lines = [] if arguments.json else [_verdict(session, entailed)]
    return Answer(entailed, {"entailed": entailed}, lines)


def _verdict(session: Session, entailed: bool) -> str:
    if not entailed:
        return "no" + caveat(session)
    if session.kernel.is_consistent():
        return "yes"
    return "yes, but only because the ontology is inconsistent"
