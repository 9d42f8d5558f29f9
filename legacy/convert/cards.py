"""The cover sheet of a data file made before February 1983, as far as CONVERT knows it."""

from ..fortran.layout import Field, Layout

SAMPLE = Layout(
    "Old card 1, sample",
    "(A50,4X,I2)",
    Field("WORDS", "the sample, as on card 1 of EL-548"),
    Field("SPTYPE", "1 undisturbed, 2 remolded"),
)
APPARATUS = Layout("Old card 2, apparatus", "(A60)", Field("WORDS", "as on card 2 of EL-548"))
SEATING = Layout("Old card 3, placement", "(A60)", Field("WORDS", "as on card 3 of EL-548"))
WEIGHTS = Layout(
    "Old card 4, final weights", "(A50)", Field("WORDS", "as on card 5 of EL-548, 8 columns to the left")
)
OTHER = Layout("EL-549 or EL-550, load or reading", "(A80)", Field("WORDS", "the card, which is copied"))

COVER = (SAMPLE, APPARATUS, SEATING, WEIGHTS)
