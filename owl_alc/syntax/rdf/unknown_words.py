"""The triples with a word in or near a reserved namespace that we do not know.

Such a word as a predicate or a type gives no axiom, and is a flaw of its subject: an expression
with a flaw is left out whole, since the rest of it may say more than was meant. Elsewhere in an
axiom the word is read as a mere name, which is sound.
"""

from collections.abc import Iterator

from owl_alc.owl.reserved_words import OLD_DATATYPE, Slip, slip
from owl_alc.owl.vocabulary import RDF
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf import node_kinds as r
from owl_alc.syntax.rdf.expressions import Expressions
from owl_alc.syntax.rdf.node_kinds import Roles
from owl_alc.syntax.rdf.triples import NONE

_SHAPELESS = (w.CLASS, w.RESTRICTION, w.LIST, w.ATOM_LIST)  # types that the other triples imply


def unknown_words(roles: Roles, doubtful: list[int]) -> "UnknownWords | None":
    slips = {
        node: found
        for node in doubtful
        if (found := slip(roles.triples.texts[node])) and not _is_vouched_for(roles, node)
    }
    for node, found in list(slips.items()):
        slips |= dict.fromkeys(roles.triples.literals_of(roles.triples.texts[node]), found)
    return UnknownWords(roles, slips) if slips else None


def _is_vouched_for(roles: Roles, node: int) -> bool:
    triples = roles.triples
    if triples.texts[node] == OLD_DATATYPE:
        subjects = [triples.subjects[triple] for triple in triples.mentioning({node})]
        if all(r.is_builtin_datatype(triples.texts[subject]) for subject in subjects):
            return True  # which says nothing that we did not know
    return roles.has(node, r.ENTITY | r.VARIABLE | r.ONTOLOGY) or any(
        triples.predicates[triple] == w.TYPE and w.is_reserved_type(triples.objects[triple])
        for triple in roles.graph.about(node)
    )


class UnknownWords:
    """Marks the words and the flaws when it is made."""

    def __init__(self, roles: Roles, slips: dict[int, Slip]) -> None:
        self.roles = roles
        self.graph = roles.graph
        self.triples = roles.triples
        self.slips = slips
        self._found = self.triples.mentioning(set(slips))
        self.graph.has_flaws = True
        for node in slips:
            roles.bits[node] |= r.UNKNOWN
            self.graph.flaws[node] = slips[node].reason
        for triple in self._found:
            word = self._verb(triple)
            if word != NONE and not self._is_redundant(triple, word):
                self.graph.flaws.setdefault(self.triples.subjects[triple], slips[word].reason)

    def unreported(self, terms: Expressions) -> Iterator[tuple[int, Slip]]:
        """The triples that matter, unless an axiom has been left out for them already."""
        in_use = _InUse(terms)
        for triple in self._found:
            subject = self.triples.subjects[triple]
            word = self._verb(triple)
            if word == NONE:
                word = self._name(triple)
                is_part = w.is_structural(self.triples.predicates[triple])
                if word in self.graph.flaws_met:
                    continue
            else:
                is_part = self._is_part(word)
                if self._is_told(subject, word):
                    continue
            if word != NONE and (not is_part or in_use.has(subject)):
                yield triple, self.slips[word]

    def _is_told(self, subject: int, word: int) -> bool:
        is_met = subject in self.graph.flaws_met and self.triples.is_blank(subject)
        return is_met and self.graph.flaws[subject] == self.slips[word].reason

    def _verb(self, triple: int) -> int:
        """The unknown word that is the predicate or the type, or NONE."""
        predicate = self.triples.predicates[triple]
        word = self.triples.objects[triple] if predicate == w.TYPE else predicate
        return word if word in self.slips else NONE

    def _name(self, triple: int) -> int:
        """The unknown word that is a logical triple's subject, object or datatype, or NONE."""
        subject, value = self.triples.subjects[triple], self.triples.objects[triple]
        predicate = self.triples.predicates[triple]
        if predicate == w.ANNOTATED_TARGET:
            predicate = self.graph.any_value(subject, w.ANNOTATED_PROPERTY)
        if predicate == NONE or predicate >= w.IMPORTS:
            is_logical = predicate != NONE and self.roles.has(predicate, r.OBJECT | r.DATA)
        elif w.HAS_SELF <= predicate <= w.QUALIFIED_CARDINALITY:
            is_logical = False  # only the digits count, whatever their datatype
        elif w.SUB_PROPERTY_OF <= predicate <= w.RANGE:
            is_logical = subject in self.slips or not self.roles.has(subject, r.ANNOTATION)
        else:
            is_logical = predicate != w.REST or not self.triples.texts[value].startswith(RDF)
        if not is_logical:
            return NONE
        return subject if subject in self.slips else value if value in self.slips else NONE

    def _meant(self, word: int) -> int:
        return self.triples.iris.get(self.slips[word].meant, NONE)

    def _is_redundant(self, triple: int, word: int) -> bool:
        """Whether the subject reads the same without the triple."""
        if self.triples.predicates[triple] == w.TYPE:
            return self._meant(word) in _SHAPELESS
        is_text = self.triples.is_literal(self.triples.objects[triple])
        return is_text and w.is_builtin_annotation(self._meant(word))

    def _is_part(self, word: int) -> bool:
        """Whether what was meant only describes an expression, a list or an atom."""
        meant = self._meant(word)
        if self.triples.texts[word].endswith("#propertyChain"):
            return True
        return meant != NONE and (
            w.is_structural(meant) or w.is_atom_type(meant) or meant in (*_SHAPELESS, w.DATATYPE)
        )


class _InUse:
    """Tells the nodes that axioms are made of from the stray ones."""

    def __init__(self, terms: Expressions) -> None:
        self.terms = terms
        triples, roles = terms.triples, terms.roles
        self._used: set[int] = set()
        pending = [
            node
            for triple in range(terms.graph.size)
            if w.is_reserved_predicate(predicate := triples.predicates[triple])
            if triples.is_iri(subject := triples.subjects[triple]) or _is_axiom(predicate)
            if not (w.SUB_PROPERTY_OF <= predicate <= w.RANGE and roles.has(subject, r.ANNOTATION))
            for node in (subject, triples.objects[triple])
        ]
        while pending:
            node = pending.pop()
            if triples.is_blank(node) and node not in self._used:
                self._used.add(node)
                for triple in terms.graph.about(node):
                    if w.is_structural(triples.predicates[triple]):
                        pending.append(triples.objects[triple])

    def has(self, node: int) -> bool:
        return self.terms.triples.is_iri(node) or node in self._used or self.terms.visited[node]


def _is_axiom(predicate: int) -> bool:
    return predicate != w.TYPE and not w.is_structural(predicate)
