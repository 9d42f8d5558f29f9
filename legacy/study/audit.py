"""An audit: the converged answer, and how far each defect, the step, the mesh and round-off move a result."""

import hashlib
import time
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from ..engine.job import Progress
from ..engine.program import Program
from ..engine.version import __version__
from ..fortran.faults import DeckError
from ..runner.pool import cores
from ..runner.reading import Input, input_names, open_deck, read_deck, rounded_names, settle, warn_of_rounding
from ..runner.registry import find
from ..runner.units import units_of
from .audit_text import notebook_table, report
from .convergence import Series
from .deadline import Deadline
from .rows import EXACT, FAITHFUL, Rows, run_variant, survival, table_rows, variants
from .trial import NOT_RUN, Trial, attempt_all, interruption, refuse_outputs

AUDIT_FORMAT = 1
SECONDS = 25.0  # after which refining stops, unless --seconds is given
LONGEST = 300.0  # that the table's rows and a first estimate may take, likewise


class Findings(dict[str, Any]):
    """The audit's JSON, which a notebook shows as a small table."""

    def _repr_html_(self) -> str:
        return notebook_table(self)


def audit(
    program: str,
    deck: Input,
    /,
    *,
    seconds: float | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> dict[str, Any]:
    """Find what a deck converges to with every correction, and what each defect and setting costs.

    The dictionary returned is what `soildeck audit --json` writes, and its "text" is what the command
    prints. Every run but the first is given up `seconds` after the start. A bad deck raises `DeckError`;
    a run that breaks down is reported.
    """
    planned = Audit(program, deck, options, seconds)
    warn_of_rounding(planned.rounded)
    findings, interrupted = planned.run(progress)
    if interrupted:
        raise interruption(findings)
    return findings


class Audit:
    """An audit whose deck has been read, and whose input files are known."""

    def __init__(self, program: str, deck: Input, options: Mapping[str, Any], seconds: float | None) -> None:
        self._program = found = find(program)
        refuse_outputs(found, options)
        self._options, self._seconds = settle(found, options), seconds
        if seconds is not None and not seconds > 0:
            raise DeckError(f"--seconds: {seconds} is not above 0")
        self._source, self._cards = open_deck(found, deck, self._options)
        read_deck(found, self._cards, self._options)
        self._si = units_of(found, self._cards, self._options).si
        self.inputs = input_names(self._source, self._cards, self._options)
        self.rounded = rounded_names(self._cards)

    def run(self, progress: Progress | None) -> tuple[Findings, bool]:
        """The findings, and whether Ctrl-C cut them short. It is raised if the audited run had not ended."""
        program, options, cards = self._program, self._options, self._cards.source
        began, longer, shorter = time.monotonic(), self._seconds or LONGEST, self._seconds or SECONDS
        # Half of the time is kept for the converged answer, however long the table's rows would take.
        for_rows = Deadline(began + longer / (2 if program.convergence else 1), longer)
        planned = variants(program, options)
        # The longest starts at once, and the quick ones end beside it, in case of Ctrl-C.
        order = sorted(planned, key=lambda variant: variant.cost)
        if cores() > 1:
            order.insert(0, order.pop())
        one = partial(run_variant, program.name, cards, options, for_rows)
        trials, interrupted = attempt_all(one, order, progress)
        ended = {variant.name: trial for variant, trial in zip(order, trials, strict=True)}
        audited = ended[planned[0].name]
        if audited.status == NOT_RUN:
            raise KeyboardInterrupt
        keys = {key for trial in ended.values() for key in trial.beside(audited)}
        series = Series(program, cards, options, keys) if program.convergence else None
        if series and not interrupted:
            first, rest = (Deadline(began + seconds, seconds) for seconds in (longer, shorter))
            try:
                series.refine(first, rest, progress)
            except KeyboardInterrupt:
                interrupted = True
        changed = [(variant, ended[variant.name]) for variant in planned[1:] if variant.kind != FAITHFUL]
        rows = table_rows(changed, audited)
        findings = self._findings(audited, ended, rows, series)
        findings["text"] = report(findings)
        return findings, interrupted

    def _findings(
        self, audited: Trial, ended: dict[str, Trial], rows: Rows, series: Series | None
    ) -> Findings:
        program = self._program
        tried = {row["kind"] for row in rows if row["status"] != NOT_RUN}
        # A degree that brings a new doubt is a poor fit, which says nothing against the deck's own.
        doubted = {doubt.name for doubt in audited.doubts}
        counted = [row for row in rows if row["kind"] != "degree" or doubted >= set(row["doubts"])]
        no_limit = f"the audit does not take {program.name.upper()} to a limit"
        known = audited.at_every_output()
        new = {key: trial for trial in ended.values() for key in trial.headlines if key not in known}
        if series:  # whose greatest value may be at another output
            new |= {key: series.finest for key in series.finest.headlines if key not in audited.headlines}

        def answer(key: str) -> dict[str, Any]:
            converged, reason = (
                series.converged(key, audited.at_every_output().get(key)) if series else (None, no_limit)
            )
            return {
                "original": ended[FAITHFUL].at_every_output().get(key),
                "converged": converged,
                "reason": reason,
            }

        return Findings(
            format_version=AUDIT_FORMAT,
            soildeck_version=__version__,
            program=program.name,
            deck=self._source.name,
            deck_sha256=hashlib.sha256(self._source.data).hexdigest(),
            set=dict(self._options["set"]),
            fix=list(self._options["fix"]),
            si=self._si,
            status=audited.status,
            error=audited.error,
            headlines={
                key: {**headline, **answer(key), **survival(key, headline["value"], counted)}
                for key, headline in audited.headlines.described().items()
            },
            new_headlines={
                key: {
                    "unit": trial.headlines.units[key],
                    "meaning": trial.headlines.meanings[key],
                    **answer(key),
                }
                for key, trial in new.items()
            },
            convergence=series.described() if series else None,
            variants=rows,
            rules={r.kind: r.rule for r in program.refinements if r.kind in tried},
            not_tried=dict(_not_tried(program, self._options, rows)),
            warnings=[str(fault) for fault in self._cards.faults if not fault.defect],
            doubts=[doubt._asdict() for doubt in audited.doubts],
            unsized_defects=dict(_unsized(program, audited, rows)),
            calibration=program.calibration,
        )


def _unsized(program: Program[Any], audited: Trial, rows: Rows) -> Iterator[tuple[str, str]]:
    """The defects that touch the audited run, and that no row gives the size of."""
    finished = {row["name"] for row in rows if not row["error"]}
    for defect in program.defects:
        if defect.name in audited.unsound:
            yield defect.name, f"{defect.what}; its correction is not sound for this deck"
        elif (
            defect.name in audited.defects
            and (EXACT if defect.round_off else f"fix {defect.name}") not in finished
        ):
            yield defect.name, f"{defect.what}; {defect.unfixed or 'its corrected run did not finish'}"


def _not_tried(program: Program[Any], options: Mapping[str, Any], rows: Rows) -> Iterator[tuple[str, str]]:
    name = program.name.upper()
    if not {"step", "mesh"} & {row["kind"] for row in rows}:
        yield "step and mesh", f"{name} has neither"
    if "arithmetic" not in options:
        yield "exact arithmetic", f"{name} is run with no model of the old machine's round-off"
    yield from ((row["name"], row["error"]) for row in rows if row["status"] == NOT_RUN)
