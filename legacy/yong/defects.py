"""No defects are kept: the report lists no program."""

from ..engine.findings import Defect

DEFECTS: tuple[Defect, ...] = ()
