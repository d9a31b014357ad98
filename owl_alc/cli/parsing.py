"""The command line's words, read by the table of commands.

argparse only formats the help: importing it and building a parser takes about as long as
classifying a small file does.
"""

from types import SimpleNamespace

from owl_alc.cli.commands import COMMANDS, Command, Option

Arguments = SimpleNamespace  # one attribute for the key of each operand and option


class UsageError(Exception):
    """The command line asks for something that cannot be done as written."""


class HelpRequest(Exception):
    """The user asked for the help of `command`, or of the program."""

    def __init__(self, command: Command | None) -> None:
        self.command = command


def parse(words: list[str]) -> tuple[Command, Arguments]:
    if words and words[0] in ("-h", "--help", "help"):
        raise HelpRequest(_command(words[1]) if len(words) > 1 else None)
    command = _command(words[0] if words else "")
    values = {option.key: [] if option.repeats else option.default for option in command.options}
    arguments = Arguments(**values)
    takes_the_rest = command.operands[-1].count == "..."
    operands: list[str] = []
    rest = iter(words[1:])
    for word in rest:
        if word == "--":
            operands += rest
        elif word in ("-h", "--help"):
            raise HelpRequest(command)
        elif word.startswith("-") and word != "-":
            option, value = _option(command, word)
            if option.metavar and value is None:
                value = next(rest, None)
            _set(arguments, option, value)
        else:
            operands += [word, *rest] if takes_the_rest else [word]
    _set_operands(arguments, command, operands)
    return command, arguments


def _command(name: str) -> Command:
    for command in COMMANDS:
        if command.name == name:
            return command
    known = ", ".join(command.name for command in COMMANDS)
    problem = f"unknown command {name!r}" if name else "a command is needed"
    raise UsageError(f"{problem}: choose from {known}, or see owl-alc --help")


def _option(command: Command, word: str) -> tuple[Option, str | None]:
    """The option, and the value that is joined to it as in `--logic=alc` or `-oOUT`."""
    if word.startswith("--"):
        flag, equals, joined = word.partition("=")
        value = joined if equals else None
    else:
        flag, value = word[:2], word[2:] or None
    for option in command.options:
        if flag in option.flags:
            return option, value

    from difflib import get_close_matches

    near = get_close_matches(flag, [option.flags[-1] for option in command.options], 1)
    advice = f"did you mean {near[0]}?" if near else f"see owl-alc {command.name} --help"
    raise UsageError(f"{command.name} has no option {word.partition('=')[0]}; {advice}")


def _set(arguments: Arguments, option: Option, text: str | None) -> None:
    flag = option.flags[-1]
    if not option.metavar:
        if text is not None:
            raise UsageError(f"{flag} takes no value")
        setattr(arguments, option.key, True)
        return
    if not text or text.startswith("--"):
        raise UsageError(f"{flag} needs a value: {flag} {option.metavar}")
    try:
        value = option.convert(text)
    except ValueError as error:
        raise UsageError(f"{flag} takes {error}, not {text!r}") from None
    if option.repeats:
        getattr(arguments, option.key).append(value)
    else:
        setattr(arguments, option.key, value)


def _set_operands(arguments: Arguments, command: Command, words: list[str]) -> None:
    for operand in command.operands:
        if not words and operand.count in ("1", "+"):
            advice = f"see owl-alc {command.name} --help"
            raise UsageError(f"{command.name} needs its {operand.metavar}; {advice}")
        if operand.count in ("+", "..."):
            setattr(arguments, operand.key, words)
            words = []
        else:
            setattr(arguments, operand.key, words[0] if words else None)
            words = words[1:]
    if words:
        last = command.operands[-1].metavar
        raise UsageError(f"unexpected argument {words[0]!r}; put the whole {last} in quotes")
