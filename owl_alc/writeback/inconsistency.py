"""The error for an inconsistent world, which tells earlier inferences from what is stated."""

from owl_alc.adapters import inferences as words
from owl_alc.adapters.owlready.errors import InconsistentWorldError
from owl_alc.adapters.owlready.follower import Follower
from owl_alc.adapters.owlready.host import WorldHost
from owl_alc.adapters.owlready.tracking import LINK, Row
from owl_alc.evidence.inconsistency import diagnose
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom
from owl_alc.owl.vocabulary import OWL, RDFS, SKOS
from owl_alc.runtime.text import printable
from owl_alc.session.session import Session
from owl_alc.syntax.manchester.renderer import render
from owl_alc.syntax.naming.names import Names
from owl_alc.tasks.incremental.statements import entities_in

_REMARK = "  (an earlier inference)"
_REMEDY = "Earlier inferences count as stated; with retract=True they do not, and stale ones go."
_DECLARED_AS = {k.OBJECT_PROPERTY: "ObjectProperty", k.DATA_PROPERTY: "DatatypeProperty"}


def inconsistent_world(
    session: Session, follower: Follower, host: WorldHost, as_pellet: bool
) -> InconsistentWorldError:
    """`as_pellet` adds the axioms once more, laid out as programs expect them from Pellet."""
    session.ontology.labels = host.labels(RDFS + "label")
    session.ontology.preferred_labels = host.labels(SKOS + "prefLabel")
    session.forget_names()
    message, axioms = diagnose(session, lambda a: _REMARK * _is_inferred(a, follower, host))
    if any(_is_inferred(axiom, follower, host) for axiom in axioms):
        message += "\n" + _REMEDY
    if as_pellet and axioms:
        unlabelled = Ontology()
        unlabelled.axioms, unlabelled.prefixes = axioms, session.ontology.prefixes
        lines = [printable(render(axiom, Names(unlabelled))) for axiom in axioms]
        message += "\n\nExplanation(s): \n1)   " + "\n     ".join(lines) + "\n\n"
    return InconsistentWorldError(message)


def _is_inferred(axiom: Axiom, follower: Follower, host: WorldHost) -> bool:
    """Whether inferred rows give the axiom, and the other rows of its subject do not."""
    is_assertion = k.CLASS_ASSERTION <= axiom.kind <= k.DATA_PROPERTY_ASSERTION
    subject = host.storids.get(axiom.args[is_assertion].text)
    if subject is None:
        return False
    rows = follower.tracker.rows("s", [subject])
    inferred = [row for row, status in rows.items() if follower.is_inferred(row, status)]
    if not inferred:
        return False
    declarations: list[Row] = [
        (host.storids[name.text], host.storids[words.TYPE], host.storids[OWL + sort], LINK, 0)
        for name in entities_in([axiom])
        if (sort := _DECLARED_AS.get(name.kind))
    ]
    stated = [row for row in rows if row not in inferred and follower.is_premise(row, rows[row])]
    return (
        axiom in host.read_rows(declarations + inferred).axioms
        and axiom not in host.read_rows(declarations + stated).axioms
    )
