"""Gaps: the values of a deck by name that are still to be found, as `recover` leaves them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..fortran.faults import Kind
from .document import Document, listed
from .form import GAP, Card, Form, Part, Repeat, Section, Values, When
from .lines import Path
from .values import edit_of

_DEEPEST = 12  # steps of a path, which is more than any deck has


def refuse_gaps(form: Form, document: Document) -> None:
    """Stop if the deck has any, before a default can take the place of one. In a text, `?` is text."""
    texts = {"typed", "columns", *_text_names(form.parts)}
    gaps = list(_gaps(document.data, (), texts))
    for path in gaps:
        message = f'is a gap: write its value in place of the "{GAP}"'
        document.faults.append(document.place(path).fault(message, kind=Kind.GAP))
    if gaps:
        document.stop()


def _gaps(value: Any, path: Path, texts: set[str]) -> Iterator[Path]:
    if isinstance(value, str) and value.strip() == GAP:
        yield path
    elif isinstance(value, Mapping) and len(path) < _DEEPEST:
        for key, item in value.items():
            if key not in texts:
                yield from _gaps(item, (*path, key), texts)
    elif len(path) < _DEEPEST:
        for n, item in enumerate(listed(value) or ()):
            yield from _gaps(item, (*path, n), texts)


def _text_names(parts: Sequence[Part]) -> Iterator[str]:
    for part in parts:
        if isinstance(part, Repeat | Section | When):
            yield from _text_names(part.parts)
        elif isinstance(part, Card | Values):
            fields = enumerate(part.layout.fields)
            yield from (field.name for n, field in fields if edit_of(part.layout, n).kind == "A")
