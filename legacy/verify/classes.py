"""The classes into which every published number falls."""

from enum import StrEnum


class Class(StrEnum):
    EXACT = "exact"
    LAST_DIGIT = "last digit"
    TOLERATED = "within tolerance"
    IN_BOUNDS = "in bounds"
    ERRATUM = "erratum"
    ILLEGIBLE = "illegible"
    MACHINE = "machine"
    UNRESOLVED = "unresolved"
    DIFFERENT = "DIFFERENT"


MEANINGS = {
    Class.EXACT: "every printed digit",
    Class.LAST_DIGIT: "off by one unit, declared for that cell",
    Class.TOLERATED: "within a tolerance that the user gave; never in a published case",
    Class.IN_BOUNDS: "a statement in words, met within the bounds that the case gives",
    Class.ERRATUM: "the scan is misread; the corrected value is reproduced, and the evidence is given",
    Class.ILLEGIBLE: "the scan cannot be read",
    Class.MACHINE: "storage that the original never set, or a round-off residue within a stated bound",
    Class.UNRESOLVED: "a known difference with no known cause; our value is recorded, so that drift fails",
    Class.DIFFERENT: "anything else; the case fails",
}


class GoldenError(Exception):
    """A golden or its manifest is malformed."""
