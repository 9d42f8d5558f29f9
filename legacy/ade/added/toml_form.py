"""The ADE code's deck by name."""

from ...named.form import Card, Closing, Count, Form, Repeat, Values
from ..cards import ELEMENT, GRID, MESH, NODE, OUTPUTS, PROBLEM, SIZES, SOIL, TABLES

FORM = Form(
    Repeat(
        "problem",
        Card(PROBLEM, "TITLE"),
        Card(MESH, NMAT=Count("soils"), NTIME=Count("NOUT")),
        Card(SIZES),
        Values(OUTPUTS, optional=True),
        Repeat("soils", Card(SOIL)),
        Card(GRID, NNP=lambda grid: grid["NCONF"] * grid["NSTR"], NEL=lambda grid: grid["elements"][-1]["M"]),
        Repeat("nodes", Card(NODE), note="an entry for node NCONF x NSTR, as its last"),
        Repeat("elements", Card(ELEMENT)),
        *(Values(table, f"table{letter}", length="NNP") for table, letter in zip(TABLES, "ABC", strict=True)),
    ),
    Closing(PROBLEM, NPROB=lambda _: 0),
)
