"""What the tests of evidence share."""

from owl_alc.evidence.api import Evidence
from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.session.session import Session
from tests.support import notation as n
from tests.support.answers import classification, kernel_for, object_values, realisation, verdicts


def evidence_for(ofn, axioms):
    """Takes claims as terms, which a `Reasoner` takes only as text."""
    return Evidence(Session(ofn(n.show(*axioms)), progress=False))


def is_trivial(claim):
    return claim.args[-1] == THING or claim.args[0] == NOTHING


def entailed(axioms):
    """The subsumptions and assertions between names that follow."""
    found = verdicts(kernel_for(axioms), axioms, (classification, realisation, object_values))
    return [claim for claim, verdict in found.items() if verdict and not is_trivial(claim)]
