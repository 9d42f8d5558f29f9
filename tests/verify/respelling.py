"""Harmless and harmful changes to a listing, made without the code under test."""

import re
from decimal import Decimal

REAL = re.compile(r"(?<![^ ])-?(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:E[-+ ][0-9]{2})?(?![^ ]| [0-9]*E)")


def _value(text):
    return Decimal(text.replace("E ", "E+"))


def _respelled(text, dice):
    value = _value(text)
    sign, digits, exponent = value.as_tuple()
    minus, figures = "-" * sign, "".join(map(str, digits))
    return dice.choice(
        [
            f"{value:f}" + "." * (exponent >= 0),
            f"{minus}{figures}e{exponent:+03d}",
            f"{minus}0.{figures}D{exponent + len(figures):+03d}",
            f"{minus}.{figures}0E{exponent + len(figures): 03d}",
            f"{minus or '+'}{figures}.E{exponent}",
            text.replace("-", "\u2212"),
        ]
    )


def _bodies(change):
    """A change to each line after its column 1."""
    return lambda lines, dice: [line[:1] + change(line[1:], dice) for line in lines]


def _numbers(body, dice):
    return REAL.sub(lambda found: _respelled(found[0], dice) if found.start() else found[0], body)


def _blanks(body, dice):
    return re.sub(r"(?<![0-9.]E) +", lambda _: dice.choice([" ", "   ", "\t"]), body) + " " * dice.randrange(
        3
    )


def _labels(body, dice):
    return re.sub(r"(?<=[A-Z]{3}) +(?=[0-9])", "", body)


def _blank_lines(lines, dice):
    return [text for line in lines if line.strip(" ") for text in [line, *[""] * (dice.random() < 0.1)]]


HARMLESS = [_bodies(_numbers), _bodies(_labels), _bodies(_blanks), _blank_lines]


def other_controls(lines, dice):
    """Of a listing with carriage control: other skips before the lines that start with a word."""
    return [
        dice.choice("0-+28") + line[1:] if re.match(r"[ 0] *[A-Z]{4}", line) and dice.random() < 0.3 else line
        for line in lines
    ]


def saved(lines, dice):
    text = "".join(line + dice.choice(["\n", "\r\n"]) for line in lines)
    if (
        dice.random() < 0.3
        and text.isascii()
        and max(map(len, lines)) <= 132
        and not {"\f", "\t"} & set(text)
    ):
        width = dice.choice([132, 133])
        return "".join(line.ljust(width) for line in lines).encode(dice.choice(["ascii", "cp037"]))
    return text.encode(dice.choice(["utf-8", "utf-8-sig", "utf-16"]))


def _somewhere(pattern, change):
    def changed(lines, dice, first):
        """`first` is the first column that is printed."""
        order = dice.sample(range(len(lines)), len(lines))
        n, places = next(
            (n, found) for n in order if (found := list(re.compile(pattern).finditer(lines[n], first)))
        )
        place = dice.choice(places)
        line = lines[n][: place.start()] + change(place[0], dice) + lines[n][place.end() :]
        return [*lines[:n], line, *lines[n + 1 :]]

    return changed


def _line(lines, dice, first):
    n = dice.choice([n for n, line in enumerate(lines) if line[first:].strip()])
    return lines[:n] + [lines[n]] * dice.choice([0, 2]) + lines[n + 1 :]


HARMFUL = {
    # The exponent of a zero is no digit of its value.
    "digit": _somewhere(
        r"(?<!0E[-+ ])(?<!0E[-+ ][0-9])[0-9]", lambda old, dice: dice.choice("0123456789".replace(old, ""))
    ),
    "sign": _somewhere(r"[- ](?<!E )(?<!E-)(?=[0.]*[1-9])", lambda old, dice: " " if old == "-" else " -"),
    "word": _somewhere(r"[A-Z]{3,}", lambda old, dice: dice.choice([old + "S", old[1:], old.lower(), ""])),
    "line": _line,
}
