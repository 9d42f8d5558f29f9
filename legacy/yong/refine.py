"""The same deck with a finer step or mesh, for the audit."""

from ..engine.program import Refinement
from .problems import Deck

REFINEMENTS: tuple[Refinement[Deck], ...] = ()
