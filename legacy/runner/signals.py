"""Ctrl-C, SIGTERM and SIGHUP: the signals that ask for the work to stop and what is finished to be kept."""

import signal
import time
from contextlib import suppress
from typing import Any, Self

STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]

_TIME_TO_WRITE = 10.0  # seconds


class StopHandler:
    """The command's handler. Each signal acts as Ctrl-C, and further ones do not cut the writing short.

    From Python none is installed: a caller's signals are its own.
    """

    def __init__(self) -> None:
        self.first = 0  # the number of the first signal
        self._deaf_until = 0.0

    def install(self) -> None:
        for number in STOP_SIGNALS:
            if signal.getsignal(number) is not signal.SIG_IGN:  # as under nohup
                signal.signal(number, self)

    def __call__(self, number: int, _: object) -> None:
        self.first = self.first or number
        if (now := time.monotonic()) >= self._deaf_until:
            self._deaf_until = now + _TIME_TO_WRITE
            raise KeyboardInterrupt


class Deferred:
    """Counts the signals that would raise KeyboardInterrupt, so that none falls between a result and its use.

    `deliver` then raises it.
    """

    def __init__(self) -> None:
        self.received: list[int] = []
        self.second_raises = False  # for work in this process, which nothing else can stop
        self._handlers: dict[int, Any] = {}

    def __enter__(self) -> Self:
        for number in STOP_SIGNALS:
            handler = signal.getsignal(number)
            if handler is signal.default_int_handler or isinstance(handler, StopHandler):
                with suppress(ValueError):  # not the main thread, which alone gets signals
                    signal.signal(number, self)
                    self._handlers[number] = handler
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._handlers.items():
            if signal.getsignal(number) is self:
                with suppress(ValueError):
                    signal.signal(number, handler)

    def __call__(self, number: int, _: object) -> None:
        self.received.append(number)
        if self.second_raises and len(self.received) > 1:
            self.deliver()

    def deliver(self) -> None:
        if self.received:
            self._handlers[self.received[0]](self.received[0], None)
            raise KeyboardInterrupt
