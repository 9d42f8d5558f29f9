"""Where the classes are now that earlier releases pickled under another path."""

import sys
from importlib import import_module
from types import ModuleType

# For each module that is gone, the module that now holds its classes.
MOVED = {
    "job": "result",
    "pcddf.kernel": "pcddf.common",
    "pcddf.schedule": "pcddf.common",
}


class _Moved(ModuleType):
    """Stands for a module that is gone, and imports its successor only when a pickle asks for a class."""

    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(import_module(f".{MOVED[self.__name__.partition('.')[2]]}", __package__), name)


def install() -> None:
    for old in MOVED:
        name = f"{__package__}.{old}"
        sys.modules[name] = _Moved(name)
