"""Whether a listing has come back and, if not, the likely cause."""

from typing import NamedTuple

from ..engine.echo import Value
from ..fortran.faults import DeckError, Fault, Kind, counted
from ..named.document import dotted
from ..named.lines import Path
from ..verify.rules import Rules
from ..verify.scan.verdict import ScanVerdict, compare_scan
from .deck import EchoedDeck
from .rerun import Rerun

_SHOWN = 3  # numbers of a scan that differ
_MISREAD = "Check the deck against the paper: a digit that was misread as another cannot be marked."
_ANOTHER_BUILD = "another machine or build printed it, or it has been edited"
_RESPELT = (
    "Likely cause: another machine or build printed it, as the spelling of its numbers shows, and its "
    "round-off differs. Or else the echo has fewer digits than a card had."
)


class Verdict(NamedTuple):
    comes_back: bool
    lines: list[str]  # what was found, and then the likely cause
    faults: tuple[Fault, ...] = ()  # of the deck


def judge(deck: EchoedDeck, run: Rerun) -> Verdict:
    if run.refusal:
        return _refused(deck, run.refusal)
    assert run.result and run.comparison
    stopped = [f"The rerun stopped: {run.result.stopped}."] if run.result.stopped else []
    if run.agrees:
        return Verdict(
            True, [*stopped, f"The listing comes back: all {run.comparison.equal} numbers are equal."]
        )
    if deck.is_scan:
        comes_back, lines, _ = _of_scan(deck, run)
        implausible = tuple(fault for fault in run.warnings if not fault.defect)
        return Verdict(comes_back, stopped + lines, () if comes_back else implausible)
    return Verdict(False, stopped + _of_listing(deck, run))


def _refused(deck: EchoedDeck, refusal: DeckError) -> Verdict:
    errors = tuple(fault for fault in refusal.faults if fault.error)
    if not (gaps := [fault.name for fault in errors if fault.kind == Kind.GAP]):
        cause = _MISREAD if deck.is_scan else _likely_cause(deck, "the listing lacks some of its lines")
        return Verdict(False, ["The deck is refused, so it was not run.", cause], errors)
    return Verdict(
        False,
        [
            f'The deck has {counted(len(gaps), "gap")}, marked "?", so it was not run: '
            f"{', '.join(dict.fromkeys(gaps))}.",
            "The comment beside each says whether the program does not print it, or it could not be read. "
            "Fill them in, run the deck, and compare with "
            f"`soildeck diff{' --scan' if deck.is_scan else ''}`.",
            *([_MISREAD] if deck.is_scan else []),
        ],
    )


def _of_scan(deck: EchoedDeck, run: Rerun) -> Verdict:
    try:
        found = compare_scan(deck.listing, run.listing, Rules())
    except DeckError as error:
        return Verdict(False, [f"The rerun could not be compared with the scan: {error}."])
    reals = len({cell.listing for cell in found.cells if cell.printed.real})  # a page may be there twice
    compared = f"{reals} of the rerun's {found.listing_reals} real numbers"
    if found.verdict is not ScanVerdict.SAME:
        return Verdict(
            False,
            [
                f"The scan does not come back. Against {compared}, its verdict is `{found.verdict}`: "
                f"{found.reason}.",
                *(
                    f"  line {cell.scan.line} has {cell.scan.text}, where the rerun has {cell.listing.text}"
                    for cell in (found.runs[0].cells if found.runs else found.to_check)[:_SHOWN]
                ),
                f"{_MISREAD} Then run it; `soildeck diff --scan` lists the numbers that differ.",
            ],
        )
    if reals < found.listing_reals:
        return Verdict(False, [f"The scan agrees as far as it goes, but it has only {compared}.", _MISREAD])
    return Verdict(True, [f"The scan comes back: all {reals} real numbers agree."])


def _of_listing(deck: EchoedDeck, run: Rerun) -> list[str]:
    assert run.result and run.comparison
    comparison, reprinted = run.comparison, run.result.listing
    extra, lacking = comparison.only
    if run.fits and lacking:
        return [
            f"The listing agrees as far as it goes, but lacks {counted(lacking, 'line')} of the rerun.",
            "Likely cause: it is an excerpt, or its run was cut short.",
        ]
    if run.fits and extra:
        return [
            f"The listing (A) has all of the rerun, and {counted(extra, 'line')} more. The first:",
            comparison.report[0],
            "Likely cause: it holds more than this run's printout, such as a job's banner or another run. "
            "If so, take those lines out.",
        ]
    respelt = any(text not in reprinted for text in {value.printed for value in deck.values.values()})
    return [
        f"The listing (A) does not come back from the rerun (B). {comparison.summary()}. The first:",
        comparison.report[0],
        _RESPELT if respelt else _likely_cause(deck, _ANOTHER_BUILD),
    ]


def _likely_cause(deck: EchoedDeck, other: str) -> str:
    if deck.copy:
        return f"Likely cause: the listing copies every card, so {other}."
    cause = f"Likely cause: the echo has fewer digits than a card had. Or else {other}."
    by_name: dict[str, list[tuple[Path, Value]]] = {}
    for path, value in sorted(filter(_fills_its_digits, deck.values.items()), key=lambda p: _figures(p[1])):
        by_name.setdefault(dotted(tuple(s for s in path if isinstance(s, str))), []).append((path, value))
    lines = [
        f"  {dotted(path)} = {value.printed}, in line {value.line}"
        + (f", and {len(more)} more of that name" if more else "")
        for (path, value), *more in by_name.values()
    ]
    if not lines:
        return cause
    return "\n".join([f"{cause} These values use every digit of their echo, the coarsest first:", *lines])


def _fills_its_digits(pair: tuple[Path, Value]) -> bool:
    """Whether a real is printed with no zero at its end, which would suggest that the card had no more."""
    mantissa = pair[1].printed.partition("E")[0]
    return "." in mantissa and not mantissa.endswith("0") and bool(pair[1].value or pair[1].note)


def _figures(value: Value) -> int:
    return len(value.printed.partition("E")[0].replace(".", "").lstrip("-0"))
