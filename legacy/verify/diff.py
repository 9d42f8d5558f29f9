"""Comparing any two listings number by number, and showing the lines that differ."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from ..fortran.faults import DeckError, counted, visible
from .align import align, pair_numbers
from .findings import Finding, Findings
from .lines import Form, form, numbers_in, parse
from .printout import COLUMN1_NOTE, Printout, depends_on_column1, interpretations, printout
from .records import Listing
from .reflow import items_of_paired_lines, reflowed
from .rules import Rules
from .tolerance import Verdict, describe, describe_texts

ILLEGIBLE_NOTE = ": illegible; see --allow-illegible"
OVERPRINT_NOTE = (
    "\n    it is printed over the line before it; if the other listing has the two as one, leave both out "
    "with --ignore"
)
SCAN_NOTE = "A is much shorter than B; if it is a scan or an excerpt, say --scan"
MOST_FINDINGS = 100_000  # whose places are kept; each takes some 1500 bytes on its way to the JSON
_PAGE = 60  # lines
_WIDEST = 300  # columns of a line that are shown


@dataclass
class Comparison:
    counts: list[int] = field(default_factory=lambda: [0] * len(Verdict))  # of numbers, by verdict
    reals: int = 0  # among those numbers
    reworded: int = 0  # pairs of lines whose words differ
    only: list[int] = field(default_factory=lambda: [0, 0])  # lines that the other listing lacks
    ignored: int = 0  # lines
    unit: str = "lines"  # what `only` and `reworded` count
    report: list[str] = field(default_factory=list)
    found: list[Finding] = field(default_factory=list)  # what the report shows, if places are kept
    notes: list[str] = field(default_factory=list)  # the guesses on which the verdict hangs
    warnings: list[str] = field(default_factory=list)

    @property
    def agree(self) -> bool:
        return not self.report

    @property
    def equal(self) -> int:
        return self.counts[Verdict.EQUAL]

    @property
    def different(self) -> int:
        return self.counts[Verdict.DIFFERENT]

    def findings(self) -> Findings:
        illegible = self.counts[Verdict.ILLEGIBLE]
        numbers, reals = sum(self.counts) - illegible, self.reals - illegible
        return Findings(
            "same" if self.agree else "different", self.summary(), numbers, reals, self.found, self.notes
        )

    def summary(self) -> str:
        equal, tolerated, illegible, different = self.counts
        parts = [f"{equal + tolerated + different} numbers compared: {equal} equal"]
        if tolerated:
            parts.append(f"{tolerated} within tolerance")
        parts.append(f"{different} different")
        if self.reworded:
            parts.append(f"{self.reworded} {self.unit} with other words")
        parts += [f"{n} {self.unit} only in {side}" for n, side in zip(self.only, "AB", strict=True) if n]
        apart = [f"{illegible} illegible, not compared"] if illegible else []
        if self.ignored:
            apart.append(f"{counted(self.ignored, 'line')} ignored")
        return "; ".join([", ".join(parts), *apart])


def compare(
    first: Listing,
    second: Listing,
    rules: Rules,
    *,
    column1_of_b: str = "",
    reflow: bool = False,
    keep_places: bool = False,
) -> Comparison:
    a = printout(first, second.texts, rules.column1, rules.ignore)
    b = printout(second, first.texts, column1_of_b or rules.column1, rules.ignore)
    if a.ignored + b.ignored and not (a.texts or b.texts):
        raise DeckError("--ignore leaves no line to compare")
    result = Comparison(ignored=a.ignored + b.ignored, notes=list(dict.fromkeys(a.notes + b.notes)))
    comparer = _Comparer(a, b, rules, result, keep_places)
    start = comparer.walk()
    if reflow and start < max(len(a.texts), len(b.texts)):
        result.unit = "items"
        comparer = _Comparer(reflowed(a, start), reflowed(b, start), rules, result, keep_places)
        comparer.finish_items(items_of_paired_lines(a.texts[start:], b.texts[start:]))
    else:
        comparer.finish(start)
    if len(result.found) > MOST_FINDINGS:
        del result.found[MOST_FINDINGS:]
        result.notes.append(f"the JSON lists only the first {MOST_FINDINGS:,} differences")
    if result.report and len(b.texts) - len(a.texts) > max(len(a.texts) // 2, _PAGE):
        result.notes.append(SCAN_NOTE)
    if result.counts[Verdict.TOLERATED]:
        result.warnings = rules.tolerance.warnings(n for text in a.texts for n in numbers_in(text))
    return result


@dataclass
class _Comparer:
    a: Printout
    b: Printout
    rules: Rules
    result: Comparison
    keep_places: bool

    @property
    def _keeping(self) -> bool:
        return self.keep_places and len(self.result.found) <= MOST_FINDINGS

    def walk(self) -> int:
        """Count the lines that agree from the start, which are often all, and say how many they are."""
        shorter = min(len(self.a.texts), len(self.b.texts))
        return next((n for n in range(shorter) if not self._count(n, n)), shorter)

    def finish_items(self, known: Iterable[tuple[int, int]]) -> None:
        """Items that agree one for one need no help from their lines, which could only mislead."""
        count = len(self.a.texts)
        agree = count == len(self.b.texts) and all(self._tally(n, n) for n in range(count))
        self.finish(0, () if agree else known)

    def finish(self, start: int, known: Iterable[tuple[int, int]] = ()) -> None:
        result, doubted = self.result, False
        for i, j in align(self.a.texts, self.b.texts, lambda i, j: bool(self._tally(i, j)), start, known):
            if i is None or j is None:
                self._only(i, j)
            elif self._count(i, j):
                continue
            else:
                self._differ(i, j)
            doubted = doubted or depends_on_column1(self.a, i, self.b, j)
        result.notes += [COLUMN1_NOTE] * doubted

    def _only(self, i: int | None, j: int | None) -> None:
        side, lines, n = (1, self.b, j) if i is None else (0, self.a, i)
        if n is not None:
            self.result.only[side] += 1
            self.result.report.append(
                f"only in {'AB'[side]}, line {lines.places[n]}: {shown(lines.texts[n])}"
            )
            if self._keeping:
                line = lines.word(n, 0, lines.texts[n])
                self.result.found.append(Finding("unplaced", *((None, line) if side else (line, None))))
            if lines.places[n] in lines.overprints:
                self.result.report[-1] += OVERPRINT_NOTE

    def _tally(self, i: int, j: int) -> list[int] | None:
        for x, y in interpretations(self.a, i, self.b, j):
            if counts := self.rules.tolerance.tally(x, y):
                return counts
        return None

    def _count(self, i: int, j: int) -> bool:
        counts, text = self.result.counts, self.a.texts[i]
        if text == self.b.texts[j] and self.a.raws[i] == self.b.raws[j] and "?" not in text:
            same = form(text)
            counts[0] += same.counted
            self.result.reals += same.reals
            return True
        found = self._tally(i, j)
        if not found or (found[Verdict.ILLEGIBLE] and not self.rules.allow_illegible):
            return False
        counts[0] += found[0]
        counts[1] += found[1]
        counts[2] += found[2]
        self.result.reals += max(form(text).reals, form(self.b.texts[j]).reals)
        return True

    def _differ(self, i: int, j: int) -> None:
        x, y = next(interpretations(self.a, i, self.b, j))
        a, b = form(x), form(y)
        if len(a.places) == len(b.places) and not (a.labels or b.labels or "?" in x + y):
            notes, wrong = self._in_columns(x, a, y, b)
        else:
            notes, wrong = self._by_pairing(x, y)
        if note := rewording(a.words, b.words, numbers_differ=bool(notes)):
            self.result.reworded += 1
            notes.append(note)
        if self._keeping:
            self.result.found += self._findings(i, x, j, y)
            if note:
                self.result.found.append(Finding("words", self.a.word(i, 0, x), self.b.word(j, 0, y)))
        self.result.report.append(
            one_over_the_other((f"A {self.a.places[i]}", x), (f"B {self.b.places[j]}", y), wrong, notes)
        )

    def _in_columns(self, x: str, a: Form, y: str, b: Form) -> tuple[list[str], list[slice]]:
        """Count the numbers of two lines that match place for place. Those spelled alike are not parsed."""
        notes, wrong, counts = [], [], self.result.counts
        counts[0] += a.counted
        self.result.reals += max(a.reals, b.reals)
        for here, there in zip(a.places, b.places, strict=True):
            if x[here] != y[there]:
                verdict = self.rules.tolerance.of_texts(x[here], y[there])
                counts[0] -= 1
                counts[verdict] += 1
                if verdict is Verdict.DIFFERENT:
                    notes.append(describe_texts(x[here], y[there]))
                    wrong.append(there)
        return notes, wrong

    def _by_pairing(self, x: str, y: str) -> tuple[list[str], list[slice]]:
        """Count the numbers of any two lines. Returns a note on each that differs, and its place in y."""
        notes, wrong = [], []
        for m, n in pair_numbers(parse(0, x), parse(0, y)):
            verdict = self.rules.tolerance.verdict(m, n) if m and n else Verdict.DIFFERENT
            if verdict is Verdict.EQUAL and m and n and m.label and n.label:
                continue
            self.result.counts[verdict] += 1
            self.result.reals += bool(m and n and (m.real or n.real))
            if self._fails(verdict):
                notes.append(describe(m, n) + ILLEGIBLE_NOTE * (verdict is Verdict.ILLEGIBLE))
                wrong += [slice(n.start, n.end)] if n else []
        return notes, wrong

    def _fails(self, verdict: Verdict) -> bool:
        return verdict is Verdict.DIFFERENT or (
            verdict is Verdict.ILLEGIBLE and not self.rules.allow_illegible
        )

    def _findings(self, i: int, x: str, j: int, y: str) -> Iterator[Finding]:
        for m, n in pair_numbers(parse(0, x), parse(0, y)):
            a, b = m and self.a.word(i, m.start, m.text), n and self.b.word(j, n.start, n.text)
            if not (m and n):
                yield Finding("unplaced", a, b)
            elif self._fails(verdict := self.rules.tolerance.verdict(m, n)):
                yield Finding("differs" if verdict is Verdict.DIFFERENT else "illegible", a, b)


def shown(text: str, start: int = 0) -> str:
    """A line, safe for a terminal, and cut if it is very long."""
    part = text[start : start + _WIDEST] + (" ..." if len(text) > start + _WIDEST else "")
    return part if part.isprintable() else visible(part.replace("\t", " ").replace("\xa0", " "))


def one_over_the_other(
    upper: tuple[str, str], lower: tuple[str, str], wrong: Sequence[slice], notes: Sequence[str]
) -> str:
    """Two labelled lines, one over the other, with marks under the numbers of the lower that differ."""
    (above, x), (below, y) = upper, lower
    width = max(len(above), len(below))
    start = max(wrong[0].start - _WIDEST // 4, 0) if wrong and wrong[0].stop > _WIDEST else 0
    lines = [f"{above.ljust(width)} |{shown(x, start)}", f"{below.ljust(width)} |{shown(y, start)}"]
    marks = ""
    for at in wrong:
        if at.stop - start <= _WIDEST:
            marks = marks.ljust(at.start - start) + "^" * (at.stop - at.start)
    if marks:
        lines.append(" " * (width + 2) + marks)
    if start:
        lines.append(f"    the lines are shown from column {start + 1}")
    return "\n    ".join(["\n".join(lines), *map(shown, notes)])


def rewording(a: tuple[str, ...], b: tuple[str, ...], *, numbers_differ: bool) -> str:
    """A note if the words of two lines differ, which names any character that is hard to see."""
    if a == b:
        return ""
    x, y = "".join(a), "".join(b)
    if x == y and numbers_differ:
        return ""
    odd = sorted(c for c in set(x) ^ set(y) if not " " <= c <= "~")[:3]
    named = ", ".join(f"U+{ord(c):04X} {unicodedata.name(c, '')}".strip() for c in odd)
    return f"the words differ (only one line has {named})" if odd else "the words differ"
