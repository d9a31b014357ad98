"""Parses one axiom as people type it, and as Protégé shows it in an explanation."""

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.syntax.manchester.expressions import PROPERTIES
from owl_alc.syntax.manchester.sections import LISTS, SUBJECT_KINDS, Sections, entity_kind
from owl_alc.syntax.manchester.swrl_text import rule_parts
from owl_alc.syntax.manchester.tokens import END, FRAMES
from owl_alc.syntax.naming.quoting import CHARACTERISTICS, OPERATORS

_KEYWORDS = {keyword.lower(): keyword for keyword in SUBJECT_KINDS}
_EXAMPLES = "'A SubClassOf B', 'A EquivalentTo B', 'A DisjointWith B', 'a Type A' or 'a r b'"


class Sentence(Sections):
    def axiom(self) -> Term:
        axiom = self._any_form()
        if self.tokens.peek() == ",":
            raise self.tokens.error("a comma starts another axiom: ask about one at a time")
        if self.tokens.peek() != END:
            raise self.tokens.unexpected("the end of the axiom")
        return axiom

    def _any_form(self) -> Term:
        tokens = self.tokens
        if tokens.accept("Rule:") or "->" in tokens.words:
            return Term(k.RULE, rule_parts(self))
        first = tokens.peek()
        if first in FRAMES:
            tokens.take()
            if len(tokens.words) == 2:
                return Term(k.DECLARATION, (self.entity((FRAMES[first],), "a name"),))
        opening = first.removesuffix(":")
        if first != opening or not self.names.kinds_of(first):
            if opening + ":" in LISTS:
                tokens.take()
                return self.list_axiom(opening + ":")
            if opening in CHARACTERISTICS:
                tokens.take()
                return self.characteristic(opening, self.property(PROPERTIES))
        position = self._find_keyword()
        return self._assertion() if position is None else self._two_sides(position)

    def _find_keyword(self) -> int | None:
        """A keyword may be in any case, and lack its colon, unless that makes it a known name."""
        words = self.tokens.words
        doubtful = []
        for position in range(self.tokens.at + 1, len(words)):
            word = words[position]
            if word.removesuffix(":").lower() in _KEYWORDS:
                if word.endswith(":") or not self.names.kinds_of(word):
                    return position
                if word in SUBJECT_KINDS and words[position - 1] not in OPERATORS - {"Self"}:
                    doubtful.append(position)
        return doubtful[0] if doubtful else None

    def _two_sides(self, position: int) -> Term:
        tokens = self.tokens
        keyword = _KEYWORDS[tokens.words[position].removesuffix(":").lower()]
        tokens.words[position] = keyword + ":"  # so that it is never taken for a filler
        left = tokens.words[tokens.at : position]
        if keyword == "SubPropertyOf" and "o" in left[1:-1]:
            chain = self.chain()
            tokens.expect("SubPropertyOf:")
            return Term(k.SUB_OBJECT_PROPERTY_OF, (chain, self.object_property()))
        subject = self._subject(left, SUBJECT_KINDS[keyword])
        tokens.expect(keyword + ":")
        return self.item(keyword, subject)

    def _subject(self, words: list[str], kinds: tuple[int, ...]) -> Term:
        if words[0].startswith("_:") and k.NAMED_INDIVIDUAL in kinds:
            return self.individual()
        if len(words) == 1 and kinds == SUBJECT_KINDS["Annotations"]:
            return self.iri()
        if len(words) == 1:
            return self.entity(kinds, "a name")
        is_inverse = words[0] == "inverse" and OPERATORS.isdisjoint(words[1:])
        subject = self.object_property() if is_inverse else self.operand(kinds[0])
        if entity_kind(subject) not in kinds:
            raise self.tokens.error("an inverse property cannot stand before this keyword")
        return subject

    def _assertion(self) -> Term:
        """`a r b`, or with `not` before `a` or `r`."""
        tokens = self.tokens
        words = [word for word in tokens.words[tokens.at :] if word != "not"]
        if len(words) < 3 or (words[1] in OPERATORS and words[1] != "inverse"):
            tokens.at = len(tokens.words)
            raise tokens.error(f"expected an axiom, such as {_EXAMPLES}")
        known = self.names.kinds_of(words[0])
        if known and k.NAMED_INDIVIDUAL not in known and not self.names.kinds_of(words[1]):
            tokens.at = tokens.words.index(words[1], 1)
            raise tokens.unexpected("a keyword, as in " + _EXAMPLES)
        negative = tokens.accept("not")
        subject = self.individual()
        return self.fact(subject, negative or tokens.accept("not"))
