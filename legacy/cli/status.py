"""How a command ends, and how each deck of a batch does."""

from enum import IntEnum, StrEnum


class Status(IntEnum):
    FINE = 0
    DIFFERENT = 1
    BAD_INPUT = 2
    BREAKDOWN = 3  # or doubted, under --strict
    INTERRUPTED = 130


class Verdict(StrEnum):
    DONE = "done"
    DOUBTED = "doubted"
    REFUSED = "refused"
    UNWRITTEN = "not all written"
    BROKE = "broke down"
    INTERRUPTED = "interrupted"
    NOT_RUN = "not run"
