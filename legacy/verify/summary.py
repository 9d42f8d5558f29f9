"""Outcomes as plain text and as JUnit XML."""

from collections import Counter
from collections.abc import Iterator, Sequence
from textwrap import indent
from xml.etree import ElementTree

from ..fortran.faults import visible
from .classes import Class
from .outcome import Outcome

_SHOWN = 20  # failures of one case, unless all are asked for


def tally(counts: Counter[Class]) -> str:
    classes = [f"{counts[kind]} {kind}" for kind in Class if counts[kind] or kind is Class.DIFFERENT]
    return f"{counts.total()} numbers: {', '.join(classes)}"


def case_lines(outcome: Outcome, width: int, *, verbose: bool) -> Iterator[str]:
    """One line for the case, and under it whatever the reader needs to see."""
    counts = "not judged" if outcome.error else tally(outcome.counts)
    yield f"{'ok  ' if outcome.passed else 'FAIL'} {outcome.name:<{width}}  {counts}"
    details = []
    if verbose:
        details += [f"reals in {part}: {tally(counts)}" for part, counts in outcome.parts.items()]
        details += declared(outcome)
    if verbose or (outcome.case and outcome.case.show):
        details += [str(checked) for checked in outcome.checked if checked.kind is not Class.DIFFERENT]
    failures = outcome.failures
    details += failures if verbose else failures[:_SHOWN]
    if len(failures) > _SHOWN and not verbose:
        details.append(f"and {len(failures) - _SHOWN} more; --verbose shows all")
    yield from (indent(detail, "       ") for detail in details)


def declared(outcome: Outcome) -> list[str]:
    """Every marked cell, with its evidence."""
    return [
        f"line {row.published.number}: {cell.kind}: published {cell.published.text}, computed "
        f"{cell.computed.text if cell.computed else 'nothing'}: {cell.mark.why}"
        for row in outcome.rows
        for cell in row.cells
        if row.published and cell.mark
    ]


def total_line(outcomes: Sequence[Outcome]) -> str:
    passed = sum(outcome.passed for outcome in outcomes)
    counts = sum((outcome.counts for outcome in outcomes), Counter[Class]())
    return f"{passed} of {len(outcomes)} cases pass; {tally(counts)}"


def junit(outcomes: Sequence[Outcome]) -> bytes:
    errors = sum(bool(outcome.error) for outcome in outcomes)
    failures = sum(not outcome.passed for outcome in outcomes) - errors
    totals = {"tests": str(len(outcomes)), "failures": str(failures), "errors": str(errors)}
    root = ElementTree.Element("testsuites", totals)
    suite = ElementTree.SubElement(root, "testsuite", totals, name="soildeck verify")
    for outcome in outcomes:
        program = outcome.case.program if outcome.case else "unknown"
        case = ElementTree.SubElement(
            suite, "testcase", classname=visible(program), name=visible(outcome.name)
        )
        counts = tally(outcome.counts)
        if not outcome.passed:
            failure = ElementTree.SubElement(case, "error" if outcome.error else "failure", message=counts)
            failure.text = "\n".join(map(visible, "\n".join(outcome.failures).split("\n")))
        ElementTree.SubElement(case, "system-out").text = counts
    ElementTree.indent(root)
    document: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return document + b"\n"
