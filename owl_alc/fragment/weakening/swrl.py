"""Rules: the body is a negative place and the head a positive one, and variables must be bound."""

from owl_alc.datatypes.builtins import BoundName, builtin
from owl_alc.datatypes.builtins.forms import UndefinedError
from owl_alc.fragment.weakening.bounds import NO_LITERAL
from owl_alc.fragment.weakening.inclusions import Consequences
from owl_alc.fragment.weakening.reasons import brief
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING, SWRLB, THING, TOP_DATA_PROPERTY

# Where an atom's individuals start among its arguments, and where its data values do.
_PLACES = {
    k.CLASS_ATOM: (1, 2),
    k.OBJECT_PROPERTY_ATOM: (1, 3),
    k.DATA_PROPERTY_ATOM: (1, 2),
    k.DATA_RANGE_ATOM: (1, 1),
    k.BUILT_IN_ATOM: (0, 0),
    k.SAME_INDIVIDUAL_ATOM: (0, 2),
    k.DIFFERENT_INDIVIDUALS_ATOM: (0, 2),
}

# The argument of a built-in that is a regular expression.
_PATTERN_PLACES = {SWRLB + "matches": 1, SWRLB + "replace": 2, SWRLB + "tokenize": 2}


def weaken_rule(rule: Term, out: Consequences) -> None:
    """A premise that cannot be used takes the rule with it, and a conclusion only itself."""
    body, head = rule.args[0].args, rule.args[1].args
    bound = _bound_variables(body)
    mixed = {x for atom in body + head for x in _individuals(atom)}
    mixed &= {x for atom in body + head for x in _values(atom)}
    faults = [f"?{brief(x)} stands for both an individual and a data value" for x in mixed]
    faults = sorted(faults) + [fault for atom in body if (fault := _fault(atom, bound, out))]
    if faults:
        out.causes += faults
        return
    premises = [_bound_atom(atom, False, out) for atom in body]
    conclusions = [kept for atom in head if (kept := _conclusion(atom, bound, out))]
    # An empty head means a contradiction, so a rule that has lost all its head must go.
    if None not in premises and (conclusions or not head):
        kept_body = Term(k.BODY, tuple(filter(None, premises)))
        out.keep(k.RULE, kept_body, Term(k.HEAD, tuple(conclusions)))


def _conclusion(atom: Term, bound: set[Term], out: Consequences) -> Term | None:
    if atom.kind == k.DATA_PROPERTY_ATOM and atom.args[0] == TOP_DATA_PROPERTY:
        return None
    if atom.kind == k.BUILT_IN_ATOM:
        out.causes.append(f"the built-in <{atom.text}> is in the head, where it is not supported")
    elif fault := _fault(atom, bound, out):
        out.causes.append(fault)
    else:
        return _bound_atom(atom, True, out)
    return None


def _bound_atom(atom: Term, is_positive: bool, out: Consequences) -> Term | None:
    """None for a conclusion that says nothing any more, or a premise that can no longer hold."""
    if atom.kind not in (k.CLASS_ATOM, k.DATA_RANGE_ATOM):
        return atom
    classes, predicate = out.classes, atom.args[0]
    bounds = (
        classes.of(predicate) if atom.kind == k.CLASS_ATOM else classes.ranges.of(predicate, False)
    )
    bound = out.upper(bounds) if is_positive else out.lower(bounds)
    if bounds.causes and bound in ((THING, ANY_LITERAL) if is_positive else (NOTHING, NO_LITERAL)):
        return None
    return Term(atom.kind, (bound, *atom.args[1:]))


def _fault(atom: Term, bound: set[Term], out: Consequences) -> str:
    if atom.kind == k.BUILT_IN_ATOM:
        known = builtin(atom.text)
        if known is None:
            return f"the built-in <{atom.text}> is not supported"
        if not known.can_run([True] * len(atom.args)):
            return f"the built-in <{atom.text}> does not take {len(atom.args)} arguments"
    if atom.kind == k.DATA_PROPERTY_ATOM and atom.args[0] == TOP_DATA_PROPERTY:
        return "owl:topDataProperty is not supported in the body of a rule"
    for arg in atom.args:
        if arg.kind == k.VARIABLE and arg not in bound:
            return f"nothing in the body gives ?{brief(arg)} a value"
        if arg.kind == k.LITERAL and (fault := out.classes.ranges.literal_fault(arg, False)):
            return fault
    return _pattern_fault(atom)


def _pattern_fault(atom: Term) -> str:
    place = None if isinstance(atom.text, BoundName) else _PATTERN_PLACES.get(atom.text)
    if place is not None and atom.args[place].kind == k.LITERAL:
        from owl_alc.datatypes.builtins.strings import regex

        try:
            regex(atom.args[place].text)
        except UndefinedError:
            return f"{atom.args[place].text!r} is not a regular expression"
    return ""


def _bound_variables(body: tuple[Term, ...]) -> set[Term]:
    """Individuals range over the named ones. A value must come from a property or a built-in."""
    bound = {x for atom in body for x in _individuals(atom)}
    bound |= {x for atom in body if atom.kind == k.DATA_PROPERTY_ATOM for x in _values(atom)}
    calls = [(atom, builtin(atom.text)) for atom in body if atom.kind == k.BUILT_IN_ATOM]
    while True:
        before = len(bound)
        for atom, known in calls:
            # What an unknown built-in might bind is not at fault: the built-in is.
            if not known or known.can_run([x.kind != k.VARIABLE or x in bound for x in atom.args]):
                bound.update(_values(atom))
        if len(bound) == before:
            return bound


def _individuals(atom: Term) -> list[Term]:
    start, end = _PLACES[atom.kind]
    return [arg for arg in atom.args[start:end] if arg.kind == k.VARIABLE]


def _values(atom: Term) -> list[Term]:
    return [arg for arg in atom.args[_PLACES[atom.kind][1] :] if arg.kind == k.VARIABLE]
