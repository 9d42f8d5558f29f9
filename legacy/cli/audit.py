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
from .console import ProgressLine, emit, read_input, tell
from .per_program import ProgramGroup, flag
from .status import Status

if TYPE_CHECKING:
    from ..engine.program import Program

_SUMMARY = "Show how far each defect, the step, the mesh and round-off move a deck's results."


def _command(program: "Program[Any]") -> click.Command:
    from ..study.audit import SECONDS, Audit

    def audit_deck(deck: str, json_file: str | None, seconds: float, **options: Any) -> None:
        planned = Audit(program.name, read_input(deck), options, seconds)
        files = [] if json_file in (None, "-") else [Path(str(json_file))]
        check_targets([STANDARD_OUTPUT, *files], planned.inputs)
        with ProgressLine() as progress:
            findings, interrupted = planned.run(progress)
        stored = json.dumps(findings, indent=1) + "\n"
        tell(findings["warnings"], [])
        printed = stored if json_file == "-" else findings["text"]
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
            default=SECONDS,
            metavar="S",
            show_default=True,
            help="Give up a finer run after S seconds.",
        ),
        *(flag(option) for option in program.options if option.kind != "output" and option.name != "fix"),
    ]
    return click.Command(program.name, callback=audit_deck, params=parameters, help=_SUMMARY)


audit = ProgramGroup("audit", _command, help=_SUMMARY, short_help=_SUMMARY)
