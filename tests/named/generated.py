"""Decks that nobody wrote: those of the repository, reshaped by name and then retyped card by card."""

import copy
import re
import warnings
from pathlib import Path

import legacy
from legacy.runner.by_name import check
from tests.support.decks import punch as type_over

SITE = (Path(__file__).parent / "site.toml").read_text()
TABLE5 = SITE[SITE.index("table5") : SITE.index("table6")]
MOST_STEPS = 5000
SEEDS = {
    "swell1": ("stacked", "every_kase", "gradients"),
    "gchpip7": ("steady", "stacked", "narrow"),
    "ade": ("own_tables", "lenses"),
    "pcddf": ("shallow_crust", "thin_foundation"),
    "con1d": ("swelling", "phases", "loading_only"),
    "conplot": ("expansion", "few_readings", "no_unloading"),
    "yong": ("measured", "volume", "closed_forms"),
}


def quietly(function, *arguments, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return function(*arguments, **options)


def reshaped(program, deck, random):
    """With entries of its lists doubled, dropped or changed over, as far as the program accepts that."""
    data = quietly(legacy.unpunch, program, deck)
    for _ in range(4):
        trial = copy.deepcopy(data)
        entries = random.choice(list(_lists(trial)))
        n = random.randrange(len(entries))
        entries[n : n + 1] = random.choice([[], [entries[n]] * 2, [random.choice(entries)]])
        if _accepted(program, trial):
            data = trial
    return quietly(legacy.punch, data)


def retyped(program, deck, random):
    """With fields blanked, changed and spelt in other ways, by means that owe nothing to `punch`."""
    for _ in range(8):
        trial = deck
        for card in random.choices([c for c in check(program, deck, {}).cards.records if c.cells], k=3):
            cell = random.choice(list(card.cells.values()))
            text = _spelling(cell.value, cell.last - cell.first + 1, random)
            if text and card.number <= deck.count("\n") and (card.layout.format or not text.isspace()):
                trial = type_over(trial, card.number, cell.first, text)
        if _accepted(program, trial):
            deck = trial
    return deck


def _lists(table):
    for value in table.values():
        if isinstance(value, list) and value:
            yield value
        for inner in value if isinstance(value, list) else [value]:
            if isinstance(inner, dict):
                yield from _lists(inner)


def _accepted(program, deck):
    """Whether the program takes it, and by the size that `check` gives it is a short job."""
    try:
        sizes = " ".join(check(program, deck, {}).cards.sizes).replace(",", "")
    except legacy.DeckError:
        return False
    return all(int(steps) <= MOST_STEPS for steps in re.findall(r"(\d+) (?:time )?steps", sizes))


def _spelling(value, width, random):
    if isinstance(value, str):
        return "".join(random.choices("AZ 09#\"'\\=[é", k=width))
    choices = ["", "0", "-0", f"+{value}"]
    if isinstance(value, float):
        near = value * random.uniform(0.98, 1.02)
        choices += [f"{near:.{n}f}".lstrip("0") for n in range(width)][-4:] + [f"{near:.20f}"[:width]] * 3
        choices += [f"{near:.3E}".replace("E", letter) for letter in ("E", "D", "")]
        choices += [f"{round(near * 10**n)}" for n in range(5) if near == near and abs(near) < 10]
    text = random.choice(choices)
    place = random.choice([text.rjust, text.center]) if re.fullmatch(r"\d*\.\d*", text) else text.rjust
    return place(width) if len(text) <= width else None
