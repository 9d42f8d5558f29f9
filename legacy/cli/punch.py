"""`soildeck punch` and `soildeck unpunch`."""

from typing import TYPE_CHECKING, Any

import click

from ..engine.options import BLANKS, SET
from ..output.files import write_whole
from ..output.streams import STANDARD_OUTPUT
from ..output.targets import check_targets
from .console import emit, examples, read_input, tell
from .per_program import ProgramGroup, flag

if TYPE_CHECKING:
    from ..engine.program import Program

_UNPUNCH = "Write a deck by name, as TOML with each value's meaning and unit."
_PUNCH = "Write the cards of a deck by name."


def _translate(program: str | None, deck: str, output: str | None, **options: Any) -> None:
    from ..named.writing import toml
    from ..runner.by_name import check
    from ..runner.reading import input_names

    output = None if output == "-" else output
    checked = check(program, read_input(deck), options)
    check_targets([output or STANDARD_OUTPUT], input_names(checked.cards.source, checked.cards, {}))
    tell(checked.warnings, [])
    text = toml(checked.by_name(), checked.program.form) if program else checked.cards.source.data.decode()
    if output:
        write_whole(output, text)
    else:
        emit(text)


def _parameters(deck: str) -> list[click.Parameter]:
    return [
        click.Argument(["deck"], default="-", metavar=f"[{deck}]"),
        click.Option(["-o", "--output"], metavar="FILE", help="Write it here, not to standard output."),
        flag(SET),
    ]


def _unpunch(program: "Program[Any]") -> click.Command:
    return click.Command(
        program.name,
        callback=lambda **settings: _translate(program.name, **settings),
        params=[*_parameters("DECK"), flag(BLANKS)],
        help=_UNPUNCH,
        epilog=examples(f"soildeck unpunch {program.name} site.dat -o site.toml"),
    )


unpunch = ProgramGroup(
    "unpunch",
    _unpunch,
    help=_UNPUNCH,
    short_help=_UNPUNCH,
    epilog=examples("soildeck unpunch swell1 decks/swell1/wyoming.dat -o wyoming.toml"),
)
punch = click.Command(
    "punch",
    callback=lambda **settings: _translate(None, **settings),
    params=_parameters("FILE.toml"),
    help=f"{_PUNCH} `run`, `check`, `sweep` and `audit` take the TOML file itself.",
    short_help=_PUNCH,
    epilog=examples("soildeck punch wyoming.toml -o wyoming.dat"),
)
