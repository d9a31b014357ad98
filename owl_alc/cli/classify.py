"""`owl-alc classify`."""

from owl_alc.cli.answer import Answer, inconsistent
from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.results.classification import Classification, classify
from owl_alc.session.session import Session


def answer(session: Session, arguments: Arguments) -> Answer:
    if arguments.inferences_only and not arguments.output:
        raise UsageError("--inferences-only needs -o OUT")
    if arguments.reports:
        from owl_alc.cli import reporting

        reporting.prepare(session, arguments, arguments.files)
    result = classify(session)
    if arguments.reports:
        reporting.report_classification(session, arguments, result.summary())
    data = result.to_dict() if arguments.json else {}
    if not result.consistent:
        return Answer(False, data, inconsistent(arguments))
    if arguments.json and not arguments.output:
        return Answer(True, data, [])
    return Answer(True, data, _inferences(session, result, arguments))


def _inferences(session: Session, result: Classification, arguments: Arguments) -> list[str]:
    """Write the new inferences if there is a file for them, and otherwise draw them."""
    from owl_alc.results.novelty import Novelty
    from owl_alc.results.tree import NEW, Tree
    from owl_alc.runtime.text import counted

    taxonomy, types = session.kernel.taxonomy(), session.kernel.types()
    session.control.enter("write")
    novelty = Novelty(session.ontology.axioms, taxonomy, types)
    session.control.poll()
    axioms = novelty.axioms()
    summary = f"{result.summary()}, {counted(len(axioms), 'new inference')}"
    if arguments.output:
        from owl_alc.cli.writing import write_inferences

        write_inferences(session, axioms, arguments)
        return [f"{summary}; written to {arguments.output}"]

    def display(iri: str) -> str:
        session.control.poll()
        return session.names.display(iri)

    lines = []
    for line in Tree(taxonomy, types, display, novelty.marks()).lines():
        lines.append(line)
        session.control.poll()
    return [*lines, "", f"{summary} (marked{NEW})" if axioms else summary]
