"""Any two listings, number by number."""

from dataclasses import dataclass, field

from ..fortran.faults import DeckError, counted
from .align import align, pair_numbers
from .lines import parse
from .printout import COLUMN1_NOTE, Printout, hangs_on_column1, printout, readings, reflowed
from .records import Listing
from .rules import Rules
from .showing import ILLEGIBLE_NOTE, rewording, shown, together
from .tolerance import Verdict, describe


@dataclass
class Comparison:
    counts: list[int] = field(default_factory=lambda: [0] * len(Verdict))  # of numbers, by verdict
    reworded: int = 0  # pairs of lines whose words differ
    only: list[int] = field(default_factory=lambda: [0, 0])  # lines that the other listing lacks
    ignored: int = 0  # lines
    unit: str = "lines"  # what `only` and `reworded` count
    report: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # the guesses on which the verdict hangs

    @property
    def agree(self) -> bool:
        return not self.report

    @property
    def equal(self) -> int:
        return self.counts[Verdict.EQUAL]

    @property
    def different(self) -> int:
        return self.counts[Verdict.DIFFERENT]

    def summary(self) -> str:
        equal, tolerated, illegible, different = self.counts
        parts = [f"{equal + tolerated + different} numbers compared: {equal} equal"]
        parts += [f"{tolerated} within tolerance"] * bool(tolerated)
        parts.append(f"{different} different")
        parts += [f"{self.reworded} {self.unit} with other words"] * bool(self.reworded)
        parts += [f"{n} {self.unit} only in {side}" for n, side in zip(self.only, "AB", strict=True) if n]
        apart = [f"{illegible} illegible, not compared"] * bool(illegible)
        apart += [f"{counted(self.ignored, 'line')} ignored"] * bool(self.ignored)
        return "; ".join([", ".join(parts), *apart])


def compare(
    first: Listing, second: Listing, rules: Rules, *, column1_of_b: str = "", reflow: bool = False
) -> Comparison:
    a = printout(first, second.texts, rules.column1, rules.ignore)
    b = printout(second, first.texts, column1_of_b or rules.column1, rules.ignore)
    if a.ignored + b.ignored and not (a.texts or b.texts):
        raise DeckError("--ignore leaves no line to compare")
    result = Comparison(ignored=a.ignored + b.ignored, notes=list(dict.fromkeys(a.notes + b.notes)))
    comparer = _Comparer(a, b, rules, result)
    start = comparer.walk()
    if reflow and start < max(len(a.texts), len(b.texts)):
        result.unit = "items"
        comparer, start = _Comparer(reflowed(a, start), reflowed(b, start), rules, result), 0
    comparer.finish(start)
    return result


@dataclass
class _Comparer:
    a: Printout
    b: Printout
    rules: Rules
    result: Comparison

    def walk(self) -> int:
        """Count the lines that agree from the start, which are often all, and say how many they are."""
        shorter = min(len(self.a.texts), len(self.b.texts))
        return next((n for n in range(shorter) if not self._count(n, n)), shorter)

    def finish(self, start: int) -> None:
        result, doubted = self.result, False
        for i, j in align(self.a.texts, self.b.texts, lambda i, j: bool(self._tally(i, j)), start):
            if i is not None and j is not None:
                if self._count(i, j):
                    continue
                self._differ(i, j)
            for side, (lines, mine, theirs) in enumerate(((self.a, i, j), (self.b, j, i))):
                if mine is not None and theirs is None:
                    result.only[side] += 1
                    result.report.append(
                        f"only in {'AB'[side]}, line {lines.places[mine]}: {shown(lines.texts[mine])}"
                    )
            doubted = doubted or hangs_on_column1(self.a, i, self.b, j)
        result.notes += [COLUMN1_NOTE] * doubted

    def _tally(self, i: int, j: int) -> list[int] | None:
        for x, y in readings(self.a, i, self.b, j):
            if counts := self.rules.tolerance.tally(x, y):
                return counts
        return None

    def _count(self, i: int, j: int) -> bool:
        found = self._tally(i, j)
        if not found or (found[Verdict.ILLEGIBLE] and not self.rules.allow_illegible):
            return False
        counts = self.result.counts
        counts[0] += found[0]
        counts[1] += found[1]
        counts[2] += found[2]
        return True

    def _differ(self, i: int, j: int) -> None:
        x, y = next(readings(self.a, i, self.b, j))
        a, b = parse(self.a.places[i], x), parse(self.b.places[j], y)
        notes, wrong = [], []
        for m, n in pair_numbers(a, b):
            verdict = self.rules.tolerance.verdict(m, n) if m and n else Verdict.DIFFERENT
            if verdict is Verdict.EQUAL and m and n and m.label and n.label:
                continue
            self.result.counts[verdict] += 1
            if verdict is Verdict.DIFFERENT or (
                verdict is Verdict.ILLEGIBLE and not self.rules.allow_illegible
            ):
                notes.append(describe(m, n) + ILLEGIBLE_NOTE * (verdict is Verdict.ILLEGIBLE))
                wrong += [n] if n else []
        if note := rewording(a, b, numbers_differ=bool(notes)):
            self.result.reworded += 1
            notes.append(note)
        self.result.report.append(together((f"A {a.number}", x), (f"B {b.number}", y), wrong, notes))
