"""The `soildeck` command as a process of its own; also `python -m legacy`."""

import atexit
import gc
import os
import signal
import sys
from importlib.util import find_spec, module_from_spec


def start() -> None:
    """Tune the process for one short run, as a library must not, and run the command."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix here repays starting threads
    os.environ.pop("MPLBACKEND", None)  # no window is opened, and Jupyter's may not be installed here
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # spares a last collection, which is slow once numba is loaded
    # fortranformat's __init__ only looks up its own version, which takes a tenth of a short run. It is
    # skipped, and the reader is imported from its own module.
    if package := find_spec("fortranformat"):
        sys.modules.setdefault("fortranformat", module_from_spec(package))
    from .cli.streams import guarded
    from .runner.signals import StopHandler

    stop = StopHandler()
    try:
        stop.install()
        with guarded():
            from .cli.main import main

            main()
    except KeyboardInterrupt:  # before a command has begun
        sys.exit(128 + signal.SIGINT)
    finally:
        if stop.first not in (0, signal.SIGINT):  # what was finished is written: now end as was asked
            signal.signal(stop.first, signal.SIG_DFL)
            signal.raise_signal(stop.first)


if __name__ == "__main__":
    start()
