"""Regression listings: tests/PROGRAM/decks/NAME.lst is what a gfortran build printed for NAME.dat."""

from decimal import Decimal

from legacy.fortran.media import load
from legacy.verify.diff import compare
from legacy.verify.records import read_listing
from legacy.verify.rules import Rules
from legacy.verify.tolerance import Tolerance
from tests.support.decks import ROOT

_RESIDUE = Decimal("1e-13")  # round-off that is zero on another machine


def branch_decks(program):
    decks = sorted((ROOT / "tests" / program / "decks").glob("*.dat"))
    assert decks
    return decks


def assert_same_listing(expected, computed, residue=_RESIDUE):
    """Compare two listings, each a path or text, that both keep column 1, to one unit of the last digit."""
    rules = Rules(Tolerance(units=Decimal(1), absolute=residue))
    comparison = compare(*(read_listing(load(listing, "listing")) for listing in (expected, computed)), rules)
    assert comparison.agree, "\n".join([*comparison.report[:10], comparison.summary()])
    assert comparison.equal > 0
