"""The manual's generated tables: `python -m tests.manual [PAGE...]` rewrites them; a test checks them.

A table stands between `<!-- KIND PROGRAM -->` and `<!-- end -->`. KIND is a function here: cards, tables,
headlines, defects, doubts, map, or reproduction, which takes no program.
"""

import re
import sys
from pathlib import Path

from legacy.fortran.layout import Layout
from legacy.runner.registry import PROGRAMS, find
from legacy.verify.cases import find_cases
from legacy.verify.classes import Class
from legacy.verify.origins import Origin
from legacy.verify.outcome import summed
from tests.support import marks
from tests.support.decks import ROOT, outcome

_BLOCK = re.compile(r"(<!-- (\w+) ?(\w*) -->\n).*?(<!-- end -->)", re.S)


def markdown(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(str(c).replace("|", r"\|") for c in line) + " |\n" for line in lines)


def _card(layout: Layout):
    if not layout.format:
        places = [(n, field) for n, field in enumerate(layout.fields, 1)]
    else:
        places = [(f"{slot.first}-{slot.last}", slot.field) for slot in layout.slots()]
    rows = [(place, f.name, f.meaning, f.unit, f.valid.words if f.valid else "") for place, f in places]
    heading = f"**{layout.title}**" + (f" `{layout.format}`" if layout.format else "")
    return f"{heading}\n\n" + markdown(
        ["Columns" if layout.format else "Item", "Name", "Meaning", "Unit", "Must be"], rows
    )


def cards(program):
    return "\n".join(map(_card, find(program).layouts))


def tables(program):
    return "\n".join(
        f"**`{schema.name}`**: {schema.description}.\n\n"
        + markdown(["Column", "Meaning", "Unit"], schema.columns)
        for schema in find(program).schemas
    )


def headlines(program):
    rows = [(f"`{h.name}`", h.meaning, h.unit) for h in find(program).headlines]
    return markdown(["Name", "Meaning", "Unit"], rows)


def defects(program):
    rows = [
        (f"`{d.name}`", f"{_sentence(d.what)} {d.more}".strip(), _sentence(d.fix or f"none: {d.unfixed}"))
        for d in find(program).defects
    ]
    return markdown(["Defect", "What the original does", "Correction by `--fix`"], rows)


def doubts(program):
    rows = [(f"`{c.name}`", _sentence(c.meaning), _sentence(c.advice)) for c in find(program).checks]
    return markdown(["Doubt", "What it means", "What to try"], rows)


def listing_map(program):
    return markdown(["Routine", "Place", "File", "Function", "What"], marks.rows(program))


def _sentence(text):
    return f"{text[0].upper()}{text[1:]}."


def reproduction(_):
    outcomes = {name: [] for name in PROGRAMS}
    for case in find_cases([]):
        outcomes[case.partition("/")[0]].append(outcome(case))
    rows = [
        (f"[{name}](docs/{name}.md)", PROGRAMS[name], *_counts(cases)) for name, cases in outcomes.items()
    ]
    rows.append(("All", "", *_counts([case for cases in outcomes.values() for case in cases])))
    return markdown(
        [
            "Program",
            "What it is",
            "Computed results",
            "Exact",
            "The rest",
            "Circular results",
            "Integers and echoed input",
        ],
        rows,
    )


def _counts(outcomes):
    tallies = summed(outcomes)
    results, others = tallies[Origin.RESULT], tallies[Origin.INTEGER] + tallies[Origin.ECHO]
    rest = ", ".join(f"{results[kind]} {kind}" for kind in Class if results[kind] and kind != "exact")
    unresolved = f", {others['unresolved']} unresolved" if others["unresolved"] else ""
    apart = f"{others.total()}: {others['exact']} exact{unresolved}"
    return results.total(), results["exact"], rest, tallies[Origin.CIRCULAR].total() or "", apart


def pages():
    return [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def maps():
    return sorted((ROOT / "legacy").glob("*/README.md"))


def refreshed(text):
    makers = {maker.__name__: maker for maker in (cards, tables, headlines, defects, doubts, reproduction)}
    makers["map"] = listing_map
    return _BLOCK.sub(lambda block: block[1] + makers[block[2]](block[3]) + block[4], text)


if __name__ == "__main__":
    for page in map(Path, sys.argv[1:] or [*pages(), *maps()]):
        page.write_text(refreshed(page.read_text("utf-8")), "utf-8")
