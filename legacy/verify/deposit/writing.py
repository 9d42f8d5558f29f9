"""`verify NAME... --archive DIR`: the page, the citations and every case, as one bag."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...engine.version import __version__
from ...fortran.faults import DeckError, visible
from ...fortran.media import Source, load
from ...named.files import Bundle
from ...named.writing import literal
from ...output.bag import file_name, write_bag
from ...output.drawing import render
from ...output.targets import Target
from ...runner import registry
from ...runner.archive import this_platform, versions
from ..bags import OUTPUT_BYTES
from ..figures import drawings
from ..manifest import GOLDEN_FORMAT, Case
from ..outcome import Outcome
from ..page import report
from ..reports import Report, reports_of
from ..rules import Rules
from ..summary import total_lines
from . import DEPOSIT, DEPOSIT_FORMAT

_LONGEST_NAME = 60  # of a case's folder, since a path on Windows may have only 260 characters
_README = """\
{subject}, preserved by soildeck {soildeck} (Python {python}, numpy {numpy}, {platform}).

{verdict}.

  report.html   the reproduction report: open it in a browser
  CITATION.txt  what to cite
  cases/        for each case: its manifest, decks and published listing in given/, what soildeck printed
                in listings/, and its plots in figures/. A run that was an archive already is kept whole
  reports/      for each published report: its citation, the account of its tables and figures, and the
                figures that are redrawn
  deposit.json  the files from which each case is run

To check every file against its checksum and run every case again, install soildeck, and in the folder
above this one give the command

  soildeck verify .
"""


def write_deposit(
    folder: Target,
    outcomes: Sequence[Outcome],
    skipped: Mapping[str, str],
    roots: Iterable[Path],
    *,
    brief: bool,
) -> None:
    """`roots` are the folders that were verified. `brief` leaves out the figures, as from the page."""
    for outcome in outcomes:
        if outcome.error or outcome.outside:
            why = "reads a file from outside its folder" if outcome.outside else "cannot be judged"
            raise DeckError(visible(f"{folder}: is not written, since {outcome.name} {why}"))
    above = {root.parent for root in roots if root.is_absolute() or os.pardir in root.parts}
    names = _Names()
    outcomes = [
        replace(outcome, name=names.free(_without(above, outcome.name)))
        for outcome in outcomes
        if outcome.case  # of a bag that only holds cases, they are kept and it is not
    ]
    skipped = {_without(above, name): why for name, why in skipped.items()}
    reports = reports_of(outcomes)
    files: dict[str, bytes] = {}
    cases, homes = [], _Names()
    for outcome in outcomes:
        home = homes.free(f"cases/{file_name(outcome.name.replace('/', '-')[-_LONGEST_NAME:])}")
        if outcome.archive:  # a search of the bag finds it
            files |= {f"{home}/{n}": load(path, "", OUTPUT_BYTES).data for n, path in outcome.archive.items()}
        else:
            cases.append(_add_case(files, home, outcome, brief=brief))
    for source in reports:
        files |= {f"reports/{source.name}/{name}": data for name, data in _of_report(source, brief=brief)}
    subject = "A reproduction of " + "; ".join(source.short for source in reports)
    subject = subject if reports else "A collection of cases"
    described = {
        "format": DEPOSIT_FORMAT,
        "cases": cases,
        "versions": versions(),
        "platform": this_platform(),
    }
    texts = {
        "README.txt": _README.format(
            subject=subject, verdict=total_lines(outcomes, skipped)[0], platform=this_platform(), **versions()
        ),
        "report.html": report(outcomes, skipped, brief=brief),
        "CITATION.txt": "\n\n".join(dict.fromkeys(_citations(reports, outcomes))) + "\n",
        DEPOSIT: json.dumps(described, indent=2) + "\n",
    }
    info = {
        "Bag-Software-Agent": f"soildeck {__version__}",
        "External-Description": f"{subject}; see data/README.txt",
        "Soildeck-Deposit-Format": str(DEPOSIT_FORMAT),
    }
    write_bag(folder, files | {name: text.encode(errors="replace") for name, text in texts.items()}, info)


class _Names:
    """Names that differ even where capitals and small letters are one."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def free(self, name: str) -> str:
        (stem, suffix), copy = os.path.splitext(name), 1
        while name.lower() in self._taken:
            copy += 1
            name = f"{stem}-{copy}{suffix}"
        self._taken.add(name.lower())
        return name


def _without(folders: set[Path], name: str) -> str:
    """An archive is passed on, and should not say where its author keeps things."""
    folder = next((parent for parent in Path(name).parents if parent in folders), None)
    return Path(name).relative_to(folder).as_posix() if folder else name


def _add_case(files: dict[str, bytes], home: str, outcome: Outcome, *, brief: bool) -> dict[str, Any]:
    """Add a case's files, and return its entry in deposit.json."""
    assert outcome.case
    names = _Names()

    def add(folder: str, name: str, data: bytes) -> str:
        copy = names.free(f"{home}/{folder}/{file_name(os.path.basename(name))}")
        files[copy] = data
        return copy

    given = []
    for (program, name), source in outcome.given.items():
        tables = source.files if isinstance(source, Bundle) else {}
        given.append(
            {
                "program": program,
                "name": name,
                "copy": add("given", name, source.data),
                "tables": {written: add("given", written, file.data) for written, file in tables.items()},
            }
        )
    runs = {}
    for label, done in outcome.runs.items():
        listing = add("listings", f"{label}.lst", done.result.listing.encode(errors="replace"))
        runs[label] = {"fix": done.fixes, "listing": listing}
        for pdf in () if brief else render(done.result._figures, Path("plots.pdf")).values():
            add("figures", f"{label}.pdf", pdf)
    manifest = outcome.manifest or _manifest_for(outcome.case)
    return {
        "name": outcome.name,
        "manifest": add("given", manifest.name, manifest.data),
        "flags": outcome.allowed and _as_keys(outcome.allowed),
        "files": given,
        "runs": runs,
    }


def _manifest_for(case: Case) -> Source:
    """For a listing that had none, since its folder's name and its deck's said enough."""
    run = case.runs["run"]
    keys = {"format": GOLDEN_FORMAT, "program": case.program, "deck": run.deck, "listing": case.listing}
    lines = (f"{key} = {literal(value)}\n" for key, value in {**keys, "options": run.options}.items())
    return Source("case.toml", "".join(lines).encode(errors="replace"))


def _as_keys(rules: Rules) -> dict[str, Any]:
    """As a manifest would give them."""
    return {
        "units": str(rules.tolerance.units),
        "abs": str(rules.tolerance.absolute),
        "rel": str(rules.tolerance.relative),
        "ignore": [pattern.pattern for pattern in rules.ignore],
        "column1": rules.column1,
        "record_length": rules.record_length,
        "allow_illegible": rules.allow_illegible,
    }


def _of_report(source: Report, *, brief: bool) -> Iterator[tuple[str, bytes]]:
    for name, folder in (("report.toml", "reports"), ("account.toml", "accounts")):
        yield name, load(registry.GOLDEN / folder / f"{source.name}.toml", "").data
    names = _Names()
    for item, drawing in () if brief else drawings(source.name).items():
        yield names.free(f"figures/{file_name(item)}.svg"), drawing.svg


def _citations(reports: Sequence[Report], outcomes: Sequence[Outcome]) -> Iterator[str]:
    for source in reports:
        accession = f"Accession number {source.accession}." if source.accession else ""
        scan = f"Its scanned text has {source.scan_lines} lines, and the SHA-256 {source.scan_sha256}."
        yield "\n".join(filter(None, (source.citation, accession, scan, source.note)))
    for outcome in outcomes:
        if outcome.case and outcome.case.citation and not outcome.published:
            yield outcome.case.citation
    yield f"Computed and compared by soildeck {__version__}."
