"""Parses SWRL rules as Protégé writes them: `A(?x), r(?x, ?y) -> B(?y)`."""

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import SWRLB
from owl_alc.syntax.common.constructors import CONSTRUCTORS, SORTS, describe
from owl_alc.syntax.manchester.expressions import PROPERTIES, Expressions
from owl_alc.syntax.manchester.tokens import END

VARIABLES = "urn:swrl:var#"  # the namespace of `?x`

_IDENTITY_ATOMS = {"sameas": k.SAME_INDIVIDUAL_ATOM, "differentfrom": k.DIFFERENT_INDIVIDUALS_ATOM}
# Protégé writes the standard built-ins without a prefix.
_BUILT_INS = """
    equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual add subtract multiply
    divide integerDivide mod pow unaryPlus unaryMinus abs ceiling floor round roundHalfToEven sin
    cos tan booleanNot stringEqualIgnoreCase stringConcat substring stringLength normalizeSpace
    upperCase lowerCase translate contains containsIgnoreCase startsWith endsWith substringBefore
    substringAfter matches replace tokenize yearMonthDuration dayTimeDuration dateTime date time
    addYearMonthDurations subtractYearMonthDurations multiplyYearMonthDuration
    divideYearMonthDurations addDayTimeDurations subtractDayTimeDurations multiplyDayTimeDurations
    divideDayTimeDuration subtractDates subtractTimes addYearMonthDurationToDateTime
    addDayTimeDurationToDateTime subtractYearMonthDurationFromDateTime
    subtractDayTimeDurationFromDateTime addYearMonthDurationToDate addDayTimeDurationToDate
    subtractYearMonthDurationFromDate subtractDayTimeDurationFromDate addDayTimeDurationToTime
    subtractDayTimeDurationFromTime subtractDateTimesYieldingYearMonthDuration
    subtractDateTimesYieldingDayTimeDuration resolveURI anyURI
"""


def rule_parts(reader: Expressions) -> tuple[Term, Term]:
    """The body and the head."""
    body = _atoms(reader, in_body=True)
    reader.tokens.expect("->")
    if reader.tokens.source is not None and reader.tokens.peek() == END:
        raise reader.tokens.unexpected("an atom")  # a file cut here is likelier than an empty head
    return Term(k.BODY, body), Term(k.HEAD, _atoms(reader, in_body=False))


def _atoms(reader: Expressions, in_body: bool) -> tuple[Term, ...]:
    tokens = reader.tokens
    if tokens.peek() in ("->", END) or tokens.peek().endswith(":"):
        return ()
    atoms = [_atom(reader, in_body)]
    while tokens.accept(",") or tokens.accept("^"):
        atoms.append(_atom(reader, in_body))
    return tuple(atoms)


def _atom(reader: Expressions, in_body: bool) -> Term:
    tokens = reader.tokens
    if reader.at_name() and tokens.peek(1) == "(":
        return _named_atom(reader, in_body)
    if tokens.peek() == "inverse":
        kind, predicate = k.OBJECT_PROPERTY_ATOM, reader.object_property()
    else:
        data = reader.looks_like_data(0)
        kind = k.DATA_RANGE_ATOM if data else k.CLASS_ATOM
        predicate = reader.expression(data, primary=True)
    return _checked(reader, Term(kind, (predicate, *_arguments(reader))))


def _named_atom(reader: Expressions, in_body: bool) -> Term:
    names = reader.names
    name = reader.tokens.take()
    args = _arguments(reader)
    usable = {1: (k.CLASS, k.DATATYPE), 2: PROPERTIES}.get(len(args), ())
    known = names.kinds_of(name)
    if not any(kind in usable for kind in known):
        identity = _IDENTITY_ATOMS.get(name.removeprefix("owl:").lower())
        if identity is not None:
            return _checked(reader, Term(identity, args))
        if name in _BUILT_INS.split():
            return _checked(reader, Term(k.BUILT_IN_ATOM, args, SWRLB + name))
        # Taken for a class or property, a built-in would silently keep the rule from firing.
        if ":" in name and not known and (in_body or not usable or "swrl" in names.iri(name)):
            return _checked(reader, Term(k.BUILT_IN_ATOM, args, names.iri(name)))
    if not usable:
        raise reader.tokens.error(f"{name} is no built-in, and so takes one or two arguments")
    predicate = names.resolve(name, usable[::-1] if args[-1].kind == k.LITERAL else usable)
    kind = {
        k.CLASS: k.CLASS_ATOM,
        k.DATATYPE: k.DATA_RANGE_ATOM,
        k.OBJECT_PROPERTY: k.OBJECT_PROPERTY_ATOM,
        k.DATA_PROPERTY: k.DATA_PROPERTY_ATOM,
    }[predicate.kind]
    return _checked(reader, Term(kind, (predicate, *args)))


def _arguments(reader: Expressions) -> tuple[Term, ...]:
    reader.tokens.expect("(")
    if reader.tokens.accept(")"):
        return ()
    args = reader.listed(lambda: _argument(reader))
    reader.tokens.expect(")")
    return tuple(args)


def _argument(reader: Expressions) -> Term:
    word = reader.tokens.peek()
    if len(word) > 1 and word.startswith("?"):
        name = reader.tokens.take()[1:]
        spelt_out = ":" in name or name.startswith("<")
        iri = reader.names.iri(name) if spelt_out else VARIABLES + name
        return reader.leaves.named(k.VARIABLE, iri)
    return reader.literal() if reader.at_literal() else reader.individual()


def _checked(reader: Expressions, atom: Term) -> Term:
    constructor = CONSTRUCTORS[k.NAMES[atom.kind]]
    if len(atom.args) < constructor.required:
        raise reader.tokens.error(f"the {constructor.name} before this has too few arguments")
    for position, arg in enumerate(atom.args):
        sort = constructor.sort_at(position)
        if not sort & SORTS[arg.kind]:
            wanted = describe(sort) or "no further argument"
            cause = f"the {constructor.name} before this takes {wanted}, not {k.NAMES[arg.kind]}"
            raise reader.tokens.error(cause)
    return atom
