"""Shows any expression, axiom or rule as Manchester text, which the parser reads back."""

from collections import Counter
from collections.abc import Iterable

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, subterms
from owl_alc.owl.vocabulary import STRING, XSD
from owl_alc.syntax.common.writing import Spelling, written_arguments
from owl_alc.syntax.manchester.expressions import RESTRICTION_KINDS
from owl_alc.syntax.manchester.literals import FACETS, bare_literal
from owl_alc.syntax.manchester.sections import BINARY, LISTS
from owl_alc.syntax.manchester.tokens import FRAMES
from owl_alc.syntax.naming.names import Names, short_name
from owl_alc.syntax.naming.quoting import CHARACTERISTICS, is_bare, quote

_Parts = list[Term | str]

_UNIONS = (k.OBJECT_UNION_OF, k.DATA_UNION_OF)
_INTERSECTIONS = (k.OBJECT_INTERSECTION_OF, k.DATA_INTERSECTION_OF)
_RESTRICTIONS = {kind: word for word, kinds in RESTRICTION_KINDS.items() for kind in kinds}
_INFIXES = {axiom: keyword for (keyword, _), (axiom, _) in BINARY.items()}
_LISTS = {axiom: keyword for keyword, axioms in LISTS.items() for axiom in axioms.values()}
_FRAMES = {kind: keyword for keyword, kind in FRAMES.items()}
_FACETS = {iri: word for word, iri in FACETS.items()}
_IDENTITY_ATOMS = {k.SAME_INDIVIDUAL_ATOM: "sameAs", k.DIFFERENT_INDIVIDUALS_ATOM: "differentFrom"}


def render(term: Term, names: Names) -> str:
    """Brackets go round `and` within `or`, and round a restriction within another or in `not`."""
    renderer = _Renderer(term, names)
    pieces: list[str] = []
    pending: _Parts = [term]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            pieces.append(item)
        else:
            pending += reversed(renderer.parts(item))
    return "".join(pieces).strip()


class _Renderer:
    def __init__(self, whole: Term, names: Names) -> None:
        self.names = names
        self.spelling = Spelling({})
        parts = subterms(whole) if whole.kind >= k.BODY else []
        variables = {part.text for part in parts if part.kind == k.VARIABLE}
        self.variable_names = Counter(map(short_name, variables))

    def parts(self, term: Term) -> _Parts:
        if term.kind <= k.LITERAL:
            return [self.leaf(term)]
        if term.kind < k.BODY:
            return self.expression(term)
        return self.rule_part(term) if term.kind < k.ANNOTATION else self.axiom(term)

    def leaf(self, term: Term) -> str:
        if term.kind == k.LITERAL:
            return self.literal(term)
        if term.kind == k.ANONYMOUS_INDIVIDUAL:
            return "_:" + self.spelling.node_id(term)
        if term.kind == k.VARIABLE:
            name = short_name(term.text)
            unique = is_bare("x" + name) and name and self.variable_names[name] <= 1
            return f"?{name}" if unique else f"?<{term.text}>"
        return self.names.display(term.text)

    def literal(self, term: Term, restricted: str = "") -> str:
        qualifier = term.args[0]
        if qualifier.kind == k.LANGUAGE:
            return quote(term.text, '"') + "@" + qualifier.text
        if qualifier == STRING:
            return quote(term.text, '"')
        word = term.text + "f" if qualifier.text == XSD + "float" else term.text
        if bare_literal(word, restricted) == (term.text, qualifier.text):
            return word
        return quote(term.text, '"') + "^^" + self.names.display(qualifier.text)

    def expression(self, term: Term) -> _Parts:
        kind, args = term.kind, written_arguments(term)
        if kind in _UNIONS:
            return _joined(" or ", map(_primary, args))
        if kind in _INTERSECTIONS:
            return _joined(" and ", map(_primary, args))
        if kind in _RESTRICTIONS:
            words = f" {_RESTRICTIONS[kind]} {term.text}".rstrip()
            return [args[0], words, " ", *_filler(args[1])] if args[1:] else [args[0], words]
        if kind in (k.OBJECT_COMPLEMENT_OF, k.DATA_COMPLEMENT_OF):
            return ["not ", *_filler(args[0])]
        if kind in (k.OBJECT_ONE_OF, k.DATA_ONE_OF):
            return ["{", *_listed(args), "}"]
        if kind == k.OBJECT_HAS_SELF:
            return [args[0], " Self"]
        if kind == k.OBJECT_INVERSE_OF:
            return ["inverse ", args[0]]
        if kind == k.OBJECT_PROPERTY_CHAIN:
            return _listed(args, " o ")
        if kind == k.FACET:
            return [self.facet(term, "")]
        return [args[0], "[", ", ".join(self.facet(arg, args[0].text) for arg in args[1:]), "]"]

    def facet(self, facet: Term, restricted: str) -> str:
        name = _FACETS.get(facet.text) or self.names.display(facet.text)
        return f"{name} {self.literal(facet.args[0], restricted)}"

    def rule_part(self, term: Term) -> _Parts:
        kind, args = term.kind, term.args
        if kind in (k.BODY, k.HEAD):
            return _listed(args)
        if kind in _IDENTITY_ATOMS:
            name = _IDENTITY_ATOMS[kind]
            return [f"owl:{name}" if self.names.kinds_of(name) else name, "(", *_listed(args), ")"]
        if kind == k.BUILT_IN_ATOM:
            return [self.names.display(term.text), "(", *_listed(args), ")"]
        plain = k.is_entity(args[0].kind) or kind == k.OBJECT_PROPERTY_ATOM
        return [*_bracketed(args[0], not plain), "(", *_listed(args[1:]), ")"]

    def axiom(self, term: Term) -> _Parts:
        kind, args = term.kind, term.args
        if kind in _LISTS and (len(args) != 2 or self.is_punned_with_class(args[0])):
            return [_LISTS[kind], " ", *_listed(args)]
        if kind == k.CLASS_ASSERTION:
            return [args[1], " Type ", args[0]]
        if kind in _INFIXES:
            return [args[0], f" {_INFIXES[kind]} ", args[1]]
        if kind in (k.OBJECT_PROPERTY_ASSERTION, k.DATA_PROPERTY_ASSERTION):
            return [args[1], " ", args[0], " ", args[2]]
        if kind in (k.NEGATIVE_OBJECT_PROPERTY_ASSERTION, k.NEGATIVE_DATA_PROPERTY_ASSERTION):
            return [args[1], " not ", args[0], " ", args[2]]
        if kind == k.DISJOINT_UNION:
            return [args[0], " DisjointUnionOf ", *_listed(args[1:])]
        if kind == k.HAS_KEY:
            return [args[0], " HasKey ", *_listed(args[1:])]
        if kind == k.RULE:
            return [args[0], " -> ", args[1]]
        if kind == k.DECLARATION:
            return [_FRAMES[args[0].kind], " ", args[0]]
        if kind == k.ANNOTATION_ASSERTION:
            return [args[1], " Annotations ", args[0], " ", args[2]]
        if kind == k.ANNOTATION:
            return [args[0], " ", args[1]]
        if kind == k.FUNCTIONAL_DATA_PROPERTY:
            return ["Functional: ", args[0]]
        return [CHARACTERISTICS[kind - k.FUNCTIONAL_OBJECT_PROPERTY], ": ", args[0]]

    def is_punned_with_class(self, term: Term) -> bool:
        """Then `EquivalentTo` and `DisjointWith` after a property would be read as the class's."""
        is_property = term.kind in (k.OBJECT_PROPERTY, k.DATA_PROPERTY)
        return is_property and k.CLASS in self.names.kinds_of(term.text)


def _bracketed(term: Term, needed: bool) -> _Parts:
    return ["(", term, ")"] if needed else [term]


def _primary(term: Term) -> _Parts:
    return _bracketed(term, term.kind in _UNIONS or term.kind in _INTERSECTIONS)


def _filler(term: Term) -> _Parts:
    is_restriction = term.kind in _RESTRICTIONS or term.kind == k.OBJECT_HAS_SELF
    return _bracketed(term, True) if is_restriction else _primary(term)


def _joined(separator: str, items: Iterable[_Parts]) -> _Parts:
    return [part for item in items for part in (separator, *item)][1:]


def _listed(terms: tuple[Term, ...], separator: str = ", ") -> _Parts:
    return _joined(separator, ([term] for term in terms))
