"""`soildeck run`."""

import os
import sys
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

import click

from ..output.streams import STANDARD_OUTPUT
from ..runner.registry import PROGRAMS
from .console import ProgressLine, emit, examples, read_input, tell
from .outputs import refuse_empty
from .per_program import ProgramGroup, flag
from .status import Status

if TYPE_CHECKING:
    from ..engine.program import Program
    from .messages import Detail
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
        click.Option(["--archive"], metavar="DIR", help="Preserve the run in a new folder, as a BagIt bag."),
        click.Option(["--pdf"], is_flag=True, help="In an output folder, write the listings as PDF pages."),
        click.Option(["--strict"], is_flag=True, help="End with status 3 if the run raises a doubt."),
        click.Option(["-v", "--verbose"], is_flag=True, help="Give every message in full."),
        click.Option(["-q", "--quiet"], is_flag=True, help="Give only errors and doubts."),
        *map(flag, program.options),
    ]
    if program.name in _DIALOGUES:
        parameters.append(click.Option(["--interactive"], is_flag=True, help="Ask for the settings."))
    summary = f"{PROGRAMS[program.name]}.\n\nWith no DECK, or with -, the deck is read from standard input."
    usual = "TAPE1 --plot test.pdf" if program.name == "conplot" else "site.dat -o site.lst --plot site.pdf"
    example = examples(f"soildeck run {program.name} {usual}")
    return click.Command(program.name, callback=run_program, params=parameters, help=summary, epilog=example)


def _run(
    program: "Program[Any]",
    decks: tuple[str, ...],
    output: str | None,
    asa: bool,
    csv: str | None,
    json: str | None,
    plot: str | None,
    archive: str | None,
    pdf: bool,
    strict: bool,
    verbose: bool,
    quiet: bool,
    **options: Any,
) -> Status:
    from .messages import Detail
    from .task import Task

    if verbose and quiet:
        raise click.UsageError("give -v or -q, not both")
    saved = {option.name: options[option.name] for option in program.options if option.kind == "output"}
    refuse_empty(output=output, csv=csv, json=json, plot=plot, archive=archive, **saved)
    detail = Detail.FULL if verbose else Detail.QUIET if quiet else Detail.USUAL
    if program.name == "conplot" and not plot and not quiet:
        tell(["nothing is drawn without --plot FILE"], [])
    output = None if output == "-" else output
    task = Task(program.name, "", options, output, asa, csv, json, plot, archive, strict=strict)
    to_folder = output is not None and (output.endswith(("/", os.sep)) or os.path.isdir(output))
    if len(decks) > 1 or to_folder:
        if output is None or not decks or "-" in decks:
            raise click.UsageError("a batch needs its decks as files, and an output folder: -o DIR")
        if json == "-":
            raise click.UsageError("a batch writes JSON for each deck: give its ending, as in --json json")
        from .batch import run_batch

        return run_batch(task, decks, output, detail, pdf=pdf)
    if pdf:
        raise click.UsageError("--pdf is for a batch; for one deck, use -o NAME.pdf")
    json = STANDARD_OUTPUT if json == "-" else json
    return _run_one(replace(task, deck=read_input(decks[0] if decks else "-"), json=json), detail)


def _run_one(task: "Task", detail: "Detail") -> Status:
    from .messages import tell_outcome
    from .task import execute

    def show(listing: str) -> None:
        progress.clear()
        emit(listing)

    with ProgressLine() as progress:
        outcome = execute(task, progress, show)
    if task.strict and outcome.doubts:
        outcome.errors.append("the result is doubted, which --strict does not allow; the listing is kept")
    if not task.listing and sys.stdout.isatty() and sys.stderr.isatty():
        click.echo(err=True)
    tell_outcome(task.program, outcome, detail)
    return outcome.status


run = ProgramGroup(
    "run",
    _command,
    help="Run a program on card decks and print its listing.\n\n`run PROGRAM --help` shows the options: "
    "-o, --asa, --csv, --json, --plot, --archive, --set, --fix, --strict, --si, -v, -q and others.",
    short_help="Run a program on card decks and print its listing.",
    epilog=examples(
        "soildeck run swell1 site.dat -o site.lst --plot site.pdf",
        "soildeck run pcddf fill.toml --si --csv tables --archive fill-2026",
    ),
)
