"""What is left out, in a few short lines: by cause, with counts, and with what to do about it."""

import re

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.terms import named
from owl_alc.runtime.text import counted, printable
from owl_alc.session.blame import names_in
from owl_alc.session.left_out import excerpt, placed
from owl_alc.syntax.manchester.renderer import render

_CAUSES_SHOWN = 4
_IMPORTS_NAMED = 5
_WIDTH = 150  # characters, past which a line is broken between its parts
_EXAMPLE = 90
_REASON = 240

# What a reason matches, the cause that it shares with others, and the remedy.
_CAUSES = (
    (r"is outside (ALC|EL)\b", r"outside \1", "the default logic has all of OWL 2 DL"),
    (
        "needs a simple property",
        "a transitive or chained property is counted or restricted",
        "put the restriction on a subproperty that is neither",
    ),
    ("chain is irregular", "a property depends on itself through chains", "remove one of them"),
    (
        "is not a valid|well-formed language tag",
        "ill-typed literals",
        "correct the value or its type",
    ),
    ("values of the datatype", "datatypes of unknown meaning", "define or replace the datatype"),
    ("two spellings", "values that cannot be compared", "use xsd:string to compare them as text"),
    ("the built-in", "unsupported built-ins", "rewrite the rule without it"),
    (
        "cannot be inverse functional",
        "inverse functional data properties",
        "state owl:hasKey instead",
    ),
    (
        "property .* is used as|is used as a datatype",
        "names used as the wrong kind",
        "correct the use or the declaration",
    ),
    (
        "is an annotation property, so",
        "annotation properties in logical axioms",
        "declare both as one kind",
    ),
    ("is not declared, so", "undeclared properties", "declare them, or correct their names"),
    ("OWL Full", "only OWL Full has them", "state the consequences directly"),
    ("meant\\?", "", ""),
    ("^malformed", "malformed triples", "correct the triples"),
)


def summary(omissions: list[Omission], ontology: Ontology | None = None) -> list[list[str]]:
    """For each cause, the parts of a sentence. Missing imports come first, then the commonest."""
    imports = [omission for omission in omissions if _is_import(omission)]
    groups: dict[tuple[str, bool], list[Omission]] = {}
    causes: dict[str, str] = {}  # by reason
    for omission in omissions:
        if not _is_import(omission):
            if omission.reason not in causes:
                causes[omission.reason] = _cause(omission)[0]
            key = causes[omission.reason], isinstance(omission.subject, str)
            groups.setdefault(key, []).append(omission)
    ranked = sorted(groups.values(), key=len, reverse=True)
    found = _imports(imports)
    found += [_group(group, ontology or Ontology()) for group in ranked[:_CAUSES_SHOWN]]
    if rest := ranked[_CAUSES_SHOWN:]:
        more = f"{sum(map(len, rest)):,} more for {counted(len(rest), 'other reason')}"
        found.append([more, "--json and left_out list them all"])
    return [[printable(part) for part in parts if part] for parts in found]


def in_lines(heading: str, omissions: list[Omission], ontology: Ontology | None) -> str:
    """One line for one cause, unless it lists imports. Every further line is indented."""
    sentences = summary(omissions, ontology)
    if emptiness := _emptiness(omissions, ontology):
        heading = f"{emptiness}, and {heading}"
    if len(sentences) == 1 and (len(omissions) == 1 or not _is_import(omissions[0])):
        return f"{heading}: {_joined(sentences[0])}"
    lines = [f"{heading}:"]
    for first, *others in sentences:
        lines.append(f"  {first}")
        for part in others:
            if len(lines[-1]) + len(part) <= _WIDTH:
                lines[-1] = _joined([lines[-1], part])
            else:
                lines.append(f"    {part}")
    return "\n".join(lines)


def in_one_line(heading: str, omissions: list[Omission], ontology: Ontology | None) -> str:
    """For an error."""
    sentences = [_emptiness(omissions, ontology), *map(_joined, summary(omissions, ontology))]
    return f"{heading}: {' | '.join(filter(None, sentences))}"


def _joined(parts: list[str]) -> str:
    return "".join(part + (" " if part.endswith("?") else "; ") for part in parts[:-1]) + parts[-1]


def _is_import(omission: Omission) -> bool:
    return isinstance(omission.subject, str) and omission.subject.startswith("Import(<")


def _emptiness(omissions: list[Omission], ontology: Ontology | None) -> str:
    """Said first, as any answer about an empty ontology misleads."""
    missing = sum(map(_is_import, omissions))
    if ontology is None or not missing:
        return ""
    if any(k.is_logical_axiom(a.kind) or a.args[0].kind == k.CLASS for a in ontology.axioms):
        return ""
    return f"the ontology is empty because {counted(missing, 'import is', 'imports are')} missing"


def _imports(missing: list[Omission]) -> list[list[str]]:
    found = []
    # By what is said of them, after their IRI.
    groups: dict[str, list[tuple[str, str]]] = {}
    for omission in missing:
        iri = str(omission.subject)[len("Import(<") : -len(">)")]
        fate = omission.reason.removeprefix(f"the imported ontology {iri} ")
        groups.setdefault(fate.partition(":")[0], []).append((iri, fate))
    for fate, members in groups.items():
        details = sorted({own.partition(": ")[2] for _, own in members}, key=len)
        detail = details[-1] or f"add it to the {fate.split()[-1]}"
        if "--import" not in detail and details[-1]:
            detail = f"{excerpt(detail, _REASON)}; give its file with --import IRI=PATH"
        if members[1:]:
            fate = re.sub("^is", "are", re.sub("^was", "were", fate))
            detail = detail.replace("give its", "give each one's").replace("add it", "add them")
        iris = [excerpt(iri, _REASON) for iri, _ in members[:_IMPORTS_NAMED]]
        if more := len(members) - len(iris):
            iris.append(f"and {more:,} more")
        found.append([f"{counted(len(members), 'import')} {fate}: {iris[0]}", *iris[1:], detail])
    return found


def _cause(omission: Omission) -> tuple[str, str]:
    """With its remedy."""
    for pattern, cause, remedy in _CAUSES:
        if found := re.search(pattern, omission.reason):
            own = (
                omission.cause or omission.reason.removeprefix("malformed: ").partition("; is ")[0]
            )
            return found.expand(cause) or own, remedy
    return omission.cause or re.sub(r"'[^']*'|<[^>]*>|\?\w+", "...", omission.reason), ""


def _group(group: list[Omission], ontology: Ontology) -> list[str]:
    first = group[0]
    cause, remedy = _cause(first)
    is_alike = all(omission.reason == first.reason for omission in group)
    reason = first.reason if is_alike or "meant?" in first.reason else cause
    reason = reason.removeprefix("malformed: ")
    if isinstance(first.subject, str):
        example = _with_names(first.subject, ontology)
        count = counted(len(group), "statement is", "statements are") + " not read in full"
    else:
        example = render(first.subject, names_in([first.subject], ontology))
        count = counted(len(group), "axiom is", "axioms are") + " not used in full"
    example = placed(excerpt(example, _EXAMPLE), first.location)
    return [
        f"{count}: {excerpt(_with_names(reason, ontology), _REASON)}",
        f"{'first ' if group[1:] else ''}in {example}",
        remedy,
    ]


def _with_names(text: str, ontology: Ontology) -> str:
    """With each `<IRI>` as the user knows it, unless the fault may lie in its namespace."""

    def name(found: re.Match[str]) -> str:
        iri = found[1]
        if iri.endswith(("#", "/", ":")) or "w3.org" in iri or "/" not in iri:
            return found[0]
        entity = named(k.CLASS, iri)
        return names_in([entity], ontology).display(iri)

    return re.sub(r"<([^<>\s]+)>", name, text[: 10 * _REASON])
