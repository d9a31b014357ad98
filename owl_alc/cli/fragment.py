"""`owl-alc fragment`."""

from owl_alc.cli.answer import Answer
from owl_alc.cli.parsing import Arguments
from owl_alc.fragment.selection import select
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Omission
from owl_alc.runtime.text import counted
from owl_alc.session.left_out import left_out, placed
from owl_alc.session.session import Session


def answer(session: Session, arguments: Arguments) -> Answer:
    ontology = session.ontology
    fragment = select(ontology.axioms, "alc", session.control)
    omissions = ontology.omissions + fragment.omissions
    session.report(omissions if session.strict else ontology.omissions)

    outside = {omission.subject for omission in fragment.omissions}
    logical = {axiom for axiom in ontology.axioms if k.is_logical_axiom(axiom.kind)}
    total, in_alc = len(logical), len(logical - outside)
    summary = f"{counted(total, 'logical axiom')}: {in_alc:,} in ALC, {total - in_alc:,} outside"
    if arguments.output:
        from owl_alc.cli.writing import write_fragment

        write_fragment(session, fragment.axioms, arguments)
        summary += f"; written to {arguments.output}"

    if arguments.json:
        counts = {"axioms": total, "in_alc": in_alc}
        return Answer(True, counts, [], [left_out(omission) for omission in omissions])
    return Answer(True, {}, [*([] if arguments.output else _lines(session, omissions)), summary])


def _lines(session: Session, omissions: list[Omission]) -> list[str]:
    """What lies outside, under the reason for it, the commonest reason first."""
    from owl_alc.syntax.manchester.renderer import render

    by_reason: dict[str, list[str]] = {}
    for omission in omissions:
        subject = omission.subject
        text = subject if isinstance(subject, str) else render(subject, session.names)
        by_reason.setdefault(omission.reason, []).append(f"  {placed(text, omission.location)}")
        session.control.poll()
    ranked = sorted(by_reason.items(), key=lambda item: -len(item[1]))
    return [line for reason, lines in ranked for line in (f"{reason} ({len(lines):,})", *lines)]
