"""How a command ends."""

from enum import IntEnum


class Status(IntEnum):
    FINE = 0
    DIFFERENT = 1
    BAD_INPUT = 2
    BREAKDOWN = 3  # or doubted, under --strict
    INTERRUPTED = 130
