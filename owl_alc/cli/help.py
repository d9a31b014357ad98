"""`--help` and `--version`."""

import argparse
import platform

from owl_alc import __version__
from owl_alc.cli.commands import COMMANDS, Command
from owl_alc.runtime.compiled import COMPILED

_COUNTS = {"1": None, "?": "?", "+": "+", "...": "*"}
_STATUS = (
    "Exit status: 0 done, or yes; 1 no, inconsistent, a finding of check, or a difference; "
    "2 bad input or usage; 3 an unsupported axiom; 4 timed out; 130 interrupted."
)


def version() -> str:
    engine = "compiled" if COMPILED else "not compiled"
    return f"owl-alc {__version__} ({engine}, Python {platform.python_version()})"


def help_text(command: Command | None) -> str:
    return (_program_parser() if command is None else _command_parser(command)).format_help()


def _program_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="owl-alc",
        description="An OWL 2 DL reasoner. Each command has a --help of its own.",
        epilog=_STATUS,
    )
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for command in COMMANDS:
        commands.add_parser(command.name, help=command.help)
    return parser


def _command_parser(command: Command) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=f"owl-alc {command.name}",
        description=f"{command.help[0].upper()}{command.help[1:]}.",
        epilog=_STATUS if command.options else "The exit status is the script's.",
    )
    for operand in command.operands:
        parser.add_argument(operand.metavar, nargs=_COUNTS[operand.count], help=operand.help)
    for option in command.options:
        if option.metavar:
            parser.add_argument(*option.flags, metavar=option.metavar, help=option.help)
        else:
            parser.add_argument(*option.flags, action="store_true", help=option.help)
    return parser
