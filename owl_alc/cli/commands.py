"""The table of commands and options, from which both the parser and the help are made.

To add a command, add its row, and a module of its name with a function
`answer(session, arguments) -> Answer`.
"""

from collections.abc import Callable


class Option:
    """`--name`, which sets `arguments.name` or `arguments.<key>`.

    Without a `metavar` it is a switch. `convert` raises ValueError with what it expected.
    """

    def __init__(
        self,
        flags: str,
        help: str,
        metavar: str = "",
        *,
        key: str = "",
        convert: Callable[[str], object] = str,
        default: object = None,
        repeats: bool = False,
    ) -> None:
        self.flags = flags.split()
        self.help = help
        self.metavar = metavar
        self.key = key or self.flags[-1].lstrip("-").replace("-", "_")
        self.convert = convert
        self.default = default if metavar else False
        self.repeats = repeats


class Operand:
    """A positional argument. `count` is "1", "?" (optional), "+" (a list) or "..." (the rest)."""

    def __init__(self, key: str, metavar: str, help: str, count: str = "1") -> None:
        self.key = key
        self.metavar = metavar
        self.help = help
        self.count = count


class Command:
    """`reads_names` says that the operands can hold names, so labels matter even with --json."""

    def __init__(
        self,
        name: str,
        help: str,
        operands: list[Operand],
        options: list[Option],
        reads_names: bool = False,
    ) -> None:
        self.name = name
        self.help = help
        self.operands = operands
        self.options = options
        self.reads_names = reads_names


def _one_of(*choices: str) -> Callable[[str], str]:
    def convert(text: str) -> str:
        if text not in choices:
            raise ValueError(f"one of {', '.join(choices)}")
        return text

    return convert


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = 0.0
    if not seconds > 0:
        raise ValueError("a number of seconds above 0")
    return seconds


def _count(text: str) -> int:
    if not text.isdecimal() or len(text) > 18 or int(text) < 1:
        raise ValueError("a whole number from 1")
    return int(text)


def _kinds(text: str) -> tuple[str, ...]:
    from owl_alc.results.inferences.kinds import chosen_kinds

    return chosen_kinds(text)


def _import(text: str) -> tuple[str, str]:
    iri, _, path = text.rpartition("=")  # the query of an IRI holds "=" more often than a path does
    if not iri or not path:
        raise ValueError("IRI=FILE")
    return iri, path


def _limit(text: str) -> tuple[str, int]:
    from owl_alc.owl.limits import Limits

    name, _, number = text.partition("=")
    name, number = name.replace("-", "_"), number.replace("_", "").replace(",", "")
    if name not in Limits._fields or not number.isdecimal() or len(number) > 18:
        raise ValueError(f"NAME=N, where NAME is one of {', '.join(Limits._fields)}")
    return name, int(number)


_FORMATS = ("rdfxml", "turtle", "ntriples", "owlxml", "functional")

_FILES = Operand("files", "FILE", "an ontology in any syntax, a URL, or - for standard input", "+")
_FILE = Operand("files", "FILE", _FILES.help)
_AXIOM = Operand("axiom", "AXIOM", "such as 'A SubClassOf r some B' or 'a Type A'", "?")

_REASONING = [
    Option(
        "--logic",
        "full (the default) for OWL 2 DL with rules, alc for the ALC fragment alone, or el for "
        "what can be decided without any search",
        "LOGIC",
        convert=_one_of("full", "alc", "el"),
        default="full",
    ),
    Option("--json", "print the answer as JSON, with full IRIs"),
    Option("--strict", "stop with status 3 rather than leave anything out"),
    Option("--timeout", "stop with status 4 after this long", "SECONDS", convert=_seconds),
    Option(
        "--import",
        "read this file for that import; may be repeated",
        "IRI=FILE",
        key="imports",
        convert=_import,
        repeats=True,
    ),
    Option("--fetch-imports", "download the imports that are not found on disk"),
    Option(
        "--limit",
        "change a limit on the input, such as nesting=10000; may be repeated",
        "NAME=N",
        key="limits",
        convert=_limit,
        repeats=True,
    ),
    Option("--stats", "show the time of each phase and counts of work, on standard error"),
]
_FORMAT = Option(
    "--format",
    f"the syntax of OUT, if its extension does not say: {', '.join(_FORMATS)}",
    "SYNTAX",
    convert=_one_of(*_FORMATS),
)
_REPORTS = [
    Option(
        "--report",
        "also write a report: .html, .md, or for check JUnit's .xml; may be repeated",
        "FILE",
        key="reports",
        repeats=True,
    ),
    Option(
        "--budget",
        "look this long for justifications and counter-models to show; the default is 10",
        "SECONDS",
        convert=_seconds,
    ),
]
_CHECKS = [
    Option(
        "--expect",
        "each axiom of this ontology, or each line of this text, must follow; may be repeated",
        "FILE",
        repeats=True,
    ),
    Option("--forbid", "likewise, but none may follow", "FILE", repeats=True),
    Option(
        "--equivalences",
        "which named classes may be equivalent: asserted (none that are only inferred), or none",
        "WHICH",
        convert=_one_of("asserted", "none"),
    ),
    Option(
        "--profile",
        "every axiom must be in this profile of OWL 2: DL, EL, QL or RL",
        "PROFILE",
        convert=lambda text: _one_of("DL", "EL", "QL", "RL")(text.upper()),
    ),
    Option("--each", "check each FILE alone, with --timeout for each, and print a row for each"),
    Option(
        "--jobs", "with --each, so many files at once; one a core by default", "N", convert=_count
    ),
]

COMMANDS = [
    Command(
        "classify",
        "print the inferred class hierarchy with the individuals",
        [_FILES],
        [
            Option("--partial", "when --timeout is up, give what is established; still status 4"),
            Option("-o --output", "write the ontology and its inferences to this file", "OUT"),
            _FORMAT,
            Option(
                "--infer",
                "with -o, what to write: classes and types (the default), properties, values, "
                "same, disjoint, domains, relations; or none",
                "KIND,...",
                convert=_kinds,
            ),
            Option("--all", "with -o, write the indirect inferences too"),
            Option("--inferences-only", "with -o, write the new inferences alone"),
            *_REPORTS,
            *_REASONING,
        ],
    ),
    Command(
        "check",
        "find contradictions, missing and forbidden inferences, and axioms outside a profile",
        [_FILES],
        [*_CHECKS, *_REPORTS, *_REASONING],
    ),
    Command(
        "diff",
        "show the inferences that a new version gains and loses, and the edits that cause them",
        [Operand("old", "OLD", _FILES.help), Operand("files", "NEW", "likewise")],
        [*_REPORTS, *_REASONING],
    ),
    Command(
        "repair",
        "say what to remove so that an axiom no longer follows, or no class is unsatisfiable",
        [_FILE, _AXIOM],
        [
            Option(
                "-n --repairs",
                "show up to this many ways, the smallest first; the default is 3",
                "N",
                convert=_count,
                default=3,
            ),
            *_REASONING,
        ],
        reads_names=True,
    ),
    Command(
        "entails",
        "say whether an axiom, or all of another ontology, follows",
        [_FILE, _AXIOM],
        [Option("--from", "ask for all the axioms of this file", "FILE", key="asked"), *_REASONING],
        reads_names=True,
    ),
    Command(
        "query",
        "list the equivalents, superclasses, subclasses and instances of a class expression",
        [_FILE, Operand("expression", "EXPRESSION", "in Manchester syntax: 'A and r some B'")],
        [Option("--direct", "list only the nearest classes and instances"), *_REASONING],
        reads_names=True,
    ),
    Command(
        "sparql",
        "answer a SPARQL query with all that follows from the ontology",
        [_FILE, Operand("query", "QUERY", "SELECT, ASK, CONSTRUCT or DESCRIBE", "?")],
        [
            Option("--from", "read the query from this file", "FILE", key="query_file"),
            Option(
                "--format",
                "table, csv, tsv or xml; the default is a table, or Turtle for a graph",
                "FORMAT",
                key="results",
                convert=_one_of("table", "csv", "tsv", "xml"),
            ),
            *_REASONING,
        ],
        reads_names=True,
    ),
    Command(
        "explain",
        "say why an axiom follows or does not, or with no axiom what is wrong with the ontology",
        [_FILE, _AXIOM],
        [
            Option(
                "-n --justifications",
                "show up to this many sets of axioms that it follows from; the default is 1",
                "N",
                convert=_count,
                default=1,
            ),
            Option("--proof", "show a tableau proof, step by step"),
            Option("--dot", "print the counter-model for Graphviz"),
            *_REASONING,
        ],
        reads_names=True,
    ),
    Command(
        "fragment",
        "show what lies inside and outside ALC",
        [_FILES],
        [Option("-o --output", "write the ALC fragment to this file", "OUT"), _FORMAT, *_REASONING],
    ),
    Command(
        "run",
        "run an unchanged owlready2 script with this reasoner in the place of Java",
        [
            Operand("script", "SCRIPT", "a Python file"),
            Operand("script_arguments", "ARG", "the script's own arguments", "..."),
        ],
        [Option("--retract", "delete the earlier inferences that no longer follow")],
    ),
]
