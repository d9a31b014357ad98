"""Tells the syntax of a document from its first words."""

import re

from owl_alc.errors import ParseError
from owl_alc.owl.vocabulary import RDF

_HEADER = 1 << 20  # characters that may come before the first stanza of an OBO file
_MANCHESTER = (
    r"(?:Prefix|Namespace|Ontology):|(?i:prefix:\s*[\w.-]*:\s*<|ontology:\s*<)|(?:Import|Annotations|Class|Individual|Datatype|Rule"
    r"|(?:Object|Data|Annotation)Property|(?:Equivalent|Disjoint)(?:Classes|Properties)"
    r"|SameIndividual|DifferentIndividuals):[\s<]"
)
_OBO = r"\[(?:Term|Typedef|Instance)]|![ \n]|[a-z][a-z_-]+: ++(?![<\s]|a\s)"
# A first tag may look like a prefixed name of Turtle. Then a later line tells.
_OBO_LINE = r"(?m)^[ \t]*+(?:\[(?:Term|Typedef|Instance)]\s*+(?:!|$|\w+:)|format-version:)"
_TURTLE = r"[<@\[({]|(?i:prefix|base|graph|version)\b|[\w.-]*:"
_XML_TAG = r"<(?:[\w.:-]++\s++[\w.:-]++\s*+=|(?i:html|head|body|Ontology|(?:rdf:)?RDF)\s*/?>)"
_QUOTED = r""""[^"]*+"|'[^']*+'"""
_SUBSET = rf"""\[(?:[^"'<\]]++|{_QUOTED}|<!--.*?-->|<\?.*?\?>|<(?!!--|\?))*+]"""
_DOCTYPE = rf"""(?s)(?:[^"'<\[>]++|{_QUOTED}|{_SUBSET})*+>"""


def detect(text: str, source: str) -> str:
    """One of rdfxml, owlxml, turtle (with its kin), jsonld, functional, manchester and obo."""
    at = _past_comments(text)
    if at == len(text):
        raise ParseError(source, 1, "the file is empty" + (", but for comments" * ("#" in text)))
    head = text[at : at + 1000]
    if head.partition("(")[0].rstrip() in ("Prefix", "Ontology"):
        return "functional"
    if head.startswith(("<?", "<!", "<rdf:RDF")) or re.match(_XML_TAG, head):
        return _xml_syntax(text, at, source)
    if head.startswith("version https://git-lfs"):
        raise ParseError(source, 1, "this is a Git LFS pointer, not the file: run `git lfs pull`")
    tag = head.partition(":")[0].replace("-", "_")
    has_tag = (tag.isidentifier() or head[0] == "!") and not re.match(_MANCHESTER, head)
    if has_tag and re.compile(_OBO_LINE).search(text, at, at + _HEADER):
        return "obo"
    for syntax, pattern in (
        ("jsonld", r'\{\s*["}]|\[\s*(?:\{|]\s*\Z)'),
        ("manchester", _MANCHESTER),
        ("obo", _OBO),
        ("functional", r"[A-Z][A-Za-z]+\s*\("),
        ("turtle", _TURTLE),
    ):
        if re.match(pattern, head):
            return syntax
    line, words = text.count("\n", 0, at) + 1, head.partition("\n")[0][:40]
    raise ParseError(source, line, f"this is in no syntax of OWL or RDF: it begins {words!r}")


def _past_spaces(text: str, at: int) -> int:
    while at < len(text) and text[at].isspace():
        window = text[at : at + 256]
        at += len(window) - len(window.lstrip())
    return at


def _past(text: str, ending: str, at: int) -> int:
    found = text.find(ending, at)
    return len(text) if found < 0 else found + len(ending)


def _past_comments(text: str) -> int:
    at = _past_spaces(text, 0)
    comments = text.startswith("#", at) and re.match(r"(?:\s++|#[^\n]*+)*+", text)
    return comments.end() if comments else at


def _xml_syntax(text: str, at: int, source: str) -> str:
    """By the root element. If there is none to be found, the XML parser will say why."""
    is_html = False
    while text.startswith(("<?", "<!"), at) and not is_html:
        if text.startswith("<!--", at):
            at = _past(text, "-->", at + len("<!--"))
        elif text.startswith("<?", at):
            at = _past(text, "?>", at)
        else:
            is_html = text[at : at + 30].lower().split()[1:2] in (["html"], ["html>"])
            doctype = re.compile(_DOCTYPE).match(text, at + 1)
            if doctype is None:
                break
            at = doctype.end()
        at = _past_spaces(text, at)
    tag = text[at + 1 : _past(text, ">", at)]
    name = "".join(tag[:200].replace(">", " ").replace("/", " ").split()[:1])
    local = name.rpartition(":")[2]
    if is_html or local.lower() in ("html", "head", "body"):
        cause = "this is an HTML page, not an ontology: download the raw file instead"
        raise ParseError(source, 1, cause)
    if local == "Ontology" and "about=" not in tag:
        return "owlxml"
    is_root = text.startswith("<", at) and tag.endswith(">") and name[:1].isalpha()
    if local == "RDF" or RDF in tag or "xmlns:rdf" in tag or not is_root:
        return "rdfxml"
    line = text.count("\n", 0, at) + 1
    raise ParseError(source, line, f"this XML is neither RDF/XML nor OWL/XML: its root is <{name}>")
