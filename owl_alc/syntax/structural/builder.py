"""Assembles an ontology from what a reader meets: a constructor opens, a leaf, one closes.

The open constructors are an explicit stack, so no nesting makes a reader recurse.
"""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.errors import LimitError, ParseError
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import (
    ANY_LITERAL,
    LABEL,
    PREFERRED_LABEL,
    STANDARD_PREFIXES,
    STRING,
    THING,
)
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.constructors import (
    DOCUMENT,
    SORTS,
    Constructor,
    describe,
    is_cardinality,
)
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.common.refusals import limit_error
from owl_alc.syntax.structural.leaves import Leaves, add_label

_POLL_INTERVAL: Final = 1 << 16  # characters
MAX_DIGITS: Final = 4000  # Python refuses to convert much longer numerals
_NONE: Final[tuple[Term, ...]] = ()

# Stand-ins of the right sort for what is checked but not kept.
UNREAD_LITERAL: Final = Term(k.LITERAL, (STRING,), "")
UNREAD_IRI: Final = Term(k.IRI, (), "")


@final
class Frame:
    """An open constructor, with its arguments so far. One object serves each depth."""

    def __init__(self) -> None:
        self.constructor = DOCUMENT
        self.text = ""
        self.line: i64 = 0
        self.kept = True  # false within annotations that nobody asked for
        self.count: i64 = 0
        self.first = THING
        self.second = THING
        self.others: list[Term] = []
        self.annotations: list[Term] = []

    def take_arguments(self) -> tuple[Term, ...]:
        if self.count == 2:
            return (self.first, self.second)
        if self.count == 3:
            return (self.first, self.second, self.others.pop())
        if self.count <= 1:
            return (self.first,) if self.count else _NONE
        arguments = tuple([self.first, self.second, *self.others])  # noqa: C409 (mypyc needs it)
        self.others.clear()
        return arguments

    def take_annotations(self) -> tuple[Term, ...]:
        if not self.annotations:
            return _NONE
        annotations = tuple(self.annotations)
        self.annotations.clear()
        return annotations


@final
class Builder:
    """Checks each argument against its constructor. The reader keeps `line` up to date."""

    def __init__(self, source: str, options: LoadOptions, control: Control) -> None:
        self.ontology = Ontology()
        self.leaves = Leaves(source)
        self.source = source
        self.line: i64 = 1
        self.depth: i64 = 0
        self.frame = Frame()  # the innermost; at depth 0, the document
        self._frames = [self.frame]
        self.limits = options.limits
        self._keep_annotations: bool = options.annotations
        self._keep_labels: bool = options.labels
        self._control = control
        self.next_poll: i64 = 0  # the offset in the text at which the reader should call `poll`

    def poll(self, offset: i64, size: i64) -> None:
        self.next_poll = offset + _POLL_INTERVAL
        self._control.done, self._control.total = offset, size
        self._control.poll()

    def finished(self) -> Ontology:
        if self.leaves.doubtful:
            from owl_alc.syntax.common.reserved_names import review

            review(self.ontology, self.leaves.doubtful)
        return self.ontology

    def error(self, cause: str) -> ParseError:
        return ParseError(self.source, self.line, cause)

    def expand(self, name: str) -> str:
        """The IRI that a prefixed name stands for."""
        colon = name.find(":")
        prefix = name[:colon] if colon > 0 else ""
        namespace = self.ontology.prefixes.get(prefix)
        if namespace is None:
            namespace = STANDARD_PREFIXES.get(prefix)
            if namespace is None:
                raise self.error(f"the prefix '{prefix}:' of {excerpt(name)} is not declared")
        return namespace + name[colon + 1 :]

    def number(self, digits: str) -> str:
        """A cardinality in its normal form."""
        if not (digits.isascii() and digits.isdigit() and len(digits) <= MAX_DIGITS):
            raise self.error(f"a cardinality is a whole number, not {excerpt(digits)}")
        return digits.lstrip("0") or "0"

    def expected(self) -> i64:
        """The sort of the next argument."""
        return self.frame.constructor.sort_at(self.frame.count)

    def open(self, constructor: Constructor, text: str) -> None:
        self.depth += 1
        if self.depth == len(self._frames):
            if self.depth > self.limits.nesting:
                raise too_deep(self.source, self.line, self.limits)
            self._frames.append(Frame())
        frame = self._frames[self.depth]
        frame.constructor = constructor
        frame.text = text
        frame.line = self.line
        frame.count = 0
        frame.kept = self._keep_annotations or self._matters(constructor.kind)
        self.frame = frame

    def _matters(self, kind: i64) -> bool:
        if kind == k.ANNOTATION_ASSERTION:
            return self._keep_labels  # until its property is known
        return kind < k.ANNOTATION or kind == k.DECLARATION or kind >= k.SUB_CLASS_OF

    def add(self, term: Term) -> None:
        """Give the open constructor its next argument."""
        frame = self.frame
        count = frame.count
        sort: i64 = SORTS[term.kind]
        if not sort & frame.constructor.sort_at(count):
            raise self.misplaced(k.NAMES[term.kind])
        frame.count = count + 1
        if count == 0:
            frame.first = term
            if frame.constructor.kind == k.ANNOTATION_ASSERTION and not self._keep_annotations:
                frame.kept = frame.kept and term.text in (LABEL.text, PREFERRED_LABEL.text)
        elif count == 1:
            frame.second = term
        else:
            frame.others.append(term)

    def misplaced(self, found: str) -> ParseError:
        name, sort = self.frame.constructor.name, self.expected()
        if sort == 0:
            return self.error(f"{name} has too many arguments: {found} is one more than it takes")
        return self.error(f"{name} needs {describe(sort)} here, not {found}")

    def close(self) -> None:
        frame = self.frame
        kind = frame.constructor.kind
        if frame.count < frame.constructor.required:
            name, missing = frame.constructor.name, describe(self.expected())
            raise self.error(f"{name} has too few arguments: {missing} is missing")
        if frame.count == 1 and is_cardinality(kind):
            self.add(THING if kind <= k.OBJECT_EXACT_CARDINALITY else ANY_LITERAL)
        self.depth -= 1
        self.frame = self._frames[self.depth]
        if kind < k.ANNOTATION:
            self.add(Term(kind, frame.take_arguments(), frame.text))
        elif kind == k.ANNOTATION:
            self._close_annotation(frame)
        else:
            self._close_axiom(frame)

    def _close_annotation(self, frame: Frame) -> None:
        owner = self.frame
        if self.depth and (owner.count or not owner.constructor.annotated):
            raise self.misplaced("Annotation")
        if frame.kept:
            annotation = Term(k.ANNOTATION, frame.take_arguments() + frame.take_annotations(), "")
            (owner.annotations if self.depth else self.ontology.annotations).append(annotation)

    def _close_axiom(self, frame: Frame) -> None:
        if self.depth:
            raise self.misplaced(frame.constructor.name)
        if not frame.kept:
            frame.others.clear()
            return
        kind = frame.constructor.kind
        args = frame.take_arguments()
        axioms = self.ontology.axioms
        if k.ANNOTATION_ASSERTION <= kind < k.SUB_CLASS_OF:
            if kind == k.ANNOTATION_ASSERTION and self._keep_labels:
                note_label(self.ontology, args)
            if not self._keep_annotations:
                return
            axioms = self.ontology.annotation_axioms
        axioms.append(Axiom(kind, args, frame.take_annotations(), self.source, frame.line))


def note_label(ontology: Ontology, assertion: tuple[Term, ...]) -> None:
    """Record the label, if these arguments of an annotation assertion give one."""
    subject, value = assertion[1], assertion[2]
    if subject.kind == k.IRI and value.kind == k.LITERAL:
        if assertion[0].text == LABEL.text:
            add_label(ontology.labels, subject.text, value)
        elif assertion[0].text == PREFERRED_LABEL.text:
            add_label(ontology.preferred_labels, subject.text, value)


def excerpt(text: str) -> str:
    """Users' text for a message of one line."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def too_deep(source: str, line: int, limits: Limits) -> LimitError:
    return limit_error(source, line, "an expression is nested too deeply", "nesting", limits)
