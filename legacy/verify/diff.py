"""Comparing any two listings number by number, and showing the lines that differ."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..fortran.faults import DeckError, counted, visible
from .align import align, pair_numbers
from .lines import Line, Number, parse
from .printout import COLUMN1_NOTE, Printout, depends_on_column1, interpretations, printout, reflowed
from .records import Listing
from .rules import Rules
from .tolerance import Verdict, describe

ILLEGIBLE_NOTE = ": illegible; see --allow-illegible"
_WIDEST = 300  # columns of a line that are shown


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
            doubted = doubted or depends_on_column1(self.a, i, self.b, j)
        result.notes += [COLUMN1_NOTE] * doubted

    def _tally(self, i: int, j: int) -> list[int] | None:
        for x, y in interpretations(self.a, i, self.b, j):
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
        x, y = next(interpretations(self.a, i, self.b, j))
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
        self.result.report.append(
            one_over_the_other((f"A {a.number}", x), (f"B {b.number}", y), wrong, notes)
        )


def shown(text: str, start: int = 0) -> str:
    """A line, safe for a terminal, and cut if it is very long."""
    part = text[start : start + _WIDEST] + " ..." * (len(text) > start + _WIDEST)
    return part if part.isprintable() else visible(part.replace("\t", " ").replace("\xa0", " "))


def one_over_the_other(
    upper: tuple[str, str], lower: tuple[str, str], wrong: Sequence[Number], notes: Sequence[str]
) -> str:
    """Two labelled lines, one over the other, with marks under the numbers of the lower that differ."""
    width = max(len(upper[0]), len(lower[0]))
    start = wrong[0].start - _WIDEST // 4 if wrong and wrong[0].end > _WIDEST else 0
    start = max(start, 0)
    lines = [f"{label:<{width}} |{shown(text, start)}" for label, text in (upper, lower)]
    marks = ""
    for number in wrong:
        if number.end - start <= _WIDEST:
            marks = marks.ljust(number.start - start) + "^" * len(number.text)
    lines += [" " * (width + 2) + marks] * bool(marks)
    lines += [f"    the lines are shown from column {start + 1}"] * bool(start)
    return "\n".join([*lines, *(f"    {shown(note)}" for note in notes)])


def rewording(a: Line, b: Line, *, numbers_differ: bool) -> str:
    """A note if the words of two lines differ, which names any character that is hard to see."""
    x, y = "".join(a.words), "".join(b.words)
    if a.words == b.words or (x == y and numbers_differ):
        return ""
    odd = sorted(c for c in set(x) ^ set(y) if not " " <= c <= "~")[:3]
    named = ", ".join(f"U+{ord(c):04X} {unicodedata.name(c, '')}".strip() for c in odd)
    return "the words differ" + f" (only one line has {named})" * bool(odd)
