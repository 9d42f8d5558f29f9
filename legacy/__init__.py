"""Soil-mechanics programs of 1970-85, run from their card decks.

The names in `__all__` are the public interface. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from . import aliases
from .engine.version import __version__

if TYPE_CHECKING:
    from .api import run
    from .fortran.faults import DeckError
    from .result import BreakdownError, Result
    from .runner.by_name import punch, unpunch
    from .study.audit import audit
    from .study.sweep import sweep
    from .tables import Table

__all__ = [
    "BreakdownError",
    "DeckError",
    "Result",
    "Table",
    "__version__",
    "audit",
    "punch",
    "run",
    "sweep",
    "unpunch",
]

# Imported on first use, so that `soildeck --help` and `diff` start without numpy.
_HOMES = {
    "run": "api",
    "audit": "study.audit",
    "sweep": "study.sweep",
    "punch": "runner.by_name",
    "unpunch": "runner.by_name",
    "DeckError": "fortran.faults",
    "BreakdownError": "result",
    "Result": "result",
    "Table": "tables",
}

aliases.install()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)

    def __dir__() -> list[str]:
        return __all__
