"""`soildeck convert`."""

import click

from ..engine.options import BLANKS
from ..fortran.faults import DeckError
from ..output.files import write_whole
from ..output.streams import STANDARD_OUTPUT
from ..output.targets import check_targets
from .console import emit, examples, read_input, tell
from .per_program import flag
from .questions import items, number, question

_WATER = """\
ENTER THE INITIAL AND FINAL WATER CONTENTS(%) OF THE
SAMPLE. ENTER A ZERO FOR THE FINAL WATER CONTENT IF ITS
VALUE IS TO BE CALCULATED FROM THE MEASURED FINAL WEIGHTS
EX. 16.8,27.3 OR 16.8,0"""
_INITIAL_WATER = "ENTER THE INITIAL WATER CONTENT(%) OF THE SAMPLE"
_OVERBURDEN = "ENTER THE EFFECTIVE OVERBURDEN PRESSURE (LB/IN**2)"
_LARGEST = 99999.99  # that an F8.2 field holds


def _value(text: str) -> float:
    value = number(text)
    if not 0 <= value <= _LARGEST:
        raise ValueError(f"{text} is out of range: must be from 0 to {_LARGEST}")
    return value


def _flag_value(text: str) -> float:
    try:
        return _value(text)
    except ValueError as error:  # whose words click 8.2 would drop
        raise click.BadParameter(str(error)) from None


def _ask(old: str, text: str, option: str, example: str) -> list[float]:
    if old == "-":
        raise DeckError(f"{option} is needed: standard input holds the file, so nothing can be asked")
    count = example.count(",") + 1
    return question(
        text, lambda answer: list(map(_value, items(answer, count, example))), f"the value of {option}"
    )


@click.command(
    params=[flag(BLANKS)],
    short_help="Convert a data file made before February 1983 for CON1D.",
    epilog=examples("soildeck convert old.dat --initial-water 16.8 --overburden 7.8 -o new.dat"),
)
@click.argument("old", metavar="FILE")
@click.option("-o", "--output", metavar="FILE", help="Write the new file here, not to standard output.")
@click.option("--initial-water", type=_flag_value, metavar="PERCENT", help="Initial water content.")
@click.option(
    "--final-water",
    type=_flag_value,
    metavar="PERCENT",
    help="Final water content. By default 0, which has CON1D take it from the final weights.",
)
@click.option(
    "--overburden",
    type=_flag_value,
    metavar="PSI",
    help="Effective overburden pressure; not for a remolded specimen.",
)
def convert(
    old: str,
    output: str | None,
    initial_water: float | None,
    final_water: float | None,
    overburden: float | None,
    blanks: str | None,
) -> None:
    """Convert a consolidation data file made before February 1983 to form EL-548, which CON1D reads.

    A value that is needed and not given is asked for. FILE is never changed; - is standard input.
    """
    from ..convert.main import REMOLDED, el548, read
    from ..fortran.cards import CardReader

    output = None if output == "-" else output
    inputs = ["/dev/stdin" if old == "-" else old]
    check_targets([output or STANDARD_OUTPUT], inputs)
    cards = CardReader(read_input(old), BLANKS.settle(blanks))
    found = read(cards)
    tell(cards.faults, [])

    if initial_water is None and final_water is None:
        initial_water, final_water = _ask(old, _WATER, "--initial-water", "16.8,27.3")
    elif initial_water is None:
        (initial_water,) = _ask(old, _INITIAL_WATER, "--initial-water", "16.8")
    if found.sample.SPTYPE == REMOLDED:
        if overburden:
            tell(["--overburden is not used: the specimen is remolded"], [])
        overburden = 0.0
    elif overburden is None:
        (overburden,) = _ask(old, _OVERBURDEN, "--overburden", "7.8")

    text = el548(found, initial_water, final_water or 0.0, overburden)
    if output:
        write_whole(output, text)
    else:
        emit(text)
