"""`owl-alc classify`."""

from owl_alc.cli.answer import Answer, inconsistent
from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.results.classification import Classification, classify, parts_of
from owl_alc.session.session import Session


def answer(session: Session, arguments: Arguments) -> Answer:
    if arguments.inferences_only and not arguments.output:
        raise UsageError("--inferences-only needs -o OUT")
    if (arguments.infer is not None or arguments.all) and not arguments.output:
        raise UsageError(f"{'--all' if arguments.all else '--infer'} needs -o OUT")
    if arguments.partial and (arguments.infer is not None or arguments.all or arguments.reports):
        raise UsageError(
            "--partial gives classes and types only, so not --infer, --all or --report"
        )
    if arguments.infer == () and not (arguments.json or arguments.reports):
        return _convert(session, arguments, {})
    if arguments.reports:
        from owl_alc.cli import reporting

        reporting.prepare(session, arguments, arguments.files)
    if arguments.partial:
        return _answer_in_time(session, arguments)
    return _answer(session, arguments, classify(session))


def _answer_in_time(session: Session, arguments: Arguments) -> Answer:
    from owl_alc.results.novelty import Novelty
    from owl_alc.results.partial import classify_in_time, is_cut_short

    result = classify_in_time(session)
    if not is_cut_short(result):
        return _answer(session, arguments, result)
    answer = Answer(True, result.to_dict() if arguments.json else {}, [])
    answer.is_late = True
    if session.is_read and arguments.output:
        from owl_alc.cli.writing import write_inferences

        write_inferences(
            session, Novelty(session.ontology.axioms, *parts_of(result)).axioms(), arguments
        )
        answer.lines = [f"{result.summary()}; written to {arguments.output}"]
    elif session.is_read and not arguments.json:
        answer.lines = _draw(session, result)
    return answer


def _answer(session: Session, arguments: Arguments, result: Classification) -> Answer:
    if arguments.reports:
        from owl_alc.cli import reporting

        reporting.report_classification(session, arguments, result.summary())
    data = result.to_dict() if arguments.json else {}
    if arguments.infer == ():
        return _convert(session, arguments, data)
    if not result.consistent:
        return Answer(False, data, inconsistent(arguments))
    if arguments.output:
        return Answer(True, data, _write(session, result, arguments))
    return Answer(True, data, [] if arguments.json else _draw(session, result))


def _convert(session: Session, arguments: Arguments, data: dict[str, object]) -> Answer:
    """Write the ontology as it is, consistent or not."""
    from owl_alc.cli.writing import write_inferences

    session.report(session.ontology.omissions)
    session.control.enter("write")
    write_inferences(session, [], arguments)
    return Answer(True, data, [f"no inferences; written to {arguments.output}"])


def _write(session: Session, result: Classification, arguments: Arguments) -> list[str]:
    from owl_alc.cli.writing import write_inferences
    from owl_alc.results.inferences.kinds import USUAL
    from owl_alc.results.inferences.unstated import new_axioms
    from owl_alc.runtime.text import counted

    axioms = new_axioms(session, arguments.infer or USUAL, not arguments.all)
    session.control.enter("write")
    write_inferences(session, axioms, arguments)
    summary = f"{result.summary()}, {counted(len(axioms), 'new inference')}"
    return [f"{summary}; written to {arguments.output}"]


def _draw(session: Session, result: Classification) -> list[str]:
    from owl_alc.results.novelty import Novelty
    from owl_alc.results.tree import NEW, Tree
    from owl_alc.runtime.text import counted

    taxonomy, types = parts_of(result)
    session.control.enter("write")
    novelty = Novelty(session.ontology.axioms, taxonomy, types)
    session.control.poll()
    axioms = novelty.axioms()
    summary = f"{result.summary()}, {counted(len(axioms), 'new inference')}"

    def display(iri: str) -> str:
        session.control.poll()
        return session.names.display(iri)

    lines = []
    for line in Tree(taxonomy, types, display, novelty.marks()).lines():
        lines.append(line)
        session.control.poll()
    return [*lines, "", f"{summary} (marked{NEW})" if axioms else summary]
