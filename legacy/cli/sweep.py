"""`soildeck sweep`."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..engine.options import SET
from ..output.drawing import lettered, plot_format
from ..output.files import try_all, write_all
from ..output.streams import STANDARD_OUTPUT
from ..output.targets import check_targets
from .console import ProgressLine, emit, examples, read_input, tell
from .per_program import ProgramGroup, flag
from .status import Status

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..engine.program import Program
    from ..study.sweep import Swept

_SUMMARY = "Run a deck with every combination of some values, and give one row a run."
_VALUES = replace(
    SET,
    help="A field and the values to try; *2 is twice the deck's own. May be repeated.",
    metavar="NAME=V1,V2,...",
)
_EXAMPLES = {
    "swell1": "PO=40,60,90",
    "gchpip7": "PO=40,60,90",
    "ade": "QQ=0.5,1,2",
    "pcddf": '"RK@all=*0.5,*1,*2"',
    "con1d": "NDEG=5,6,7",
}


def _command(program: "Program[Any]") -> click.Command:
    def sweep_deck(**settings: Any) -> None:
        sys.exit(_sweep(program.name, **settings))

    parameters = [
        click.Argument(["deck"], default="-"),
        flag(_VALUES),
        click.Option(["--csv"], metavar="FILE", help="Write the rows in full, as CSV; - prints only that."),
        click.Option(["--plot"], metavar="FILE", help="Draw the results against the first name that varies."),
        click.Option(["--strict"], is_flag=True, help="End with status 3 if any run raises a doubt."),
        *(flag(option) for option in program.options if option.kind != "output" and option is not SET),
    ]
    values = _EXAMPLES.get(program.name, "NAME=V1,V2")
    example = examples(f"soildeck sweep {program.name} site.dat --set {values} --csv runs.csv")
    return click.Command(program.name, callback=sweep_deck, params=parameters, help=_SUMMARY, epilog=example)


def _sweep(
    program: str, deck: str, csv: str | None, plot: str | None, strict: bool, **options: Any
) -> Status:
    from ..output.data import csv_text
    from ..study import sweep_text
    from ..study.sweep import Sweep
    from ..study.text import heading
    from ..study.trial import BROKE_DOWN, DOUBTED, REFUSED

    planned = Sweep(program, read_input(deck), options)
    files = [Path(csv)] if csv and csv != "-" else []
    if plot:
        plot_format(plot)
    check_targets([STANDARD_OUTPUT, *files, *filter(None, [plot])], planned.inputs)
    with ProgressLine() as progress:
        swept = planned.run(progress)

    table = swept.table
    stored = csv_text(table, [heading(name, unit) for name, unit in table.units.items()]) if csv else ""

    def tell_findings() -> None:
        click.echo(f"soildeck: {sweep_text.tally(swept)}", err=True)
        tell(sweep_text.warnings(swept), [], doubts=sweep_text.doubts(swept))

    outputs: list[Callable[[], object]] = [
        partial(emit, stored if csv == "-" else sweep_text.rows(swept)),
        tell_findings,
        partial(write_all, dict.fromkeys(files, stored), planned.inputs),
    ]
    if plot and not swept.interrupted:
        outputs.append(partial(_plot, swept, Path(plot), planned.inputs))
    try_all(outputs)
    if swept.interrupted:
        return Status.INTERRUPTED
    failures = {REFUSED: Status.BAD_INPUT, BROKE_DOWN: Status.BREAKDOWN}
    failures |= {DOUBTED: Status.BREAKDOWN} if strict else {}
    return max(failures.get(trial.status, Status.FINE) for trial in swept.trials)


def _plot(swept: "Swept", path: Path, inputs: tuple[str, ...]) -> None:
    def figures() -> "Iterator[Figure]":
        from ..study.plots import draw

        return draw(swept)

    drawings, warnings = lettered(figures, path)
    tell(warnings if drawings else [f"{path} is not written: no run has a result to draw"], [])
    write_all(drawings, inputs)


sweep = ProgramGroup(
    "sweep",
    _command,
    help=_SUMMARY,
    short_help=_SUMMARY,
    epilog=examples(
        "soildeck sweep swell1 site.dat --set PO=40,90 --set ENP=1.2,2 --plot runs.png",
        'soildeck sweep pcddf fill.toml --set "RK@all=*0.5,*1,*2" --csv runs.csv',
    ),
)
