"""A headline result at a run's earlier outputs, since the worst time is seldom the last."""

from collections.abc import Callable, Sequence
from math import ceil
from typing import NamedTuple

from .headlines import Headline
from .job import Job

_EARLIER = 3  # outputs that always get a headline, besides the last


class Output(NamedTuple):
    """A headline result at one output."""

    time: str  # as its key has it, such as "1825 days"
    at: str  # as its meaning has it
    value: float


def time_in_key(time: float, unit: str) -> str:
    """As `1825 days`. Round-off is removed first, so that a finer step gives the same words."""
    number = f"{float(f'{time:.12g}'):.6g}"
    if not unit:
        return f"time {number}"
    plural = number != "1" and unit in ("hour", "day", "week", "month", "year")
    return f"{number} {unit}s" if plural else f"{number} {unit}"


def give_history(
    job: Job,
    headline: Headline,
    outputs: Sequence[Output],
    *parts: object,
    size: Callable[[float], float] = abs,
) -> None:
    """Give the last output, three spread over the others, and the one whose `size` is greatest.

    The last has no time in its key. The rest are kept for the audit, whose runs may choose other outputs.
    """
    *earlier, last = {output.time: output for output in outputs}.values()
    greatest = max([last, *earlier], key=lambda output: size(output.value))
    spread = earlier
    if len(earlier) > _EARLIER:
        spread = [earlier[ceil((len(earlier) + 1) * n / (_EARLIER + 1)) - 1] for n in range(1, _EARLIER + 1)]
    for output in earlier:
        if output is greatest:
            job.headline(
                headline, output.value, *parts, output.time, at=f"{output.at}, the greatest of any output"
            )
        elif output in spread:
            job.headline(headline, output.value, *parts, output.time, at=output.at)
        else:
            job.headline(headline, output.value, *parts, output.time, shown=False)
    job.headline(headline, last.value, *parts, at=last.at)
