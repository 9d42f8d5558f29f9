"""The defects of the original that are kept."""

from ..engine.findings import Defect

DEFECTS: tuple[Defect, ...] = ()
