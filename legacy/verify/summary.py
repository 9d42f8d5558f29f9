"""Outcomes as plain text and as JUnit XML. No control character gets through."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from textwrap import indent
from xml.etree import ElementTree

from ..fortran.faults import counted, visible
from .classes import Class
from .origins import Origin
from .outcome import Outcome, Tallies, summed
from .reports import reports_of

_INDENT = " " * 7
_SHOWN = 20  # failures of one case, unless all are asked for
_MISSES = (Class.TOLERATED, Class.UNRESOLVED, Class.DIFFERENT)
_NOUNS = {
    Origin.RESULT: "computed result",
    Origin.INTEGER: "integer",
    Origin.ECHO: "echoed input",
    Origin.CIRCULAR: "circular result",
}


def _safe(text: str) -> str:
    return "\n".join(map(visible, text.split("\n")))


def tally(counts: Counter[Class], noun: str) -> str:
    classes = [f"{counts[kind]} {kind}" for kind in Class if counts[kind] or kind is Class.DIFFERENT]
    return f"{counted(counts.total(), noun)}: {', '.join(classes)}"


def misses(counts: Counter[Class]) -> str:
    """What must not be hidden by being counted apart."""
    found = [f"{counts[kind]} {kind}" for kind in _MISSES if counts[kind]]
    return f" ({', '.join(found)})" if found else ""


def _each(tallies: Tallies) -> list[str]:
    """The computed results, the integers, the echoed input, and any circular results."""
    return [
        tally(tallies[origin], noun)
        for origin, noun in _NOUNS.items()
        if tallies[origin] or origin is not Origin.CIRCULAR
    ]


def _headline(outcome: Outcome) -> str:
    if outcome.error:
        return "not judged"
    apart = []
    for origin in (Origin.INTEGER, Origin.ECHO, Origin.CIRCULAR):
        if counts := outcome.tallies[origin]:
            apart.append(counted(counts.total(), _NOUNS[origin]) + misses(counts))
    if uncounted := sum(not checked.statement.counted for checked in outcome.checked):
        apart.append(f"{uncounted} not counted")
    parts = [_each(outcome.tallies)[0]] if outcome.case else []  # a bag that holds cases has no numbers
    if apart:
        parts.append(f"apart: {', '.join(apart)}")
    return "; ".join([*parts, *outcome.conditions])


def case_lines(outcome: Outcome, width: int, *, verbose: bool) -> Iterator[str]:
    """One line for the case, and under it whatever the reader needs to see."""
    yield visible(f"{'ok  ' if outcome.passed else 'FAIL'} {outcome.name:<{width}}  {_headline(outcome)}")
    details = []
    if verbose and outcome.case and not outcome.error:
        details += [f"from {outcome.case.citation}"] if outcome.case.citation else []
        details += [f"limits: {outcome.case.limits}"] if outcome.case.limits else []
        details += _each(outcome.tallies)[1:]
        details += [f"reals in {part}: {tally(counts, 'number')}" for part, counts in outcome.parts.items()]
        details += [] if outcome.outside else declared(outcome)
    if verbose or (outcome.case and outcome.case.show):
        passing = (checked for checked in outcome.checked if checked.kind is not Class.DIFFERENT)
        details += [checked.with_place() if verbose else str(checked) for checked in passing]
    failures = islice(outcome.each_failure(), None if verbose else _SHOWN)
    more = 0 if verbose else outcome.failure_count - _SHOWN
    rest = [f"and {more} more; --verbose shows all"] if more > 0 else []
    yield from (indent(_safe(detail), _INDENT) for detail in chain(details, failures, rest, outcome.notes))


def declared(outcome: Outcome) -> Iterator[str]:
    """Every marked cell with its evidence, and each other inexact number whose place is known."""
    for row in outcome.rows:
        line = row.published
        if not line or not (line.marks or line.not_printed or line.place):
            continue
        place = f" ({line.place})" if line.place else ""
        illegible = 0
        for cell in row.inexact:
            if cell.mark or (line.place and cell.kind is Class.TOLERATED):
                computed = cell.computed.text if cell.computed else "nothing"
                why = f": {cell.mark.why}" if cell.mark else ""
                yield (
                    f"line {line.number}: {cell.kind}: published {cell.published.text}, "
                    f"computed {computed}{why}{place}"
                )
            else:
                illegible += cell.kind is Class.ILLEGIBLE
        if illegible and place:
            yield f"line {line.number}: illegible: {counted(illegible, 'number')}{place}"


def report_lines(outcomes: Sequence[Outcome]) -> Iterator[str]:
    """What identifies each report and its scan, and how much of it is reproduced."""
    for report in reports_of(outcomes):
        yield f"report {report.citation}"
        details = [f"accession number {report.accession}"] if report.accession else []
        details.append(f"scanned text of {report.scan_lines} lines, SHA-256 {report.scan_sha256}")
        details.append(f"tables, figures and printouts: {report.summary(outcomes)}")
        yield from (indent(detail, _INDENT) for detail in details)


def skipped_lines(skipped: Mapping[str, str], width: int) -> list[str]:
    return [visible(f"skip {name:<{width}}  skipped: {why}") for name, why in skipped.items()]


def total_lines(outcomes: Sequence[Outcome], skipped: Mapping[str, str]) -> list[str]:
    cases = [outcome for outcome in outcomes if outcome.case or outcome.error]  # not a bag that holds them
    passed = sum(outcome.passed for outcome in cases)
    files = f", {counted(len(skipped), 'file')} skipped" if skipped else ""
    results, *apart = _each(summed(outcomes))
    return [
        f"{passed} of {len(cases)} cases pass{files}; {results}",
        *(f"counted apart, {line}" for line in apart),
    ]


def junit(outcomes: Sequence[Outcome], skipped: Mapping[str, str]) -> bytes:
    errors = sum(bool(outcome.error) for outcome in outcomes)
    failures = sum(not outcome.passed for outcome in outcomes) - errors
    totals = {"tests": str(len(outcomes) + len(skipped)), "failures": str(failures), "errors": str(errors)}
    root = ElementTree.Element("testsuites", totals)
    suite = ElementTree.SubElement(
        root, "testsuite", totals, skipped=str(len(skipped)), name="soildeck verify"
    )
    for outcome in outcomes:
        program = outcome.case.program if outcome.case and not outcome.outside else "unknown"
        case = ElementTree.SubElement(
            suite, "testcase", classname=visible(program[:80]), name=visible(outcome.name)
        )
        if not outcome.passed:
            kind = "error" if outcome.error else "failure"
            failure = ElementTree.SubElement(case, kind, message=visible(_headline(outcome)))
            failure.text = _safe("\n".join(outcome.failures + outcome.notes))
        ElementTree.SubElement(case, "system-out").text = _safe(
            "\n".join(_each(outcome.tallies) + outcome.conditions)
        )
        if outcome.warnings:
            ElementTree.SubElement(case, "system-err").text = "\n".join(map(visible, outcome.warnings))
    for name, why in skipped.items():
        case = ElementTree.SubElement(suite, "testcase", classname="unknown", name=visible(name))
        ElementTree.SubElement(case, "skipped", message=visible(why))
    ElementTree.indent(root)
    document: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return document + b"\n"
