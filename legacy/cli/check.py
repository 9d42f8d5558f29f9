"""`soildeck check`."""

import os
import sys
from typing import TYPE_CHECKING, Any

import click

from ..engine.options import BLANKS, SI
from ..runner.registry import PROGRAMS
from .console import emit, examples, read_input
from .outputs import refuse_empty
from .per_program import ProgramGroup, flag
from .status import Status

if TYPE_CHECKING:
    from ..engine.program import Program

_SUMMARY = "Show how a deck and its tables are read, and list every fault; run nothing."
_PLOT = "Draw each soil's curves, for SWELL1 and GCHPIP7: .pdf, .svg or .png."
# In the context: the deck, which may be standard input, and the words for the guess.
_GUESSED = "soildeck.guessed"


def _command(program: "Program[Any]") -> click.Command:
    def check_deck(deck: str, plot: str | None, **options: Any) -> None:
        from ..runner.check import explain

        refuse_empty(plot=plot)
        source, guessed = click.get_current_context().meta.get(_GUESSED) or (read_input(deck), "")
        emit(guessed)  # before a deck by name can be refused
        report, sound = explain(program.name, source, options, plot)
        emit(report)
        sys.exit(Status.FINE if sound else Status.BAD_INPUT)

    flags = [flag(option) for option in program.options if option.kind in ("value", "input") or option is SI]
    flags.append(click.Option(["--plot"], metavar="FILE", help=_PLOT))
    deck = click.Argument(["deck"], default="-")
    example = examples(f"soildeck check {program.name} site.toml")
    return click.Command(
        program.name, callback=check_deck, params=[deck, *flags], help=_SUMMARY, epilog=example
    )


class _Check(ProgramGroup):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Put the program's name before a deck that is given alone."""
        words, flags = [], {}
        rest = iter(args)
        for word in rest:
            if word.startswith("--") and word != "--":
                name, joined, value = word.partition("=")
                flags[name] = value if joined or name == "--si" else next(rest, "")  # the others take a value
            elif word != "--":
                words.append(word)
        alone = len(words) == 1 and words[0].lower() not in PROGRAMS and "--help" not in flags
        if alone and (words[0] == "-" or os.path.exists(words[0]) or not words[0].lstrip("-").isalnum()):
            from ..runner.guess import guess

            source = read_input(words[0])
            name, why = guess(source, BLANKS.settle(flags.get("--blanks")))
            ctx.meta[_GUESSED] = (source, f"Taken for a deck of {name.upper()}: {why}.\n\n")
            args = [name, *args]
        return super().parse_args(ctx, args)


check = _Check(
    "check",
    _command,
    help=f"{_SUMMARY} If no PROGRAM is named, it is guessed.",
    short_help=_SUMMARY,
    epilog=examples("soildeck check swell1 decks/swell1/wyoming.dat", "soildeck check site.toml"),
)
