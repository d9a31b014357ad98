"""What the names of a Manchester-syntax document stand for."""

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.syntax.common.relative_iris import resolve
from owl_alc.syntax.common.signature import add_entities
from owl_alc.syntax.manchester.tokens import FRAMES, Tokens
from owl_alc.syntax.naming.names import BUILT_IN, BUILT_IN_BY_NAME, ENTITY_KINDS, USUAL_PREFIXES
from owl_alc.syntax.naming.quoting import OPERATORS
from owl_alc.syntax.structural.builder import excerpt
from owl_alc.syntax.structural.leaves import Leaves

# The standard's own abbreviations, and the two that everybody uses.
_KEYWORD_NAMES = ("integer", "decimal", "float", "string", "Thing", "Nothing")
_OPERATORS = {operator.lower(): operator for operator in OPERATORS}


class Declarations:
    """The syntax leaves the kind of a property to its frame, which may come later or never."""

    def __init__(self, tokens: Tokens, base: str, known: Ontology | None) -> None:
        self.prefixes: dict[str, str] = {}
        self.base = base
        self._tokens = tokens
        self.leaves = Leaves("")
        self._iris: dict[str, str] = {}  # by name as written
        self._kinds = {iri: 1 << kind for iri, kind in BUILT_IN.items()}
        if known is not None:
            add_entities(known, self._kinds)

    def collect(self) -> None:
        """Look ahead for the frames, once the prefixes and the base are known."""
        tokens, start = self._tokens, self._tokens.at
        self._iris.clear()
        for prefix, namespace in self.prefixes.items():
            self.prefixes[prefix] = resolve(self.base, namespace)
        for position in range(start, len(tokens.words) - 1):
            if tokens.words[position] in FRAMES:
                tokens.at = position + 1
                kind = FRAMES[tokens.words[position]]
                name, following = tokens.peek(), tokens.peek(1)
                if not name.endswith(":") and (not following or following.endswith(":")):
                    iri = self._expanded(name)
                    if name in _KEYWORD_NAMES and kind != k.DATATYPE and "" in self.prefixes:
                        iri = self._iris[name] = self.prefixes[""] + name
                    if iri is not None:
                        self._note(iri, kind)
        tokens.at = start
        self._lower_operators(start)

    def _lower_operators(self, start: int) -> None:
        """As in the OWL API, an operator may be in any case, unless that is a declared name."""
        words = self._tokens.words
        spellings = {
            word: _OPERATORS[word.lower()]
            for word in set(words) - OPERATORS
            if word.lower() in _OPERATORS and not self.kinds_of(word)
        }
        if spellings:
            words[start:] = [spellings.get(word, word) for word in words[start:]]

    def resolve(self, text: str, kinds: tuple[int, ...]) -> Term:
        """A name that has none of these kinds yet gets the first."""
        iri = self.iri(text)
        declared = self._kinds.get(iri, 0)
        kind = next((kind for kind in kinds if declared >> kind & 1), kinds[0])
        self._note(iri, kind)
        return self.leaves.named(kind, iri)

    def kinds_of(self, text: str) -> list[int]:
        declared = self._kinds.get(self._expanded(text) or "", 0)
        return [kind for kind in ENTITY_KINDS if declared >> kind & 1]

    def iri(self, text: str) -> str:
        iri = self._expanded(text)
        if iri is None:
            self._tokens.at -= self._tokens.peek() != text  # to the line of the name itself
            prefix = text.partition(":")[0] if ":" in text else ""
            raise self._tokens.error(f"the prefix '{prefix}:' of {excerpt(text)} is not declared")
        return iri

    def _expanded(self, text: str) -> str | None:
        iri = self._iris.get(text)
        if iri is None:
            iri = self._expand(text)
            if iri is not None:
                self._iris[text] = iri
        return iri

    def _expand(self, text: str) -> str | None:
        if text.startswith("<"):
            return resolve(self.base, text[1:-1])
        if text in _KEYWORD_NAMES:
            return BUILT_IN_BY_NAME[text]
        prefix, local = text.split(":", 1) if ":" in text else ("", text.strip("'"))
        namespace = self.prefixes.get(prefix, USUAL_PREFIXES.get(prefix))
        return None if namespace is None else namespace + local

    def _note(self, iri: str, kind: int) -> None:
        self._kinds[iri] = self._kinds.get(iri, 0) | 1 << kind
