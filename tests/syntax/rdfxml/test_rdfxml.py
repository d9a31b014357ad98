"""The grammar of RDF/XML, driven by the scanner and by expat, and checked against rdflib."""

import pytest
import rdflib
from rdflib.compare import isomorphic

from owl_alc.errors import LimitError, ParseError
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.vocabulary import STRING
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.rdf.mapping import read_triples
from owl_alc.syntax.rdfxml.expat_feed import feed
from owl_alc.syntax.rdfxml.grammar import RdfXml
from owl_alc.syntax.rdfxml.scanner import Scanner, read_rdfxml
from owl_alc.syntax.xml.references import IrregularError
from tests.syntax.random_terms import Generator
from tests.syntax.rdf.snippets import XML_HEAD, logical

BASE = "http://example.org/folder/file"
EVERYTHING = LoadOptions(annotations=True)

BODIES = [
    '<A rdf:about="a"><p rdf:resource="#b"/><p rdf:resource="../c"></p><p rdf:resource=""/></A>',
    '<rdf:Description rdf:ID="a" rdf:type="#A" rdfs:label="x" xml:lang="en"/>',
    '<A rdf:nodeID="x"><p rdf:nodeID="y"/></A><A rdf:nodeID="y"><p><A/></p></A>',
    '<A xml:lang="de"><p>a</p><p xml:lang="">b</p><p rdf:datatype="t:T"> 1\n</p><p/><p> </p></A>',
    "<A><p>a &amp; &#233;&#x1F600; <![CDATA[<b>]]><!-- c --> d<?e f?></p></A>",
    '<A><p rdf:parseType="Resource"><q>1</q></p><p rdf:parseType="Resource"/></A>',
    '<A><p rdf:parseType="Collection"><A rdf:about="a"/> <B/></p>'
    '<q rdf:parseType="Collection"/></A>',
    '<A><p rdfs:label="x"/><p rdf:resource="a" rdfs:label="y"/></A>',
    '<rdf:Seq><rdf:li>1</rdf:li><rdf:li rdf:resource="a"/></rdf:Seq>',
    '<A rdf:about="a"><p rdf:ID="said">1</p></A>',
    '<A xml:base="http://other.example/x/" rdf:about="a"><p rdf:resource="b"/></A>'
    '<A rdf:about="a"/>',
    '<A><p xmlns="u:">1</p><p>2</p><n:p xmlns:n="v:">3</n:p></A>',
    "<A\n rdf:about = 'a' ><p rdfs:label='b>\"c'\t/><p rdfs:label=\"'>\"/></A >",
    '<A><p rdf:datatype="t:T">1</p><p rdf:datatype="t:U" xml:lang="en">2</p></A>',
]


def document(body, prolog=""):
    return f"{prolog}{XML_HEAD}\n{body}\n</rdf:RDF>"


def by_scanner(text, options=EVERYTHING):
    grammar = RdfXml("t.owl", BASE, options)
    Scanner(text, grammar, options.limits, Control()).document()
    return grammar.triples


def by_expat(text, options=EVERYTHING):
    grammar = RdfXml("t.owl", BASE, options)
    feed(text, grammar, options.limits, Control())
    return grammar.triples


def read(text, **options):
    return read_rdfxml(text, "t.owl", BASE, LoadOptions(annotations=True, **options), Control())


def rows(triples):
    def node(number):
        if triples.is_blank(number):
            return rdflib.BNode(f"n{number}")
        if triples.is_iri(number):
            return rdflib.URIRef(triples.texts[number])
        literal = triples.literal_term(number)
        tag = literal.args[0]
        if tag.kind == k.LANGUAGE:
            return rdflib.Literal(literal.text, lang=tag.text)
        return rdflib.Literal(literal.text, datatype=None if tag == STRING else tag.text)

    columns = triples.subjects, triples.predicates, triples.objects
    return [tuple(map(node, row)) for row in zip(*columns, strict=True)]


@pytest.mark.parametrize("body", BODIES)
def test_both_drivers_agree_with_rdflib(body):
    text = document(body * 2 if "rdf:ID" not in body else body)
    ours = rdflib.Graph()
    for row in rows(by_scanner(text)):
        ours.add(row)
    assert isomorphic(ours, rdflib.Graph().parse(data=text, format="xml", publicID=BASE))
    assert rows(by_scanner(text)) == rows(by_expat(text))
    assert list(by_scanner(text).lines) == list(by_expat(text).lines)


@pytest.mark.parametrize("driver", [by_scanner, by_expat])
class TestEachDriver:
    def test_axioms_have_their_lines(self, driver):
        body = """<!-- one
            two --><owl:Class
            rdf:about="t:A"><rdfs:comment>
            </rdfs:comment>
            <rdfs:subClassOf>
            <owl:Class rdf:about="t:B"/></rdfs:subClassOf></owl:Class>"""
        ontology = read_triples(driver(document(body)), "t.owl", EVERYTHING, Control())
        assert [axiom.line for axiom in ontology.axioms] == [3, 6, 7]

    def test_entities_in_either_kind_of_quotes(self, driver):
        prolog = """\n<?xml version="1.0"?><!DOCTYPE rdf:RDF [
            <!-- <!ENTITY a "wrong:"> --> <!ENTITY a 't:A'> <!ENTITY b "t:B"> ]>"""
        triples = driver(document('<owl:Thing rdf:about="&a;1" rdf:type="&b;"/>', prolog))
        assert {"t:A1", "t:B"} <= set(triples.iris)

    def test_what_real_files_get_wrong(self, driver):
        body = '<A about=" t:a b "><p xml:lang="en_GB">x</p><p rdf:about="t:c"/></A>'
        triples = driver(document(body))
        assert {"t:a b", "t:c"} <= set(triples.iris) and triples.tags[-1].text == "en-gb"

    def test_an_xml_literal_is_canonical(self, driver):
        body = '<A><p rdf:parseType="Literal"> <b z="1" owl:a="&quot;">&lt;<i/></b></p></A>'
        assert driver(document(body)).texts[-1] == (
            ' <b xmlns="t:" xmlns:owl="http://www.w3.org/2002/07/owl#" z="1" owl:a="&quot;">'
            "&lt;<i></i></b>"
        )

    def test_the_text_of_annotations_is_not_stored_unless_wanted(self, driver):
        body = """<owl:AnnotationProperty rdf:about="t:note"/><owl:Class rdf:about="t:A">
            <note>long</note><rdfs:label>kept</rdfs:label><note><B rdf:about="t:b"/></note>
            </owl:Class>"""
        triples = driver(document(body), LoadOptions())
        assert "long" not in triples.texts and "kept" in triples.texts
        assert logical(read_triples(triples, "", LoadOptions(), Control())) == [
            "ClassAssertion(:B :b)"
        ]

    @pytest.mark.parametrize(
        ("body", "cause"),
        [
            ("<x:A/>", "xmlns:x is not declared"),
            ("<A>words</A>", "'words' stands where"),
            ('<A rdf:about="a" rdf:ID="b"/>', "more than one"),
            ('<A><p rdf:resource="a"><B/></p></A>', "whose attributes give its value"),
            ("<A><rdf:Description/></A>", "where a property is expected"),
        ],
    )
    def test_faults_of_grammar(self, driver, body, cause):
        with pytest.raises(ParseError, match=rf"t\.owl:2: .*{cause}"):
            driver(document(body))


def test_a_file_cut_anywhere_is_refused():
    text = document(BODIES[4] + BODIES[6], '<!DOCTYPE rdf:RDF [<!ENTITY a "b">]>')
    for end in range(len(text)):
        with pytest.raises(IrregularError):
            by_scanner(text[:end])
        with pytest.raises(ParseError):
            by_expat(text[:end])
    with pytest.raises(ParseError, match=r"t\.owl:3: .*truncated"):
        read(text[:-3])


def test_the_scanner_gives_what_expat_gives_or_gives_up():
    text = document("\n".join(BODIES), '<!DOCTYPE rdf:RDF [<!ENTITY a "b">]>')
    compared = 0
    for seed in range(400):
        damaged = Generator(seed).damaged(text, [*"<>\"'&;/=\n\t\r ", "&a;", "<!--", "]]>"])
        try:
            scanned, parsed = by_scanner(damaged), by_expat(damaged)
        except (IrregularError, ParseError):
            continue
        compared += 1
        assert (scanned.texts, list(scanned.objects)) == (parsed.texts, list(parsed.objects)), seed
    assert compared > 50


def laughs(levels):
    entities = [f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(levels)]
    prolog = f'<!DOCTYPE rdf:RDF [<!ENTITY e0 "ha">{"".join(entities)}]>'
    return document(f"<A><p>&e{levels};</p></A>", prolog)


def test_entities_expand_up_to_a_limit():
    assert read(laughs(3)).texts[-1] == "ha" * 1000
    for text, limits in ((laughs(12), Limits()), (laughs(0), Limits(entity_expansion=1))):
        with pytest.raises(LimitError, match="--limit entity_expansion=N"):
            read(text, limits=limits)


def test_a_long_chain_of_entities_is_refused():
    entities = "".join(f'<!ENTITY e{i + 1} "&e{i};">' for i in range(50_000))
    with pytest.raises(LimitError, match="nesting"):
        read(document("<A><p>&e50000;</p></A>", f'<!DOCTYPE rdf:RDF [<!ENTITY e0 "">{entities}]>'))


def test_nothing_outside_the_document_is_read(tmp_path):
    (outside := tmp_path / "outside").write_text('<!ENTITY x "t:">')
    external = f'<!DOCTYPE rdf:RDF [<!ENTITY x SYSTEM "{outside.as_uri()}">]>'
    with pytest.raises(ParseError, match="external entity"):
        read(document("<A><p>&x;</p></A>", external))
    dtd = f'<!DOCTYPE rdf:RDF SYSTEM "{outside.as_uri()}">'
    with pytest.raises(ParseError, match=r"t\.owl:2: the entity &x; is not declared"):
        read(document('<A rdf:about="&x;a"/>', dtd))
    assert len(read(document("<A/>", dtd)).subjects) == 1
