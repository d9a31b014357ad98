"""Properties and their axioms in a few words, for the reason of an omission."""

from owl_alc.fragment.global_restrictions import RoleStructure
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term

_MOST_NAMED = 8


def brief(term: Term) -> str:
    """Functional syntax with local names."""
    if term.args:
        return f"{k.NAMES[term.kind]}({' '.join(map(brief, term.args))})"
    return term.text[max(map(term.text.rfind, "#/:")) + 1 :] or term.text


def beyond_alc(kind: int) -> str:
    return f"{k.NAMES[kind]} is outside ALC"


def not_simple(kind: int, prop: Term, roles: RoleStructure) -> str:
    conflicting = roles.why_not_simple(prop)
    because = f", because of {_listing(conflicting)}" if conflicting else ""
    return f"{k.NAMES[kind]} needs a simple property, and {brief(prop)} is not{because}"


def irregular(chain: Term, roles: RoleStructure) -> str:
    conflicting = roles.irregular[chain]
    through = f", through {_listing(conflicting)}" if conflicting else ""
    return f"the chain is irregular: {brief(chain.args[1])} would depend on itself{through}"


def _listing(axioms: list[Axiom]) -> str:
    named = [brief(a) + (f" at {a.location}" if a.location else "") for a in axioms[:_MOST_NAMED]]
    if len(axioms) > _MOST_NAMED:
        named.append(f"{len(axioms) - _MOST_NAMED} more")
    return " and ".join(named)
