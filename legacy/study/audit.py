"""An audit: how far each defect, the step, the mesh and round-off move a deck's headline results."""

import hashlib
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from ..engine.job import Progress
from ..engine.program import Program
from ..engine.version import __version__
from ..fortran.faults import DeckError
from ..runner.reading import Input, input_names, open_deck, read_deck, settle
from ..runner.registry import find
from .digits import survival
from .trial import NOT_RUN, Trial, attempt_all, interruption, refuse_outputs
from .variants import EXACT, Variant, cost, run_variant, variants
from .wording import report

AUDIT_FORMAT = 1
SECONDS = 300.0


def audit(
    program: str,
    deck: Input,
    /,
    *,
    seconds: float = SECONDS,
    progress: Progress | None = None,
    **options: Any,
) -> dict[str, Any]:
    """Run a deck as it is, with each correction, with finer steps and meshes, and with exact arithmetic.

    The dictionary returned is what `soildeck audit --json` writes, and its "text" is what the command
    prints. A finer run is given up after `seconds`. A bad deck raises `DeckError`; a run that breaks down
    is reported.
    """
    findings, interrupted = Audit(program, deck, options, seconds).run(progress)
    if interrupted:
        raise interruption(findings)
    return findings


class Audit:
    """An audit whose deck has been read, and whose input files are known."""

    def __init__(self, program: str, deck: Input, options: Mapping[str, Any], seconds: float) -> None:
        self._program = found = find(program)
        refuse_outputs(found, options)
        self._options, self._seconds = settle(found, options), seconds
        if self._options["fix"]:
            raise DeckError("an audit starts from the faithful run, and tries every correction itself")
        if not seconds > 0:
            raise DeckError(f"--seconds: {seconds} is not above 0")
        self._source, self._cards = open_deck(found, deck, self._options)
        read_deck(found, self._cards, self._options)
        self.inputs = input_names(self._source, self._cards, self._options)

    def run(self, progress: Progress | None) -> tuple[dict[str, Any], bool]:
        """The findings, and whether Ctrl-C cut them short. It is raised if the faithful run had not ended."""
        program, options = self._program, self._options
        planned = variants(program, options)
        longest = max(planned, key=cost)  # it starts at once; the quick ones end beside it, in case of Ctrl-C
        order = sorted(planned, key=lambda variant: 0 if variant is longest else cost(variant))
        one = partial(run_variant, program.name, self._cards.source, options, self._seconds)
        trials, interrupted = attempt_all(one, order, progress)
        by_name = {variant.name: trial for variant, trial in zip(order, trials, strict=True)}
        faithful = by_name["faithful"]
        if faithful.status == NOT_RUN:
            raise KeyboardInterrupt
        rows = [_row(variant, by_name[variant.name]) for variant in planned[1:]]
        rows.sort(key=lambda row: -_size(row, faithful) if row["kind"] == "defect" else 1)
        findings = self._findings(faithful, trials, rows)
        return {**findings, "text": report(findings)}, interrupted

    def _findings(self, faithful: Trial, trials: list[Trial], rows: list[dict[str, Any]]) -> dict[str, Any]:
        program = self._program
        finished = {row["name"] for row in rows if not row["error"]}
        tried = {row["kind"] for row in rows if row["status"] != NOT_RUN}
        return {
            "format_version": AUDIT_FORMAT,
            "soildeck_version": __version__,
            "program": program.name,
            "deck": self._source.name,
            "deck_sha256": hashlib.sha256(self._source.data).hexdigest(),
            "set": dict(self._options["set"]),
            "status": faithful.status,
            "error": faithful.error,
            "headlines": {
                key: {**headline, **survival(key, headline["value"], rows)}
                for key, headline in faithful.headlines.described().items()
            },
            "new_headlines": {
                key: {"unit": trial.headlines.units[key], "meaning": trial.headlines.meanings[key]}
                for trial in trials
                for key in trial.headlines
                if key not in faithful.headlines
            },
            "variants": rows,
            "rules": {r.kind: r.rule for r in program.refinements if r.kind in tried},
            "not_tried": dict(_not_tried(program, self._options, rows)),
            "warnings": [str(fault) for fault in self._cards.faults if not fault.defect],
            "doubts": [doubt._asdict() for doubt in faithful.doubts],
            "unsized_defects": {
                defect.name: f"{defect.what}; {defect.unfixed or 'its corrected run did not finish'}"
                for defect in program.defects
                if defect.name in faithful.defects
                and (EXACT if defect.round_off else f"fix {defect.name}") not in finished
            },
            "calibration": program.calibration,
        }


def _row(variant: Variant, trial: Trial) -> dict[str, Any]:
    return {
        "name": variant.name,
        "kind": variant.kind,
        "status": trial.status,
        "error": trial.error,
        "values": dict(trial.headlines),
        "doubts": list(dict.fromkeys(doubt.name for doubt in trial.doubts)),
    }


def _size(row: Mapping[str, Any], faithful: Trial) -> float:
    """The greatest relative change in a headline. One that appears or vanishes counts as 1."""
    values, base = row["values"], faithful.headlines
    changes = [abs(values[k] - base[k]) / (abs(base[k]) or abs(values[k]) or 1) for k in values if k in base]
    return float(max([*changes, float(set(values) != set(base))]))


def _not_tried(
    program: Program[Any], options: Mapping[str, Any], rows: list[dict[str, Any]]
) -> Iterator[tuple[str, str]]:
    name, kinds = program.name.upper(), {row["kind"] for row in rows}
    if not program.refinements:
        yield "step and mesh", f"{name} has neither"
    else:
        for kind in sorted({"step", "mesh"} - kinds, reverse=True):
            yield kind, f"there is no rule for refining {name}'s"
    if "arithmetic" not in options:
        yield "exact arithmetic", f"{name} is run with no model of the old machine's round-off"
    yield from ((row["name"], row["error"]) for row in rows if row["status"] == NOT_RUN)
