"""The same deck with a finer step or mesh, for the audit."""

from ..engine.program import Refinement
from .deck import Problem

REFINEMENTS: tuple[Refinement[list[Problem]], ...] = ()
