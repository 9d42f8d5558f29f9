"""Altering the Drum Island deck by its line numbers."""

import legacy
from tests.support.decks import sample

DRUM = sample("pcddf", "drum_island")
NO_DRYING = "3.1 6.7 30. 1. 9999. 4 1"  # for line 500


def run(deck, **options):
    return legacy.run("pcddf", deck, **options)


def said(result):
    return "\n".join(result.warnings)


def touched(result):
    """The defects that a run warns of, but for the two that nearly every run has."""
    return set(result.defects) - {"conservation", "final-settlement"}


def plain(result):
    """The warnings that are of neither a defect nor a correction."""
    return [line for line in result.warnings if "defect [" not in line and "corrected [" not in line]


def edit(lines, deck=DRUM):
    """The deck with these lines, by number, put in or replaced; None takes one out."""
    numbered = {int(line.split()[0]): line.split(None, 1)[1] for line in deck.splitlines()} | lines
    return "".join(f"{number} {text}\n" for number, text in sorted(numbered.items()) if text is not None)


def printing(*prints, deck=DRUM):
    """Drum Island with other lines j."""
    return edit(
        {400: str(len(prints)), **dict.fromkeys(range(403, 409)), **dict(enumerate(prints, 401))}, deck
    )


def own_mesh(NBDIV, TAU, *prints):
    """Drum Island with IMPLY = 2, and no drying."""
    return edit({350: "2", 400: f"{NBDIV} 1 {TAU} {len(prints)}", 500: NO_DRYING}, printing(*prints))


def final(result, column):
    return result.tables["totals"][column][-1]
