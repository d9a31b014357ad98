"""What every rule of a profile gives."""

from collections.abc import Callable

from owl_alc.owl.terms import Axiom, Term

Fault = tuple[Axiom, str]  # an axiom, and why it is outside the profile
Show = Callable[[Term], str]  # a term in the user's names
