"""`soildeck audit`."""

import json
import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..output.files import try_all, write_all
from ..output.streams import STANDARD_OUTPUT
from ..output.targets import check_targets
from .console import ProgressLine, emit, examples, read_input, tell
from .per_program import ProgramGroup, flag
from .status import Status

if TYPE_CHECKING:
    from ..engine.program import Program

_SUMMARY = "Give a deck's converged results, and show what its defects, step and mesh cost."


def _command(program: "Program[Any]") -> click.Command:
    from ..study.audit import LONGEST, SECONDS, Audit
    from ..study.audit_text import summary

    def audit_deck(
        deck: str, json_file: str | None, seconds: float | None, verbose: bool, **options: Any
    ) -> None:
        planned = Audit(program.name, read_input(deck), options, seconds)
        files = [] if json_file in (None, "-") else [Path(str(json_file))]
        check_targets([STANDARD_OUTPUT, *files], planned.inputs)
        with ProgressLine() as progress:
            findings, interrupted = planned.run(progress)
        stored = json.dumps(findings, indent=1) + "\n"
        tell(findings["warnings"], [])
        if json_file == "-":
            printed = stored
        else:
            printed = summary(findings) if sys.stdout.isatty() and not verbose else findings["text"]
        try_all([partial(emit, printed), partial(write_all, dict.fromkeys(files, stored), planned.inputs)])
        sys.exit(
            Status.INTERRUPTED if interrupted else Status.BREAKDOWN if findings["error"] else Status.FINE
        )

    parameters = [
        click.Argument(["deck"], default="-"),
        click.Option(
            ["--json", "json_file"], metavar="FILE", help="Write the audit as JSON; - prints only that."
        ),
        click.Option(
            ["--seconds"],
            type=float,
            metavar="S",
            help=f"Give up every run but the first after S seconds. By default after {SECONDS:g}, or "
            f"after as many as {LONGEST:g} if a first estimate needs them.",
        ),
        click.Option(
            ["-v", "--verbose"],
            is_flag=True,
            help="On a terminal, also show what each change does alone, and the method.",
        ),
        *(flag(option) for option in program.options if option.kind != "output"),
    ]
    example = examples(f"soildeck audit {program.name} site.dat --json audit.json")
    return click.Command(program.name, callback=audit_deck, params=parameters, help=_SUMMARY, epilog=example)


audit = ProgramGroup(
    "audit",
    _command,
    help=_SUMMARY,
    short_help=_SUMMARY,
    epilog=examples(
        "soildeck audit swell1 site.dat --json audit.json",
        "soildeck audit gchpip7 slab.toml --fix gradient-boundary --seconds 120 --si",
    ),
)
