"""True values in a deck by name, where a defect of the original needs a multiple of them on its cards."""

from typing import Any, NamedTuple


class TrueValues(NamedTuple):
    """Under the line `key = "word"`, the cards are punched with `factor` times each of these values."""

    key: str
    word: str
    names: tuple[str, ...]  # of the fields
    factor: float
    defect: str  # the name of the defect, which then does not touch the run

    @property
    def line(self) -> str:
        return f'{self.key} = "{self.word}"'


def card_factor(true_values: TrueValues | None, name: str) -> float:
    """What a field's card holds, over the value that the user gives."""
    return true_values.factor if true_values and name in true_values.names else 1.0


def value_as_given(on_card: Any, name: str, true_values: TrueValues | None) -> Any:
    """What a deck by name gives for a field's value. A blank stays blank."""
    factor = card_factor(true_values, name)
    return float(f"{on_card / factor:.15g}") if on_card and factor != 1 else on_card
