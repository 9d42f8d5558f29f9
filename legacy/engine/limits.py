"""How large a job may be. A deck reader asks before anything is allocated."""

from ..fortran.faults import Kind
from ..fortran.record import Record

NODES = 1_000_000  # in one mesh
STEPS = 100_000_000  # in one problem
WORK = 20_000_000_000  # nodes x steps (x iterations) in one job
LINES = 5_000_000  # of listing in one job


class Budget:
    """The work and printing that a deck has asked for so far."""

    def __init__(self) -> None:
        self.work = 0.0
        self.lines = 0.0

    def allows(
        self,
        card: Record,
        name: str,
        *,
        nodes: float = 0,
        steps: float = 0,
        work: float = 0,
        lines: float = 0,
    ) -> bool:
        """Add a demand. If it passes a limit, report an error at the field `name` and return False."""
        self.work += work
        self.lines += lines
        for asked, limit, what in (
            (nodes, NODES, "nodes"),
            (steps, STEPS, "time steps"),
            (self.work, WORK, "node-steps of work"),
            (self.lines, LINES, "lines of listing"),
        ):
            if asked > limit:
                shown = f"{asked:,.0f}" if asked < 1e15 else f"{asked:.3g}"
                card.error(name, f"this asks for {shown} {what}; the limit is {limit:,}")
                return False
        return True


def beyond_original(card: Record, name: str, count: int, most: int, what: str) -> None:
    """Warn if a deck runs here but would not have fitted the original's arrays."""
    if count > most:
        card.warn(
            name,
            f"{count} {what} exceed the {most} that the original could hold; arrays are sized to fit",
            Kind.BEYOND_ORIGINAL,
        )
