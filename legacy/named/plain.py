"""What a Python caller may give for a value, as the plain number or text that a TOML file would hold."""

import os
from decimal import Decimal
from numbers import Real
from typing import Any


def plain(value: Any) -> Any:
    """Numbers of any type, a pint quantity, or a path. Anything else is left for its field to refuse."""
    if type(value) in (str, int, float, bool):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(getattr(value, "magnitude", None), Real):
        return f"{value.magnitude} {value.units:~C}"
    if getattr(value, "ndim", 1) == 0:  # numpy's; by way of its text, so that a float32's 0.1 stays 0.1
        return float(str(value)) if value.dtype.kind == "f" else value.item()
    return float(value) if isinstance(value, Real | Decimal) else value
