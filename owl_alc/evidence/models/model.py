"""What `model` and `counter_model` return."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, Final

from owl_alc.evidence.checking.interpretation import Interpretation
from owl_alc.evidence.checking.models import model_fault
from owl_alc.evidence.datatype_map import DatatypeMap
from owl_alc.owl import kinds as k
from owl_alc.owl.plain_data import TermTable, stored, terms_of
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.owl.vocabulary import RDF
from owl_alc.results.display import Shown, html_block, html_table, html_text
from owl_alc.results.drawing import MARKED, digraph, label
from owl_alc.runtime.headroom import headroom
from owl_alc.runtime.text import alphabetical, counted, printable

MOST_SHOWN: Final = 40  # elements, in print and in a notebook

_CLASSES_TO_A_LINE: Final = 3
_PLAIN_PARTS: Final = ("elements", "individuals", "anonymous", "classes", "properties")


@stored
class Model(Shown, Interpretation):
    """A finite interpretation in which all the axioms in use hold.

    `elements` are numbers. By IRI, `individuals` gives an element, `classes` a list of elements,
    `properties` a list of pairs, and `data` a list of (element, literal). `witness` is the element
    that breaks the claim, or belongs to the class, that was asked about.
    """

    def __init__(
        self,
        interpretation: Interpretation,
        axioms: list[Axiom],
        claim: Axiom | None,
        witness: int | None,
        title: str,
        render: Callable[[Term], str],
        nesting: int,
    ) -> None:
        super().__init__(**vars(interpretation))
        self.witness = witness
        self._axioms = axioms
        self._claim = claim
        self._title = title
        self._nesting = nesting
        iris = [
            iri for own in (self.classes, self.properties, self.data) for iri in own if own[iri]
        ]
        self._names = {iri: render(named(k.IRI, iri)) for iri in [*iris, *self.individuals]}
        self._literals = {lit: render(lit) for pairs in self.data.values() for _, lit in pairs}

    def check(self) -> bool:
        """Whether every axiom holds and the witness is one, by a checker apart from the tableau."""
        return self.fault() is None

    def fault(self) -> str | None:
        """Why the model does not check; None if it does."""
        broken = None if self._claim is None else (self._claim, self.witness)
        with headroom(self._nesting):
            return model_fault(self, self._axioms, broken, DatatypeMap(self._axioms))

    def to_dict(self) -> dict[str, Any]:
        """The `model` of `owl-alc explain --json`."""
        return {
            "elements": list(self.elements),
            "individuals": dict(sorted(self.individuals.items())),
            "classes": {iri: list(members) for iri, members in sorted(self.classes.items())},
            "properties": {
                iri: [list(pair) for pair in pairs]
                for iri, pairs in sorted(self.properties.items())
            },
            "witness": self.witness,
            "data": {
                iri: [[element, _literal_dict(literal)] for element, literal in pairs]
                for iri, pairs in sorted(self.data.items())
            },
            "anonymous": dict(sorted(self.anonymous.items())),
        }

    def to_dot(self) -> str:
        """The model for Graphviz: a box for each element, with the witness marked."""
        names, types, values = self._element_names(), self._types(), self._values()
        statements = []
        for element in self.elements:
            own, step = types[element], _CLASSES_TO_A_LINE
            lines = [", ".join(own[start : start + step]) for start in range(0, len(own), step)]
            text = label([self._caption(element, names), *lines, *values[element]])
            statements.append(f"e{element} [{text}{f', {MARKED}' * (element == self.witness)}]")
        for source, links in self._links().items():
            statements += [f"e{source} -> e{end} [{label(own)}]" for end, own in links.items()]
        return digraph("LR", statements)

    def __repr__(self) -> str:
        return printable(f"<{self._title}: {counted(len(self.elements), 'element')}>")

    def lines(self, most: int = MOST_SHOWN) -> list[str]:
        lines = [self._heading()]
        for caption, types, facts in self._rows()[:most]:
            lines += [f"  {caption}"]
            lines += [f"    Types: {types}"] if types else []
            lines += [f"    Facts: {facts}"] if facts else []
        return lines + [f"  {remark}" for remark in self._remarks(most)]

    def _repr_html_(self) -> str:
        table = html_table(self._rows(), ("Element", "Types", "Facts"))
        return html_block([html_text(self._heading()), table, *map(html_text, self._remarks())])

    def _to_plain(self) -> dict[str, Any]:
        table = TermTable()
        texts = {named(k.IRI, iri): name for iri, name in self._names.items()} | self._literals
        return {part: getattr(self, part) for part in _PLAIN_PARTS} | {
            "data": {
                iri: [(element, table.number(literal)) for element, literal in pairs]
                for iri, pairs in self.data.items()
            },
            "axioms": [table.number(axiom) for axiom in self._axioms],
            "claim": table.number(self._claim),
            "witness": self.witness,
            "title": self._title,
            "texts": {table.number(term): text for term, text in texts.items()},
            "nesting": self._nesting,
            "terms": table.rows,
        }

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "Model":
        terms = terms_of(data["terms"])
        texts = {terms[number]: text for number, text in data["texts"].items()}
        interpretation = Interpretation(**{part: data[part] for part in _PLAIN_PARTS})
        for iri, pairs in data["data"].items():
            interpretation.data[iri] = [(element, terms[number]) for element, number in pairs]
        return cls(
            interpretation,
            [terms[number] for number in data["axioms"]],
            terms[data["claim"]],
            data["witness"],
            data["title"],
            lambda term: texts.get(term, term.text),
            data["nesting"],
        )

    def _heading(self) -> str:
        return f"{self._title}, with {counted(len(self.elements), 'element')}:"

    def _remarks(self, most: int = MOST_SHOWN) -> list[str]:
        hidden = len(self.elements) - most
        return [f"and {hidden:,} more, which to_dict() and --json list"] if hidden > 0 else []

    def _rows(self) -> list[tuple[str, str, str]]:
        names, types, values = self._element_names(), self._types(), self._values()
        links, rows = self._links(), []
        for element in self._nearest_first(links)[:MOST_SHOWN]:
            facts = [f"{p} {names[end][0]}" for end, own in links[element].items() for p in own]
            facts = sorted(facts, key=alphabetical) + values[element]
            rows.append(
                (self._caption(element, names), ", ".join(types[element]), ", ".join(facts))
            )
        return rows

    def _nearest_first(self, links: dict[int, dict[int, list[str]]]) -> list[int]:
        """The witness and what it leads to, and then the rest."""
        order = [] if self.witness is None else [self.witness]
        seen = set(order)
        for element in order:
            order += [end for end in links[element] if end not in seen]
            seen.update(links[element])
        return order + [element for element in self.elements if element not in seen]

    def _name(self, iri: str) -> str:
        return self._names.get(iri, f"<{iri}>")

    def _caption(self, element: int, names: dict[int, list[str]]) -> str:
        return " = ".join(names[element]) + " (witness)" * (element == self.witness)

    def _element_names(self) -> dict[int, list[str]]:
        """The individuals that each element is, or else its number."""
        names: dict[int, list[str]] = defaultdict(list)
        for iri, element in sorted(self.individuals.items()):
            names[element].append(self._name(iri))
        everyone = self.elements_used().union(self.elements)
        return {element: names[element] or [f"#{element}"] for element in everyone}

    def _types(self) -> dict[int, list[str]]:
        types: dict[int, list[str]] = defaultdict(list)
        used = {self._name(iri): members for iri, members in self.classes.items() if members}
        for name in sorted(used, key=alphabetical):
            for element in used[name]:
                types[element].append(name)
        return types

    def _links(self) -> dict[int, dict[int, list[str]]]:
        """By source and target, the properties that relate them."""
        links: dict[int, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
        for iri, pairs in sorted(self.properties.items()):
            for source, target in pairs:
                links[source][target].append(self._name(iri))
        return links

    def _values(self) -> dict[int, list[str]]:
        values: dict[int, list[str]] = defaultdict(list)
        for iri, pairs in sorted(self.data.items()):
            for element, literal in pairs:
                text = self._literals.get(literal, literal.text)
                values[element].append(f"{self._name(iri)} {text}")
        return values


def _literal_dict(literal: Term) -> dict[str, str]:
    tag = literal.args[0]
    if tag.kind == k.LANGUAGE:
        return {"value": literal.text, "datatype": RDF + "langString", "language": tag.text}
    return {"value": literal.text, "datatype": tag.text}
