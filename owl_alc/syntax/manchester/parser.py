"""Parses what users type: a class expression, a property, or one axiom."""

from collections.abc import Callable

from owl_alc.errors import ParseError, UnknownNameError
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.terms import Axiom, Term
from owl_alc.syntax.manchester.expressions import PROPERTIES, Expressions
from owl_alc.syntax.manchester.tokens import END, Tokens
from owl_alc.syntax.naming.names import Names
from owl_alc.syntax.naming.quoting import OPERATORS

_DEFAULT_LIMITS = Limits()
_OPERATORS = {operator.lower(): operator for operator in OPERATORS}


def parse_class(text: str, names: Names, limits: Limits = _DEFAULT_LIMITS) -> Term:
    return _expression(text, names, limits, Expressions.class_expression, (k.CLASS,))


def parse_property(text: str, names: Names, limits: Limits = _DEFAULT_LIMITS) -> Term:
    """An object or data property, or `inverse` of an object property."""
    return _expression(text, names, limits, Expressions.property, PROPERTIES)


def parse_axiom(text: str, names: Names, limits: Limits = _DEFAULT_LIMITS) -> Axiom:
    from owl_alc.syntax.manchester.sentences import Sentence  # a query does not pay for it

    axiom = Sentence(_tokens(text, names), names, limits).axiom()
    return Axiom(axiom.kind, axiom.args)


def _tokens(text: str, names: Names) -> Tokens:
    """As in Protégé, an operator may be in any case, unless that makes it a known name."""
    tokens = Tokens(text, None)
    for position, word in enumerate(tokens.words):
        operator = _OPERATORS.get(word.lower(), word)
        if operator != word and not names.kinds_of(word):
            tokens.words[position] = operator
    return tokens


def _expression(
    text: str,
    names: Names,
    limits: Limits,
    parse: Callable[[Expressions], Term],
    kinds: tuple[int, ...],
) -> Term:
    try:
        tokens = _tokens(text, names)
        term = parse(Expressions(tokens, names, limits))
        if tokens.peek() != END:
            raise tokens.unexpected("'and', 'or' or the end" if k.CLASS in kinds else "the end")
    except (ParseError, UnknownNameError):
        # A label that stands alone needs no quotation marks.
        if not names.kinds_of(text.strip()):
            raise
    else:
        return term
    return names.resolve(text.strip(), kinds)
