"""An audit in words: one table, what was found, and the verdict."""

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from ..engine.findings import Doubt
from ..fortran.faults import counted, visible
from .digits import MOST
from .text import aligned, heading, number, rank
from .trial import BROKE_DOWN, DOUBTED, NOT_RUN, OK, REFUSED

Data = Mapping[str, Any]
_ACROSS = 4  # headline results side by side
_SHOWN = 12  # in all; the JSON has the rest
_SAME = "same"
_DIGITS = {
    None: "nothing that was tried moves it, so the audit cannot say how many digits survive",
    0: "no digit survives",
    1: "1 digit survives",
}


def report(audit: Data) -> str:
    changed = "".join(f", {name}={value}" for name, value in audit["set"].items())
    every = {**audit["headlines"], **audit["new_headlines"]}
    keys = sorted(every, key=rank)[:_SHOWN]
    shown = {key: every[key] for key in keys}
    blocks = [keys[n : n + _ACROSS] for n in range(0, len(keys) or 1, _ACROSS)]
    unsized = [f"[{name}] {why}" for name, why in audit["unsized_defects"].items()]
    parts = [
        [f"Audit of {audit['program'].upper()} on {audit['deck']}{changed}"],
        *(_table(audit, {key: shown[key] for key in block}, whole=block is blocks[0]) for block in blocks),
        [line for note in _notes(audit, shown, len(every)) for line in _wrapped(note + ".", "")],
        _section("Doubts", [str(Doubt(**doubt)) for doubt in audit["doubts"]]),
        _section("Defects that touch this run and cannot be sized", unsized),
        _section("Verdict", list(_verdict(audit, keys))),
    ]
    return "\n\n".join("\n".join(map(visible, lines)) for lines in parts if lines) + "\n"


def _wrapped(text: str, indent: str) -> list[str]:
    return textwrap.wrap(
        text, 110, initial_indent=indent, subsequent_indent=indent + "  ", break_on_hyphens=False
    )


def _section(title: str, items: list[str]) -> list[str]:
    return [f"{title}:{'' if items else ' none'}", *(line for item in items for line in _wrapped(item, "  "))]


def _cell(value: float | None, base: float | None) -> str:
    if value is None:
        return _SAME if base is None else "none"
    if not base:
        return _SAME if value == base else number(value)
    percent = 100 * (value - base) / abs(base)
    if abs(percent) < 0.005:
        return _SAME
    change = f"{percent:+.{0 if abs(percent) >= 10 else 1 if abs(percent) >= 0.1 else 2}f} %"
    return f"{number(value):<7} {f'x {value / base:.2g}' if abs(percent) >= 1e4 else change:>7}"


def _table(audit: Data, headlines: Data, *, whole: bool) -> list[str]:
    """The variants that move these results; if `whole`, also the rest but for single corrections."""
    bases = {key: headline.get("value") for key, headline in headlines.items()}
    lines = [
        ["", *(heading(key, h["unit"]) for key, h in headlines.items()), ""],
        ["faithful", *("none" if base is None else number(base) for base in bases.values()), _remark(audit)],
    ]
    for row in audit["variants"]:
        cells = [_cell(row["values"].get(key), base) for key, base in bases.items()]
        moves = row["values"] and set(cells) - {_SAME}
        if row["status"] != NOT_RUN and (moves or (whole and (row["kind"] != "defect" or row["error"]))):
            lines.append([row["name"], *cells, _remark(row)])
    return aligned(lines)


def _remark(run: Data) -> str:
    return "" if run["status"] == OK else str(run["status"]).upper()


def _notes(audit: Data, shown: Data, total: int) -> Iterator[str]:
    rows = audit["variants"]
    first = {key.partition("[")[0]: key for key in reversed(list(shown))}
    yield from (f"{key}: {shown[key]['meaning']}" for key in shown if key in first.values())
    if total > len(shown):
        yield f"Not shown: {counted(total - len(shown), 'more headline result')}, which --json gives"
    bases = {key: headline["value"] for key, headline in audit["headlines"].items()}
    idle = [
        row["name"].removeprefix("fix ")
        for row in rows
        if row["kind"] == "defect"
        and not row["error"]
        and all(_cell(row["values"].get(key), bases.get(key)) == _SAME for key in {*bases, *row["values"]})
    ]
    if idle:
        yield "No change from correcting: " + ", ".join(idle)
    known = {doubt["name"] for doubt in audit["doubts"]}
    for row in rows:
        if row["status"] in (BROKE_DOWN, REFUSED):
            yield f"{row['name']}: {row['error']}"
        elif row["status"] == DOUBTED and set(row["doubts"]) - known:
            yield f"{row['name']} is doubted: {', '.join(row['doubts'])}"
    yield from (f"Finer {kind}: {rule}" for kind, rule in audit["rules"].items())
    for why in dict.fromkeys(audit["not_tried"].values()):
        yield f"Not tried ({', '.join(what for what, w in audit['not_tried'].items() if w == why)}): {why}"


def _verdict(audit: Data, keys: list[str]) -> Iterator[str]:
    if any(row["kind"] == "defect" for row in audit["variants"]):
        meant = "a correction gives what the report meant, not what the ground did"
        yield f"Corrected is not calibrated: {meant}. {audit['calibration']}"
    if audit["unsized_defects"]:
        yield "The defects that cannot be sized may cost more digits than are counted here."
    if audit["error"]:
        yield f"The faithful run did not finish: {audit['error']}."
    if audit["doubts"]:
        yield "The faithful run is doubted: believe no digit of what its doubts touch, whatever the count."
    if not audit["headlines"]:
        yield "The faithful run gives no headline result, so no digit survives."
    yield from (_survival(key, audit["headlines"][key]) for key in keys if key in audit["headlines"])


def _survival(key: str, result: Data) -> str:
    unit = f" {result['unit']}" if result["unit"] not in ("", "length") else ""  # the deck's own has no name
    start, digits = f"{key} = {number(result['value'])}{unit}: ", result["digits"]
    words = _DIGITS.get(digits, f"{digits} digits survive")
    if digits is not None and digits < MOST:
        span = f"{number(result['least'])} to {number(result['greatest'])}{unit}"
        words += f". It runs from {span}, moved most by {result['moved_most_by']}"
    if result["unsettled"]:
        words += f", and has not settled as the {' or the '.join(result['unsettled'])} is refined"
    if result["missing_from"]:
        words += f". It has no value under {', '.join(result['missing_from'])}"
    return f"{start}{words}."
