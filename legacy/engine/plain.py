"""The choice between a program's original routines and their twins in its `added/fast`."""

import os


def plain() -> bool:
    """Whether SOILDECK_PLAIN asks for the originals alone, a node at a time and with nothing compiled."""
    return os.environ.get("SOILDECK_PLAIN", "") not in ("", "0")
