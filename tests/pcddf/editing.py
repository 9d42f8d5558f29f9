"""Altering the Drum Island deck by name, and reading what a run says."""

import legacy
from tests.pcddf.problems import NEVER, printed
from tests.support.decks import sample

DRUM = sample("pcddf", "drum_island")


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


def changed(deck=DRUM, **values):
    return (deck if isinstance(deck, dict) else legacy.unpunch("pcddf", deck)) | values


def printing(*prints, deck=DRUM, **values):
    """Drum Island with other lines j: PRINT, and then AHDF, ATDS, NMS and NNSC if they matter."""
    return changed(deck, prints=[printed(*line) for line in prints], **values)


def own_mesh(NBDIV, TAU, *prints, **values):
    """Drum Island with IMPLY = 2, and no drying."""
    return printing(*prints, **mesh(NBDIV, TAU), TDS=NEVER, **values)


def mesh(NBDIV, TAU):
    return {"IMPLY": 2, "NBDIV": NBDIV, "NBDIV1": 1, "TAU": TAU}


def final(result, column):
    return result.tables["totals"][column][-1]
