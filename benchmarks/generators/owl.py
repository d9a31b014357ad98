"""OWL as nested tuples, and its two writers. None of the reasoner's code is used."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

Node = tuple[Any, ...]  # a constructor's name and its arguments, or a kind of leaf and its text

BASE = "http://example.org/generated"
XSD = "http://www.w3.org/2001/XMLSchema#"
SWRLB = "http://www.w3.org/2003/11/swrlb#"
ENTITIES = {"Class", "ObjectProperty", "DataProperty", "NamedIndividual"}
ATTRIBUTES = {"cardinality", "facet", "IRI"}  # first arguments that OWL/XML writes as attributes


def _constructor(name: str) -> Callable[..., Node]:
    return lambda *arguments: (name, *arguments)


cls = _constructor("Class")
role = _constructor("ObjectProperty")
attribute = _constructor("DataProperty")
individual = _constructor("NamedIndividual")
some = _constructor("ObjectSomeValuesFrom")
only = _constructor("ObjectAllValuesFrom")
not_ = _constructor("ObjectComplementOf")
subclass = _constructor("SubClassOf")
equivalent = _constructor("EquivalentClasses")
disjoint = _constructor("DisjointClasses")
subrole = _constructor("SubObjectPropertyOf")
chain = _constructor("ObjectPropertyChain")
inverse = _constructor("InverseObjectProperties")
transitive = _constructor("TransitiveObjectProperty")
domain = _constructor("ObjectPropertyDomain")
range_ = _constructor("ObjectPropertyRange")
instance = _constructor("ClassAssertion")
related = _constructor("ObjectPropertyAssertion")
valued = _constructor("DataPropertyAssertion")
different = _constructor("DifferentIndividuals")
one_of = _constructor("ObjectOneOf")
some_value = _constructor("DataSomeValuesFrom")
variable = _constructor("Variable")


def and_(*conjuncts: Node) -> Node:
    return conjuncts[0] if len(conjuncts) == 1 else ("ObjectIntersectionOf", *conjuncts)


def or_(*disjuncts: Node) -> Node:
    return disjuncts[0] if len(disjuncts) == 1 else ("ObjectUnionOf", *disjuncts)


def at_least(count: int, link: Node, *filler: Node) -> Node:
    return ("ObjectMinCardinality", ("cardinality", str(count)), link, *filler)


def at_most(count: int, link: Node, *filler: Node) -> Node:
    return ("ObjectMaxCardinality", ("cardinality", str(count)), link, *filler)


def literal(value: object, datatype: str = "integer") -> Node:
    return ("Literal", str(value), datatype)


def restricted(datatype: str, **facets: object) -> Node:
    limits = [
        ("FacetRestriction", ("facet", XSD + facet), literal(value, datatype))
        for facet, value in facets.items()
    ]
    return ("DatatypeRestriction", ("Datatype", XSD + datatype), *limits)


def built_in(name: str, *arguments: Node) -> Node:
    return ("BuiltInAtom", ("IRI", SWRLB + name), *arguments)


def iri(entity: Node) -> str:
    return f"{BASE}#{entity[1]}"


def write(axioms: Iterable[Node], path: Path) -> None:
    """Write OWL/XML if the name ends in .owx, and otherwise functional syntax."""
    if path.suffix == ".owx":
        head = f'<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="{BASE}">'
        head, foot, spell = f'<?xml version="1.0"?>\n{head}', "</Ontology>", _xml
    else:
        head, foot, spell = f"Prefix(:=<{BASE}#>)\nOntology(<{BASE}>", ")", _functional
    with path.open("w", encoding="utf-8") as file:
        file.write(f"{head}\n")
        file.writelines(f"{spell(axiom)}\n" for axiom in _with_declarations(axioms))
        file.write(f"{foot}\n")


def _with_declarations(axioms: Iterable[Node]) -> Iterator[Node]:
    declared: set[Node] = set()
    for axiom in axioms:
        pending = [axiom]
        while pending:
            node = pending.pop()
            if isinstance(node[1], tuple):
                pending += node[:0:-1]
            elif node[0] in ENTITIES and node not in declared:
                declared.add(node)
                yield ("Declaration", node)
        yield axiom


def _functional(node: Node) -> str:
    kind, first = node[:2]
    if kind in ENTITIES:
        return f":{first}"
    if kind == "Literal":
        return f'"{first}"^^<{XSD}{node[2]}>' if node[2:] else f'"{first}"'
    if kind == "cardinality":
        return str(first)
    if kind in ("Datatype", "facet", "IRI"):
        return f"<{first}>"
    if kind == "FacetRestriction":
        return " ".join(map(_functional, node[1:]))
    if kind == "HasKey":
        links = " ".join(_functional(part) for part in node[2:] if part[0] == "ObjectProperty")
        values = " ".join(_functional(part) for part in node[2:] if part[0] == "DataProperty")
        return f"HasKey({_functional(first)} ({links}) ({values}))"
    if kind == "Variable":
        return f"Variable(:{first})"
    if kind == "Declaration":
        return f"Declaration({first[0]}(:{first[1]}))"
    return f"{kind}({' '.join(map(_functional, node[1:]))})"


def _xml(node: Node) -> str:
    kind = node[0]
    if kind in ENTITIES or kind == "Variable":
        return f'<{kind} IRI="{iri(node)}"/>'
    if kind == "Literal":
        datatype = node[2] if node[2:] else "string"
        return f'<Literal datatypeIRI="{XSD}{datatype}">{node[1]}</Literal>'
    if kind == "Datatype":
        return f'<Datatype IRI="{node[1]}"/>'
    if node[1][0] in ATTRIBUTES:
        return f'<{kind} {node[1][0]}="{node[1][1]}">{"".join(map(_xml, node[2:]))}</{kind}>'
    return f"<{kind}>{''.join(map(_xml, node[1:]))}</{kind}>"
