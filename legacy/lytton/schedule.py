"""Tables 8A, 8B and 9: the steps at which conditions change and results are printed."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..engine.limits import beyond_original
from ..fortran.cards import CardReader, require_rising
from ..fortran.layout import Layout
from ..fortran.record import Record
from .cards import CHANGE_HEADER, CHANGES, OUTPUTS, STEPS
from .defects import SHARED_LIST, TABLE9_STEP
from .reading import loop_count

# original: MAIN


@dataclass(frozen=True)
class Schedule:
    KEY: int
    listed: list[int]  # as punched, for the echo; empty unless KEY is 1
    steps: Sequence[int]  # as the program takes them
    card: Record


def read_schedules(cards: CardReader, ITIME: int, KT: list[int]) -> tuple[Schedule, Schedule]:
    """Tables 8A and 8B. `KT` is the one list that both, and every problem of the job, are read into."""
    # [1800-1870] read Table 8A: the steps at which conditions change
    changes = _schedule(cards, CHANGES, ITIME, KT)
    # [1871-1883] read Table 8B: the steps at which results are printed
    return changes, _schedule(cards, OUTPUTS, ITIME, KT)


def _schedule(cards: CardReader, layout: Layout, ITIME: int, KT: list[int]) -> Schedule:
    card = cards.read(layout)
    KEY, count = card.values[0], layout.fields[1].name
    if KEY != 1:
        return Schedule(KEY, [], range(1, ITIME + 1 if KEY == 2 else 1), card)
    items = cards.read_list(STEPS, loop_count(card, count))
    beyond_original(card, count, len(items), 50, "listed steps")
    require_rising(items, "step")
    for item in items:
        if item.value > ITIME:
            item.card.warn(item.name, f"step {item.value} is never reached: there are {ITIME} steps")
    if layout is CHANGES and not all(item.card.good(item.name) for item in items):
        cards.stop()  # the number of Table 9 cards is unknown
    listed = [item.value for item in items]
    KT[: len(listed)] = listed
    steps: list[int] = []
    # quirk: shared-list: KT is read past the end of the list, into what an earlier, longer list left there.
    for K in KT:
        if not (steps[-1] if steps else 0) < K <= ITIME:
            break
        steps.append(K)
    if extra := steps[len(listed) :]:
        added = ", ".join(map(str, extra))
        SHARED_LIST.at(card, count, f"this adds step {added}")
    return Schedule(KEY, listed, steps, card)


def read_changes(cards: CardReader, schedule: Schedule, layout: Layout) -> dict[int, list[Record]]:
    """Table 9: the cards of each step with a change."""
    # [1900-1910] read Table 9, here before the run and not during it
    changes, noun = {}, "cards" if cards.wording == "cards" else "conditions"
    for K in schedule.steps:
        # quirk: table9-step: Table 9 is never read at step 1, and the step number on its header is ignored.
        if K == 1:
            TABLE9_STEP.at(schedule.card, "KEY", f"its first {noun} act at the next change")
            continue
        header = cards.read(CHANGE_HEADER, which=f"for step {K}")
        if header.KTIME != K and not header.blank("KTIME"):
            TABLE9_STEP.at(header, "KTIME", f"by Table 8A these {noun} act at step {K}")
        changes[K] = cards.read_many(layout, loop_count(header, "NCD6"))
    return changes
