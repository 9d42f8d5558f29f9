"""Writing the file in the form that CON1D reads."""

from ..fortran.machines import CYBER
from ..fortran.printer import Printer
from .deck import OldFile


def el548(old: OldFile, WI1: float, WF1: float, PINSTU: float) -> str:
    """The new file, given the initial and final water contents (%) and the overburden pressure (psi)."""
    tape = Printer(CYBER)
    tape.write("(A50,4X,I2)", *old.sample.values)  # 120
    tape.rows("(A60)", [(old.apparatus.WORDS,), (old.seating.WORDS,)])  # 200
    tape.write("(24X,2F8.2)", WI1, WF1)  # 160
    tape.write("(8X,A50/8X,F8.2)", old.weights.WORDS, PINSTU)  # 201
    tape.rows("(A80)", ((card.WORDS,) for card in old.others))  # 200
    return tape.text()
