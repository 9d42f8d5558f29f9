"""An audit in words: the answer first, and then the table of one change at a time."""

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from ..engine.findings import Doubt
from ..engine.units import Units
from ..fortran.faults import counted, visible
from ..runner.units import key_in
from ..tables import html_table
from .rows import CORRECTED, FAITHFUL, MOST_DIGITS
from .text import aligned, heading, number, rank
from .trial import BROKE_DOWN, DOUBTED, NOT_RUN, OK, REFUSED

Data = Mapping[str, Any]
_WIDTH = 100
_ACROSS = 4  # headline results side by side
_SHOWN = 20  # in all; the JSON has the rest
_SAME = "same"
_SHARES = ("defects", "step", "mesh")
_RULES = {"step": "Shorter step", "mesh": "Finer mesh", "degree": "Other degrees"}
_DIGITS = {
    None: "nothing that was tried moves it, so the audit cannot say how many digits survive",
    0: "no digit survives",
    1: "1 digit survives",
}


def report(audit: Data) -> str:
    """Everything, as a pipe and the JSON get it."""
    shown = _shown(audit)
    keys = [key for key in shown if key in audit["headlines"] or _in_a_row(audit, key)]
    blocks = [keys[n : n + _ACROSS] for n in range(0, len(keys) or 1, _ACROSS)]
    tables = [_table(audit, {key: shown[key] for key in block}, whole=block is blocks[0]) for block in blocks]
    notes = [line for note in _notes(audit, shown) for line in _wrapped(note + ".", "")]
    return _joined([*_findings(audit, shown), ["One change at a time:", *tables[0]], *tables[1:], notes])


def summary(audit: Data) -> str:
    """For a terminal: the answer and what stands against it, without the table of changes or the method."""
    shown = _shown(audit)
    findings = _findings(audit, shown, method=False)
    notes = [*_not_shown(audit, shown), "-v shows what each change does alone, and how the answer was found"]
    return _joined([*findings, [line for note in notes for line in _wrapped(note + ".", "")]])


def _findings(audit: Data, shown: Data, *, method: bool = True) -> list[list[str]]:
    """The parts that come first. With the `method`, a part that has nothing to say says so."""
    sections = {
        "Verdict": list(_verdict(audit, shown, method=method)),
        "Doubts of the corrected run" if audit["fix"] else "Doubts": [
            str(Doubt(**doubt)) for doubt in audit["doubts"]
        ],
        "Defects that touch this run and cannot be sized": [
            f"[{name}] {why}" for name, why in audit["unsized_defects"].items()
        ],
    }
    return [
        [_title(audit)],
        aligned(_answers(audit, shown)) if _any_converged(shown) else [],
        *(_section(title, items) for title, items in sections.items() if items or method),
    ]


def _joined(parts: list[list[str]]) -> str:
    return "\n\n".join("\n".join(map(visible, lines)) for lines in parts if lines) + "\n"


def _in_a_row(audit: Data, key: str) -> bool:
    return any(key in row["values"] for row in audit["variants"])


def notebook_table(audit: Data) -> str:
    """The answer and the verdict, as HTML."""
    shown = _shown(audit)
    heads, *rows = _answers(audit, shown)
    doubts = [f"DOUBT {Doubt(**doubt)}" for doubt in audit["doubts"]]
    return html_table(_title(audit), heads, rows, (*_verdict(audit, shown), *doubts))


def _title(audit: Data) -> str:
    changed = "".join(f", {name}={value}" for name, value in audit["set"].items())
    fixed = f", corrected for {', '.join(audit['fix'])}" if audit["fix"] else ""
    return f"Audit of {audit['program'].upper()} on {audit['deck']}{changed}{fixed}"


def _shown(audit: Data) -> dict[str, Data]:
    """The results that the text has room for. Each gains a `label`: its key as it is shown."""
    every, units = {**audit["headlines"], **audit["new_headlines"]}, Units(audit["si"])
    return {key: {**every[key], "label": key_in(units, key)} for key in sorted(every, key=rank)[:_SHOWN]}


def _any_converged(shown: Data) -> bool:
    return any(result["converged"] for result in shown.values())


def _audited(audit: Data) -> str:
    return CORRECTED if audit["fix"] else FAITHFUL


def _wrapped(text: str, indent: str) -> list[str]:
    return textwrap.wrap(
        text, _WIDTH, initial_indent=indent, subsequent_indent=indent + "  ", break_on_hyphens=False
    )


def _section(title: str, items: list[str]) -> list[str]:
    return [f"{title}:{'' if items else ' none'}", *(line for item in items for line in _wrapped(item, "  "))]


def _or_none(value: float | None) -> str:
    return "none" if value is None else number(value)


# The answer.


def _answers(audit: Data, shown: Data) -> list[list[str]]:
    """A heading, and a line for each result."""
    corrected, converges = bool(audit["fix"]), _any_converged(shown)
    lines = [["", "original"]]
    if corrected:
        lines[0].append(CORRECTED)
    if converges:
        lines[0] += ["converged", "interval", *_SHARES]
    for result in shown.values():
        line = [heading(result["label"], result["unit"]), _or_none(result["original"])]
        if corrected:
            line.append(_or_none(result.get("value")))
        if found := result["converged"]:
            line += _converged_cells(found)
        elif converges:
            line += ["none", "", "", "", ""]
        lines.append(line)
    return lines


def _converged_cells(found: Data) -> list[str]:
    """All to the decimal place of the second digit of the interval's half width."""
    error = found["high"] - found["value"]
    size = max(error, *(1e-4 * abs(found[name] or 0) for name in _SHARES)) if error else 0.1
    places = min(max(1 - int(f"{size:.1e}".partition("e")[2]), 0), 9)
    value, low, high = (f"{found[name]:z.{places}f}" for name in ("value", "low", "high"))
    shares = ["?" if found[name] is None else f"{found[name]:+z.{places}f}" for name in _SHARES]
    return [value, f"{low} to {high}", *shares]


def _verdict(audit: Data, shown: Data, *, method: bool = True) -> Iterator[str]:
    run, converges = f"The {_audited(audit)} run", _any_converged(shown)
    if audit["error"]:
        yield f"{run} did not finish: {audit['error']}."
    if converges:
        yield from _of_convergence(audit, shown, method)
    if audit["convergence"]:
        for reason in dict.fromkeys(result["reason"] for result in shown.values() if result["reason"]):
            names = [result["label"] for result in shown.values() if result["reason"] == reason]
            which = f" for {_listed(names)}" if len(names) < len(shown) else ""
            yield f"No converged value{which}: {reason}."
    counted_digits = [result for result in shown.values() if "digits" in result and not result["converged"]]
    yield from map(_survival, counted_digits)
    if not audit["headlines"]:
        yield f"{run} gives no headline result, so no digit survives."
    if audit["doubts"]:
        yield f"{run} is doubted: believe no digit of what its doubts touch."
    if audit["unsized_defects"] and counted_digits:
        yield "The defects that cannot be sized may cost more digits than are counted here."
    if converges or any(row["kind"] == "defect" for row in audit["variants"]):
        word = "Converged" if converges else "Corrected"
        meant = "it is what the report meant, not what the ground did"
        yield f"{word} is not calibrated: {meant}. {audit['calibration']}".rstrip()


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def _of_convergence(audit: Data, shown: Data, method: bool) -> Iterator[str]:
    series = audit["convergence"]
    finest = series["runs"][-1]
    start = CORRECTED if audit["fix"] else "original"
    if method:
        yield (
            "Converged is what the report's equations give with every correction, as the time step and the "
            f"mesh go to zero. The last three columns divide its difference from the {start}."
        )
    if method or not series["met_target"]:
        yield f"Refining reached mesh / {finest['mesh']} and step / {finest['step']}; {series['stopped']}."
    yield from (f"{words}, and the intervals are wider for that." for words in series["jumps"])
    if unsettled := [r["label"] for r in shown.values() if r["converged"] and not r["converged"]["settled"]]:
        yield f"Not settled, so that the value is only the finest run's: {_listed(unsettled)}."
    if series["defects"]:
        yield f"These defects have no correction, and are still in it: {', '.join(series['defects'])}."
    yield from (f"With every correction: {warning}." for warning in series["warnings"])
    yield from (f"The finest run is doubted: {Doubt(**doubt)}" for doubt in series["doubts"])


def _survival(result: Data) -> str:
    unit = f" {result['unit']}" if result["unit"] not in ("", "length") else ""  # the deck's own has no name
    start, digits = f"{result['label']} = {number(result['value'])}{unit}: ", result["digits"]
    words = _DIGITS.get(digits, f"{digits} digits survive")
    if digits is not None and digits < MOST_DIGITS:
        span = f"{number(result['least'])} to {number(result['greatest'])}{unit}"
        words += f". It runs from {span}, moved most by {result['moved_most_by']}"
    if result["unsettled"]:
        words += f", and has not settled as the {' or the '.join(result['unsettled'])} is refined"
    if result["missing_from"]:
        words += f". It has no value under {', '.join(result['missing_from'])}"
    return f"{start}{words}."


# One change at a time.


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
        ["", *(heading(h["label"], h["unit"]) for h in headlines.values()), ""],
        [_audited(audit), *map(_or_none, bases.values()), _remark(audit)],
    ]
    for row in audit["variants"]:
        cells = [
            "unsound" if key in row["unsound_for"] else _cell(row["values"].get(key), base)
            for key, base in bases.items()
        ]
        moves = row["values"] and set(cells) - {_SAME}
        if row["status"] != NOT_RUN and (moves or (whole and (row["kind"] != "defect" or row["error"]))):
            lines.append([row["name"], *cells, _remark(row)])
    return aligned(lines)


def _remark(run: Data) -> str:
    return "" if run["status"] == OK else str(run["status"]).upper()


def _not_shown(audit: Data, shown: Data) -> Iterator[str]:
    if hidden := len(audit["headlines"]) + len(audit["new_headlines"]) - len(shown):
        yield f"Not shown: {counted(hidden, 'more headline result')}, which --json gives"


def _notes(audit: Data, shown: Data) -> Iterator[str]:
    rows = audit["variants"]
    first = {key.partition("[")[0]: key for key in reversed(list(shown))}
    yield from (f"{shown[key]['label']}: {shown[key]['meaning']}" for key in shown if key in first.values())
    yield from _not_shown(audit, shown)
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
    yield from (f"{_RULES[kind]}: {rule}" for kind, rule in audit["rules"].items())
    if _any_converged(shown):
        rule = audit["convergence"]["rule"]
        yield f"Converging: {'as for the finer mesh' if rule == audit['rules'].get('mesh') else rule}"
    for why in dict.fromkeys(audit["not_tried"].values()):
        names = ", ".join(what for what, its in audit["not_tried"].items() if its == why)
        yield f"Not tried ({names.replace(', NDEG =', ',')}): {why}"
