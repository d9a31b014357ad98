"""Seeded random ontologies that use every constructor, and random damage to their text."""

from random import Random

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, named, tagged_literal, typed_literal
from owl_alc.owl.vocabulary import LABEL, SWRLB, XSD
from owl_alc.syntax.common.constructors import CONSTRUCTORS, SORTS, is_cardinality
from owl_alc.syntax.structural.builder import note_label

SOURCE = "random"
NAMESPACES = ["http://example.org/a#", "urn:example:b/"]
LOCAL_NAMES = ["N", "n-1", "two words", "né", "x&y", "it's", "f(x)", "9", "a.b", "\\"]
KEYWORDS = ["and", "Self", "Type", "o", "range", "true", "Thing", "Functional", "min", "sameAs"]
STRINGS = [
    "",
    "plain",
    ' "quoted" \\',
    "<&>]]>",
    "two\nlines\r\n\t",
    "a@b",
    "日本 😀",
    "# ( '",
    "12",
]
TYPED = [("12", "integer"), ("-1.50", "decimal"), ("3", "decimal"), ("1e3", "double")]
TYPED += [("1.5", "double"), ("2", "float"), ("INF", "float"), ("true", "boolean"), ("7", "int")]
BY_KIND = {constructor.kind: constructor for constructor in CONSTRUCTORS.values()}
AXIOM_KINDS = range(k.DECLARATION, k.RULE + 1)


class Generator:
    def __init__(self, seed):
        self.random = Random(seed)

    def ontology(self):
        """One axiom of each kind."""
        ontology = Ontology()
        ontology.iri, ontology.version_iri = "http://example.org/a", "http://example.org/a/1"
        ontology.imports = ["http://example.org/other?a=1&b=2"]
        ontology.prefixes = {"": NAMESPACES[0], "b": NAMESPACES[1], "xsd": XSD}
        ontology.annotations = [self.annotation()]
        for kind in AXIOM_KINDS:
            notes = tuple(self.annotation() for _ in range(self.random.choice([0, 0, 1, 2])))
            axiom = Axiom(kind, self.arguments(kind, 3), notes)
            logical = kind == k.DECLARATION or k.is_logical_axiom(kind)
            (ontology.axioms if logical else ontology.annotation_axioms).append(axiom)
        for kind in range(k.DATATYPE + 1):
            args = (LABEL, named(k.IRI, self.leaf(kind).text), self.literal())
            ontology.annotation_axioms.append(Axiom(k.ANNOTATION_ASSERTION, args))
        for axiom in ontology.annotation_axioms:
            if axiom.kind == k.ANNOTATION_ASSERTION:
                note_label(ontology, axiom.args)
        return ontology

    def annotation(self):
        notes = (self.annotation(),) if self.random.random() < 0.3 else ()
        return Term(k.ANNOTATION, self.arguments(k.ANNOTATION, 0) + notes)

    def arguments(self, kind, depth):
        constructor = BY_KIND[kind]
        count = constructor.required + is_cardinality(kind)
        if constructor.sort_at(count):
            count += self.random.randint(1, 2)
        args = [self.term(constructor.sort_at(place), depth - 1) for place in range(count)]
        if kind == k.HAS_KEY:
            args[1:] = sorted(args[1:], key=lambda key: key.kind == k.DATA_PROPERTY)
        return tuple(args)

    def term(self, sort, depth):
        kinds = [kind for kind in range(k.ANNOTATION) if SORTS[kind] & sort]
        leaves = [kind for kind in kinds if kind <= k.LITERAL]
        stop = leaves and (depth <= 0 or self.random.random() < 0.4)
        kind = self.random.choice(leaves if stop else kinds)
        if kind <= k.LITERAL:
            return self.leaf(kind)
        texts = {k.FACET: XSD + "minInclusive", k.BUILT_IN_ATOM: SWRLB + "add"}
        text = str(self.random.randrange(3)) if is_cardinality(kind) else texts.get(kind, "")
        return Term(kind, self.arguments(kind, depth), text)

    def leaf(self, kind):
        choice = self.random.choice
        if kind == k.LITERAL:
            return self.literal()
        if kind == k.ANONYMOUS_INDIVIDUAL:
            return named(kind, f"{choice('xy')}@{SOURCE}")
        if kind == k.VARIABLE:
            return named(kind, "urn:swrl:var#" + choice("xyz"))
        if kind == k.DATATYPE and self.random.random() < 0.7:
            return named(kind, XSD + choice(["integer", "double", "float", "string"]))
        namespace = choice(NAMESPACES).replace("example", f"example{kind or ''}")
        return named(kind, namespace + choice(LOCAL_NAMES + KEYWORDS))

    def literal(self):
        choice = self.random.choice
        lexical, datatype = choice(TYPED)
        return choice(
            [
                typed_literal(lexical, XSD + datatype),
                typed_literal(choice(STRINGS), XSD + "string"),
                tagged_literal(choice(STRINGS), choice(["en", "de-ch"])),
            ]
        )

    def damaged(self, text, marks):
        """With a slip or two: a piece lost, doubled or moved, or one of `marks` put in."""
        for _ in range(self.random.randint(1, 2)):
            start, other = (self.random.randrange(len(text) + 1) for _ in range(2))
            end = start + self.random.choice([0, 1, 1, 5, 30])
            options = ["", self.random.choice(marks), text[start:end] * 2, text[other : other + 20]]
            text = text[:start] + self.random.choice(options) + text[end:]
        return text


def contents(ontology):
    """All that a document says, in a form that compares."""
    axioms = ontology.axioms + ontology.annotation_axioms
    header = ontology.iri, ontology.version_iri, ontology.imports, ontology.annotations
    annotated = [(axiom, axiom.annotations) for axiom in axioms]
    return header, ontology.prefixes, ontology.labels, annotated
