"""`soildeck check`."""

import sys
from typing import TYPE_CHECKING, Any

import click

from ..engine.status import Status
from .console import emit, read_input
from .per_program import ProgramGroup, flag

if TYPE_CHECKING:
    from ..engine.program import Program

_SUMMARY = "Explain every card of a deck and list every fault; compute nothing."


def _command(program: "Program[Any]") -> click.Command:
    def check_deck(deck: str, **options: Any) -> None:
        from ..engine.explain import explain

        report, sound = explain(program.name, read_input(deck), options)
        emit(report)
        sys.exit(Status.FINE if sound else Status.BAD_INPUT)

    flags = [flag(option) for option in program.options if option.kind in ("value", "input")]
    deck = click.Argument(["deck"], default="-")
    return click.Command(program.name, callback=check_deck, params=[deck, *flags], help=_SUMMARY)


check = ProgramGroup("check", _command, help=_SUMMARY, short_help=_SUMMARY)
