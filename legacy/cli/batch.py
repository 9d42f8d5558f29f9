"""`soildeck run` with several decks: what is said as each ends, and at the end of all."""

from collections import Counter
from collections.abc import Sequence

import click

from ..fortran.faults import counted
from .console import tell
from .plan import execute_all, plan
from .status import Status, Verdict
from .task import Report, Task

_FAILED = (Verdict.REFUSED, Verdict.UNWRITTEN, Verdict.BROKE)


def run_batch(pattern: Task, decks: Sequence[str], folder: str, *, pdf: bool) -> Status:
    tasks = plan(pattern, decks, folder, pdf=pdf)
    reports = [Report(Verdict.NOT_RUN, Status.INTERRUPTED)] * len(tasks)
    try:
        for done, (index, report) in enumerate(execute_all(tasks), 1):
            reports[index] = report
            click.echo(f"[{done}/{len(tasks)}] {decks[index]}: {report.verdict}", err=True)
            tell(report.warnings, report.errors, decks[index])
        status = max(report.status for report in reports)
    except KeyboardInterrupt:
        status = Status.INTERRUPTED
    for deck, report in zip(decks, reports, strict=True):
        tell([], [], deck, report.doubts)
    click.echo(_summary(list(zip(tasks, reports, strict=True))), err=True)
    return status


def _summary(runs: list[tuple[Task, Report]]) -> str:
    counts = Counter(report.verdict for _, report in runs)
    cut = [(task, report) for task, report in runs if report.verdict is Verdict.INTERRUPTED]
    lists: dict[str, list[object]] = {
        "failed": [task.deck for task, report in runs if report.verdict in _FAILED],
        "interrupted": [task.deck for task, _ in cut],
        "partial listings": [task.listing for task, report in cut if report.partial],
        "not run": [task.deck for task, report in runs if report.verdict is Verdict.NOT_RUN],
        "doubted": [task.deck for task, report in runs if report.doubts],
    }
    verdicts = ", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict if counts[verdict])
    named = [f"{title}: {', '.join(map(str, names))}" for title, names in lists.items() if names]
    return "; ".join([f"{counted(len(runs), 'deck')}: {verdicts}", *named])
