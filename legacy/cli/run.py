"""`soildeck run`."""

import os
import sys
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

import click

from ..output.streams import STANDARD_OUTPUT
from ..runner.registry import PROGRAMS
from .console import ProgressLine, emit, read_input, tell
from .per_program import ProgramGroup, flag
from .status import Status

if TYPE_CHECKING:
    from ..engine.program import Program
    from .task import Task

# Modules here whose `ask(settings)` puts a program's questions at the terminal, for --interactive.
_DIALOGUES = {"con1d": "congo"}


def _command(program: "Program[Any]") -> click.Command:
    def run_program(**settings: Any) -> None:
        if settings.pop("interactive", False):
            settings = import_module(f".{_DIALOGUES[program.name]}", __package__).ask(settings)
        sys.exit(_run(program, **settings))

    parameters: list[click.Parameter] = [
        click.Argument(["decks"], nargs=-1, metavar="[DECK]..."),
        click.Option(
            ["-o", "--output"],
            metavar="FILE",
            help="Write the listing here: as PDF pages if FILE ends in .pdf. For several decks, a folder.",
        ),
        click.Option(["--asa"], is_flag=True, help="Keep column 1 as carriage control."),
        click.Option(["--csv"], metavar="DIR", help="Write each table of results as a CSV file."),
        click.Option(["--json"], metavar="FILE", help="Write all results as JSON."),
        click.Option(["--plot"], metavar="FILE", help="Draw the results: .pdf, .svg or .png."),
        click.Option(["--pdf"], is_flag=True, help="In an output folder, write the listings as PDF pages."),
        click.Option(["--strict"], is_flag=True, help="End with status 3 if the run raises a doubt."),
        *map(flag, program.options),
    ]
    if program.name in _DIALOGUES:
        parameters.append(click.Option(["--interactive"], is_flag=True, help="Ask for the settings."))
    summary = f"{PROGRAMS[program.name]}.\n\nWith no DECK, or with -, the deck is read from standard input."
    return click.Command(program.name, callback=run_program, params=parameters, help=summary)


def _run(
    program: "Program[Any]",
    decks: tuple[str, ...],
    output: str | None,
    asa: bool,
    csv: str | None,
    json: str | None,
    plot: str | None,
    pdf: bool,
    strict: bool,
    **options: Any,
) -> Status:
    from .task import Task

    if program.name == "conplot" and not plot:
        tell(["nothing is drawn without --plot FILE"], [])
    output = None if output == "-" else output
    task = Task(program.name, "", options, output, asa, csv, json, plot, strict=strict)
    to_folder = output is not None and (output.endswith(("/", os.sep)) or os.path.isdir(output))
    if len(decks) > 1 or to_folder:
        if output is None or not decks or "-" in decks:
            raise click.UsageError("a batch needs its decks as files, and an output folder: -o DIR")
        if json == "-":
            raise click.UsageError("a batch writes JSON for each deck: give its ending, as in --json json")
        from .batch import run_batch

        return run_batch(task, decks, output, pdf=pdf)
    if pdf:
        raise click.UsageError("--pdf is for a batch; for one deck, use -o NAME.pdf")
    json = STANDARD_OUTPUT if json == "-" else json
    return _run_one(replace(task, deck=read_input(decks[0] if decks else "-"), json=json))


def _run_one(task: "Task") -> Status:
    from .task import execute

    def show(listing: str) -> None:
        progress.clear()
        emit(listing)

    with ProgressLine() as progress:
        report = execute(task, progress, show)
    if task.strict and report.doubts:
        report.errors.append("the result is doubted, which --strict does not allow; the listing is kept")
    tell(report.warnings, report.errors, doubts=report.doubts)
    return report.status


run = ProgramGroup(
    "run",
    _command,
    help="Run a program on card decks and print its listing.\n\n`run PROGRAM --help` shows the options: "
    "-o, --asa, --csv, --json, --plot, --set, --fix, --strict, --si, --blanks, and the program's own.",
    short_help="Run a program on card decks and print its listing.",
)
