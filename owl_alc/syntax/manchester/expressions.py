"""Parses names, literals, property expressions, class expressions and data ranges."""

from collections.abc import Callable
from typing import Protocol, TypeVar

from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import ANY_LITERAL, THING
from owl_alc.syntax.manchester.literals import FACETS, bare_literal
from owl_alc.syntax.manchester.tokens import Tokens
from owl_alc.syntax.naming.quoting import OPERATORS, RESTRICTIONS, SECTIONS, unescape
from owl_alc.syntax.structural.builder import MAX_DIGITS, too_deep
from owl_alc.syntax.structural.leaves import Leaves

_Item = TypeVar("_Item")

PROPERTIES = (k.OBJECT_PROPERTY, k.DATA_PROPERTY)
# By keyword, the constructor for an object property and that for a data property.
RESTRICTION_KINDS = {
    "some": (k.OBJECT_SOME_VALUES_FROM, k.DATA_SOME_VALUES_FROM),
    "only": (k.OBJECT_ALL_VALUES_FROM, k.DATA_ALL_VALUES_FROM),
    "value": (k.OBJECT_HAS_VALUE, k.DATA_HAS_VALUE),
    "min": (k.OBJECT_MIN_CARDINALITY, k.DATA_MIN_CARDINALITY),
    "max": (k.OBJECT_MAX_CARDINALITY, k.DATA_MAX_CARDINALITY),
    "exactly": (k.OBJECT_EXACT_CARDINALITY, k.DATA_EXACT_CARDINALITY),
}
_PUNCTUATION = frozenset(["", *",()[]{}<>^", "<=", ">=", "->", "^^"])


class Resolver(Protocol):
    """What names mean: `Names` for typed text, a document's declarations for a document."""

    def resolve(self, text: str, kinds: tuple[int, ...]) -> Term: ...
    def kinds_of(self, text: str) -> list[int]: ...
    def iri(self, text: str) -> str: ...


class _Waiting:
    """A complement or restriction that lacks its operand, which is a data range if `data`."""

    def __init__(self, kind: int, args: tuple[Term, ...], text: str, data: bool) -> None:
        self.kind = kind
        self.args = args
        self.text = text
        self.data = data


class _Group:
    """A pair of brackets, or the whole expression: a union of intersections."""

    def __init__(self, data: bool) -> None:
        self.data = data
        self.disjuncts: list[Term] = []
        self.conjuncts: list[Term] = []
        self.waiting: list[_Waiting] = []

    def add(self, operand: Term) -> None:
        while self.waiting:
            outer = self.waiting.pop()
            operand = Term(outer.kind, (*outer.args, operand), outer.text)
        self.conjuncts.append(operand)

    def end_intersection(self) -> None:
        kind = k.DATA_INTERSECTION_OF if self.data else k.OBJECT_INTERSECTION_OF
        self.disjuncts.append(_joined(kind, self.conjuncts))
        self.conjuncts = []

    def union(self) -> Term:
        return _joined(k.DATA_UNION_OF if self.data else k.OBJECT_UNION_OF, self.disjuncts)


def _joined(kind: int, operands: list[Term]) -> Term:
    return operands[0] if len(operands) == 1 else Term(kind, tuple(operands))


class Expressions:
    def __init__(self, tokens: Tokens, names: Resolver, limits: Limits) -> None:
        self.tokens = tokens
        self.names = names
        self.limits = limits
        self.leaves = Leaves(tokens.source or "")

    def listed(self, item: Callable[[], _Item], separator: str = ",") -> list[_Item]:
        items = [item()]
        while self.tokens.accept(separator):
            items.append(item())
        return items

    # Names and literals.

    def at_name(self, ahead: int = 0) -> bool:
        word = self.tokens.peek(ahead)
        return not (word in _PUNCTUATION or word in OPERATORS or word[0] in '"?' or word[-1] == ":")

    def name(self, wanted: str) -> str:
        """Where nothing else can stand, a known name may look like a keyword or a literal."""
        word = self.tokens.peek()
        if not self.at_name() and (word in _PUNCTUATION or not self.names.kinds_of(word)):
            raise self.tokens.unexpected(wanted)
        return self.tokens.take()

    def entity(self, kinds: tuple[int, ...], wanted: str) -> Term:
        return self.names.resolve(self.name(wanted), kinds)

    def individual(self) -> Term:
        if self.tokens.peek().startswith("_:"):
            return self.leaves.anonymous(self.tokens.take())
        return self.entity((k.NAMED_INDIVIDUAL,), "an individual")

    def at_literal(self, ahead: int = 0) -> bool:
        word = self.tokens.peek(ahead)
        return word.startswith('"') or bare_literal(word) is not None

    def literal(self, restricted: str = "") -> Term:
        tokens = self.tokens
        if bare := bare_literal(tokens.peek(), restricted):
            tokens.take()
            return self.leaves.typed(*bare)
        if not tokens.peek().startswith('"'):
            raise tokens.unexpected('a literal, such as 12, 1.5, true or "text"')
        escaped, _, tag = tokens.take()[1:].rpartition('"')
        lexical = unescape(escaped, '"')
        if not tag and tokens.accept("^^"):
            return self.leaves.typed(lexical, self.entity((k.DATATYPE,), "a datatype").text)
        return self.leaves.tagged(lexical, tag[1:])

    # Properties.

    def property(self, kinds: tuple[int, ...] = PROPERTIES) -> Term:
        tokens = self.tokens
        if k.OBJECT_PROPERTY not in kinds or not tokens.accept("inverse"):
            return self.entity(kinds, "a property")
        bracketed = tokens.accept("(")
        named = self.entity((k.OBJECT_PROPERTY,), "an object property")
        if bracketed:
            tokens.expect(")")
        return Term(k.OBJECT_INVERSE_OF, (named,))

    def object_property(self) -> Term:
        return self.property((k.OBJECT_PROPERTY,))

    def property_before(self, ahead: int) -> Term:
        """A property whose filler or value is `ahead`: that decides, if its name does not."""
        data = self.looks_like_data(ahead)
        return self.property(PROPERTIES[::-1] if data else PROPERTIES)

    def looks_like_data(self, ahead: int) -> bool:
        while self.tokens.peek(ahead) in ("(", "{", "not"):
            ahead += 1
        if self.at_literal(ahead):
            return True
        if not self.at_name(ahead) or self.tokens.peek(ahead + 1) in RESTRICTIONS:
            return False
        kinds = self.names.kinds_of(self.tokens.peek(ahead))
        return k.DATATYPE in kinds and k.CLASS not in kinds

    # Class expressions and data ranges, which share `and`, `or`, `not` and brackets.

    def class_expression(self) -> Term:
        return self.expression(data=False)

    def data_range(self) -> Term:
        return self.expression(data=True)

    def expression(self, data: bool, primary: bool = False) -> Term:
        """Open brackets are an explicit stack. A `primary` has no `and` or `or` outside them."""
        tokens = self.tokens
        start = tokens.at
        groups = [_Group(data)]
        while True:
            operand = self._operand(groups)
            while True:
                group = groups[-1]
                group.add(operand)
                may_go_on = not primary or len(groups) > 1
                if may_go_on and (tokens.accept("and") or tokens.accept("that")):
                    break
                group.end_intersection()
                if may_go_on and tokens.accept("or"):
                    break
                operand = groups.pop().union()
                if not groups:
                    if tokens.at - start >= self.limits.nesting:
                        self.check_depth(_depth(operand))
                    return operand
                tokens.expect(")")

    def check_depth(self, depth: int) -> None:
        if depth > self.limits.nesting:
            raise too_deep(self.tokens.source or "", self.tokens.line(), self.limits)

    def _operand(self, groups: list[_Group]) -> Term:
        """Stack all that opens, up to the next operand that is whole."""
        tokens = self.tokens
        while True:
            group = groups[-1]
            self.check_depth(max(len(groups), len(group.waiting)))
            data = group.waiting[-1].data if group.waiting else group.data
            if tokens.accept("not"):
                kind = k.DATA_COMPLEMENT_OF if data else k.OBJECT_COMPLEMENT_OF
                group.waiting.append(_Waiting(kind, (), "", data))
            elif tokens.accept("("):
                groups.append(_Group(data))
            elif tokens.accept("{"):
                members = self.listed(self.literal if data else self.individual)
                tokens.expect("}")
                return Term(k.DATA_ONE_OF if data else k.OBJECT_ONE_OF, tuple(members))
            elif data:
                return self._datatype()
            elif tokens.peek() == "inverse" or tokens.peek(1) in RESTRICTIONS:
                restriction = self._restriction()
                if isinstance(restriction, Term):
                    return restriction
                group.waiting.append(restriction)
            else:
                return self.entity((k.CLASS,), "a class expression")

    def _restriction(self) -> Term | _Waiting:
        tokens = self.tokens
        prop = self.property_before(3 if tokens.peek(1) in ("min", "max", "exactly") else 2)
        data = prop.kind == k.DATA_PROPERTY
        if tokens.peek() == "some" and tokens.peek(1) == "Self":
            tokens.take()
        if not data and tokens.accept("Self"):
            return Term(k.OBJECT_HAS_SELF, (prop,))
        if tokens.peek() not in RESTRICTION_KINDS:
            raise tokens.unexpected("some, only, value, min, max or exactly")
        keyword = tokens.take()
        kind = RESTRICTION_KINDS[keyword][data]
        if keyword == "value":
            return Term(kind, (prop, self.literal() if data else self.individual()))
        if keyword in ("some", "only"):
            return _Waiting(kind, (prop,), "", data)
        digits = tokens.peek()
        if not (digits.isascii() and digits.isdigit() and len(digits) <= MAX_DIGITS):
            raise tokens.unexpected("a whole number")
        digits = tokens.take().lstrip("0") or "0"
        if tokens.peek() in ("(", "{", "not", "inverse") or self._at_filler_name():
            return _Waiting(kind, (prop,), digits, data)
        return Term(kind, (prop, ANY_LITERAL if data else THING), digits)

    def _at_filler_name(self) -> bool:
        word = self.tokens.peek()
        return self.at_name() and (word not in SECTIONS or bool(self.names.kinds_of(word)))

    def _datatype(self) -> Term:
        datatype = self.entity((k.DATATYPE,), "a data range")
        if not self.tokens.accept("["):
            return datatype
        facets = self.listed(lambda: self._facet(datatype))
        self.tokens.expect("]")
        return Term(k.DATATYPE_RESTRICTION, (datatype, *facets))

    def _facet(self, datatype: Term) -> Term:
        word = self.tokens.peek()
        if word not in FACETS and not (":" in word and self.at_name()):
            raise self.tokens.unexpected("a facet, such as >=, <, length or pattern")
        facet = FACETS.get(word) or self.names.iri(word)
        self.tokens.take()
        return Term(k.FACET, (self.literal(datatype.text),), facet)


def _depth(term: Term) -> int:
    level, depth = [term], 0
    while level:
        level = [arg for part in level if part.kind > k.LITERAL for arg in part.args]
        depth += 1
    return depth
