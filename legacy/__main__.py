"""The `soildeck` command as a process of its own; also `python -m legacy`."""

import gc
import os
import signal
import sys


def start() -> None:
    """Tune the process for one short run, as a library must not, and run the command."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix here repays starting threads
    os.environ.pop("MPLBACKEND", None)  # no window is opened, and Jupyter's may not be installed here
    gc.set_threshold(400_000)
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
