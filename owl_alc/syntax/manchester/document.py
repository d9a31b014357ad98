"""Reads a Manchester-syntax document: frames, their annotations, and Protégé's rules."""

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.common.reserved_names import review
from owl_alc.syntax.manchester.declarations import Declarations
from owl_alc.syntax.manchester.sections import LISTS, SUBJECT_KINDS, Sections, entity_kind
from owl_alc.syntax.manchester.swrl_text import rule_parts
from owl_alc.syntax.manchester.tokens import END, FRAMES, Tokens
from owl_alc.syntax.structural.builder import excerpt, note_label

_KEYWORDS = {
    keyword.lower(): keyword
    for keyword in [
        *FRAMES,
        *LISTS,
        *(f"{word}:" for word in [*SUBJECT_KINDS, "Prefix", "Ontology", "Import", "Rule"]),
    ]
}


def read_manchester(
    text: str,
    source: str,
    options: LoadOptions,
    control: Control,
    base: str = "",
    known: Ontology | None = None,
) -> Ontology:
    """`known` lends its declarations."""
    if text.endswith("\r\n", 0, text.find("\n") + 1):
        text = text.replace("\r\n", "\n")
    tokens = Tokens(text, source, control.poll)
    _respell_keywords(tokens)
    return _Document(tokens, Declarations(tokens, base, known), options, control).read()


def _respell_keywords(tokens: Tokens) -> None:
    """As in the OWL API, a keyword with its colon may be in any case."""
    words = tokens.words
    spellings = {word: _KEYWORDS[word.lower()] for word in set(words) if word.lower() in _KEYWORDS}
    if any(word != keyword for word, keyword in spellings.items()):
        for at, word in enumerate(words):
            if word in spellings and (at == 0 or words[at - 1] != "Prefix:"):
                words[at] = spellings[word]


class _Document(Sections):
    def __init__(
        self, tokens: Tokens, declarations: Declarations, options: LoadOptions, control: Control
    ) -> None:
        super().__init__(tokens, declarations, options.limits)
        self.declarations = declarations
        self.options = options
        self.control = control
        self.ontology = Ontology()
        self.ontology.prefixes = declarations.prefixes
        self.declared: set[Term] = set()

    def read(self) -> Ontology:
        tokens = self.tokens
        self.header()
        self.declarations.collect()
        subject = None
        while (word := tokens.peek()) != END:
            self.control.poll()
            keyword = word.removesuffix(":")
            if word in FRAMES:
                subject = self.frame()
            elif word in LISTS or word == "Rule:":
                self.lone_axiom()
            elif subject is None and tokens.accept("Import:"):
                self.ontology.imports.append(self.iri().text)
            elif subject is None and word == "Annotations:":
                self.ontology.annotations += self.annotations()
            elif subject is None or word == keyword or keyword not in SUBJECT_KINDS:
                raise tokens.unexpected("a keyword such as 'Class:' or 'SubClassOf:'")
            else:
                self.section(keyword, subject)
        review(self.ontology, self.declarations.leaves.doubtful)
        return self.ontology

    def header(self) -> None:
        tokens, ontology = self.tokens, self.ontology
        while tokens.accept("Prefix:"):
            if not tokens.peek().endswith(":") or tokens.peek(1)[:1] + tokens.peek(1)[-1:] != "<>":
                raise tokens.error("a prefix is declared as in Prefix: name: <IRI>")
            name = tokens.take()[:-1]
            ontology.prefixes[name] = tokens.take()[1:-1]
        if not tokens.accept("Ontology:"):
            if tokens.peek() == END:
                raise tokens.unexpected("'Ontology:'")
        elif self.at_name():
            ontology.iri = self.declarations.base = self.iri().text
            if self.at_name():
                ontology.version_iri = self.iri().text

    def frame(self) -> Term:
        """Its subject, which is an expression where Protégé has written a general axiom."""
        line = self.tokens.line()
        kind = FRAMES[self.tokens.take()]
        annotations = self.annotations()
        subject = self.entity((kind,), "a name") if kind == k.DATATYPE else self.operand(kind)
        if k.is_entity(subject.kind) and (annotations or subject not in self.declared):
            self.declared.add(subject)
            self.add(Term(k.DECLARATION, (subject,)), annotations, line)
        return subject

    def section(self, keyword: str, subject: Term) -> None:
        tokens = self.tokens
        if entity_kind(subject) not in SUBJECT_KINDS[keyword]:
            frame = k.NAMES[entity_kind(subject)]
            raise tokens.error(f"{excerpt(tokens.peek())} does not belong in a frame of {frame}")
        tokens.take()
        while True:
            annotations = self.annotations()
            line = tokens.line()
            self.add(self.item(keyword, subject), annotations, line)
            if not tokens.accept(","):
                return
            while tokens.accept(","):  # the OWL API leaves the comma of an item that it omits
                pass

    def lone_axiom(self) -> None:
        line = self.tokens.line()
        keyword = self.tokens.take()
        annotations = self.annotations()
        axiom = self.list_axiom(keyword) if keyword in LISTS else Term(k.RULE, rule_parts(self))
        self.add(axiom, annotations, line)

    def annotations(self) -> tuple[Term, ...]:
        """Those that stand here, if any. Each may have its own in front of it."""
        tokens = self.tokens
        lists: list[list[Term]] = []  # the unfinished ones, outermost first
        finished: tuple[Term, ...] = ()
        while lists or (not finished and tokens.peek() == "Annotations:"):
            while not finished and tokens.accept("Annotations:"):
                lists.append([])
                self.check_depth(len(lists))
            lists[-1].append(Term(k.ANNOTATION, self.annotation() + finished))
            finished = () if tokens.accept(",") else tuple(lists.pop())
        return finished if self.options.annotations else ()

    def add(self, term: Term, annotations: tuple[Term, ...], line: int) -> None:
        axiom = Axiom(term.kind, term.args, annotations, self.tokens.source or "", line)
        if term.kind == k.DECLARATION or k.is_logical_axiom(term.kind):
            self.ontology.axioms.append(axiom)
            return
        if term.kind == k.ANNOTATION_ASSERTION and self.options.labels:
            note_label(self.ontology, term.args)
        if self.options.annotations:
            self.ontology.annotation_axioms.append(axiom)
