"""The error that both owlready2's users and ours catch."""

from owlready2 import OwlReadyInconsistentOntologyError

from owl_alc.errors import InconsistentOntologyError
from owl_alc.owl.plain_data import stored


@stored
class InconsistentWorldError(InconsistentOntologyError, OwlReadyInconsistentOntologyError):  # type: ignore[misc]
    """The world has no model. The message holds axioms that contradict each other."""
