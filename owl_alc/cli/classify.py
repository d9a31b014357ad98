"""`owl-alc classify`."""

from owl_alc.classification import classify
from owl_alc.cli.answer import Answer
from owl_alc.cli.parsing import Arguments
from owl_alc.session import Session


def answer(session: Session, arguments: Arguments) -> Answer:
    result = classify(session)
    return Answer(result.consistent, result.to_dict(), [])
