"""`--set`: a deck with some fields changed by name, and every other column as it was typed."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..fortran.cards import CardReader
from ..fortran.columns import SEQUENCE
from ..fortran.faults import DeckError
from ..fortran.layout import Field
from ..fortran.media import doubts
from ..fortran.punch import overpunch
from .finding import stopped_short, targets_of
from .form import Form
from .punched import Place, Planned, Punched, joined
from .systems import system
from .units import Generic
from .values import Spelt, spelt


class Editor:
    """Finds the names in a deck once, and then makes changed decks cheaply. It can be pickled."""

    def __init__(self, form: Form, cards: CardReader, names: Sequence[str]) -> None:
        """`cards` has read the deck, as far as it could."""
        source = cards.source
        if not isinstance(source, Punched):
            plan = (
                () if stopped_short(cards) else [Planned(c.layout.title, len(c.cells)) for c in cards.records]
            )
            source = Punched(source.name, b"", tuple(plan), warnings=tuple(doubts(source, cards.images)))
        self._deck = source
        self._images = ["\f" if n in cards.framing.breaks else text for n, text in enumerate(cards.images)]
        self._units = {**_units_shown(cards), **source.units}
        self._targets = {name: targets_of(name, form, cards) for name in names}
        self._spelt: dict[tuple[str, str], list[Spelt]] = {}
        taken: dict[tuple[int, int], str] = {}
        for name, targets in self._targets.items():
            for target in targets:
                if (other := taken.setdefault(target[:2], name)) != name:
                    raise DeckError(f"--set: {other} and {name} are the same field")
        self._spans = {
            n: (bool(card.layout.format), [(cell.first, cell.last) for cell in card.cells.values()])
            for n, card in ((card.number - 1, card) for card in cards.records)
            if any((n, place) in taken for place in range(len(card.cells)))
        }

    def field(self, name: str) -> Field:
        """The meaning and unit of one of the names."""
        return self._targets[name][0].field

    def is_text(self, name: str) -> bool:
        return self._targets[name][0].edit.kind == "A"

    def value(self, name: str, given: Any) -> Any:
        """What the program will read for a value, in the field's unit. Raises DeckError if it is refused."""
        return self._spell(name, given)[0].value

    def changed(self, values: Mapping[str, Any]) -> Punched:
        """The deck with values for some of the names. It runs like any other."""
        deck, images = self._deck, list(self._images)
        texts: dict[int, dict[int, str]] = {}
        origins, warnings = list(deck.origins), list(deck.warnings)
        for name, given in values.items():
            where = Place(deck.name, 0, f"--set {name}")
            for target, new in zip(self._targets[name], self._spell(name, given), strict=True):
                texts.setdefault(target.card, {})[target.place] = new.text
                if new.loss:
                    warnings.append(where.fault(new.loss, error=False))
                if origins:
                    places = list(origins[target.card].fields)
                    places[target.place] = where
                    origins[target.card] = origins[target.card]._replace(fields=tuple(places))
        for card, fields in texts.items():
            fixed, spans = self._spans[card]
            images[card] = (_in_columns if fixed else _in_words)(images[card], spans, fields)
        return replace(
            deck,
            data=joined(images),
            origins=tuple(origins),
            warnings=tuple(warnings),
            changed=(*deck.changed, *values),
            retyped=frozenset((n + 1, self._spans[n][1][place][0]) for n in texts for place in texts[n]),
        )

    def _spell(self, name: str, given: Any) -> list[Spelt]:
        key = name, repr(given)
        if key not in self._spelt:
            try:
                found = [spelt(given, t.field, t.edit, self._units) for t in self._targets[name]]
            except ValueError as error:
                raise DeckError(f"--set {name}: {error}") from None
            if not self._spans[self._targets[name][0].card][0] and found[0].text.isspace():
                raise DeckError(f"--set {name}: a line of values has no blank ones; give a number")
            self._spelt[key] = found
        return self._spelt[key]


def _units_shown(cards: CardReader) -> Generic:
    records = [card for reader in (cards, *cards.companions) for card in reader.records]
    return system(*(next((c.cells[n].value for c in records if n in c.cells), 0) for n in ("GW", "TPM")))


def _in_columns(card: str, spans: list[tuple[int, int]], texts: Mapping[int, str]) -> str:
    for place, text in texts.items():
        card = overpunch(card, *spans[place], text)
    return card


def _in_words(line: str, spans: list[tuple[int, int]], texts: Mapping[int, str]) -> str:
    """A repeat such as `3*0.` is one word for several fields, and is written out. A label stays in place."""
    cut = SEQUENCE - 1 if spans[-1][1] < SEQUENCE - 1 and line[SEQUENCE - 2 :].startswith(" ") else len(line)
    line, label = line[:cut], line[cut:]
    for first, last in sorted({spans[place] for place in texts}, reverse=True):
        old = line[first - 1 : last].rpartition("*")[2]
        words = [texts.get(n, old).strip() for n, span in enumerate(spans) if span == (first, last)]
        line = overpunch(line, first, last, " ".join(words) + "," * (old.strip() == ","))
    return f"{line:<{cut - 1}} {label}" if label else line
