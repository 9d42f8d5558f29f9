"""The specimen block, which stands at the foot of every frame."""

from .disspla import Panel, fixed
from .tape import Specimen

_SIZE = 7.5  # points

# original: CONPLOT


def specimen_block(panel: Panel, test: Specimen, left: float, bottom: float) -> None:
    """IDEN: three lines of entries, each on its rule."""
    # [57-74] the specimen block
    sample, kind = test.sample, test.kind
    size = f"{fixed(sample.CH, 2)} x {fixed(sample.CD, 2)} in."
    depth = "-".join(filter(None, (sample.DEP.strip(), sample.DEPTH.strip())))
    entries = (  # line, label, where it starts, value, where its rule ends
        (2, "SAMPLE No.", 0.0, sample.SAMP, 1.75),
        (2, "SPECIMEN No.", 1.95, sample.NSP, 3.3),
        (2, "SPECIMEN SIZE", 3.5, size, 5.6),
        (1, "CLASSIFICATION SYMBOL", 1.0, sample.CLASS, 3.0),
        (1, "DEPTH", 3.15, depth, 4.5),
        (1, "HOLE No.", 4.65, sample.DH, 6.2),
        (0, "SHRINKAGE LIMIT", 0.0, kind.SL, 1.45),
        (0, "LIQUID LIMIT", 1.65, kind.LL, 2.85),
        (0, "PLASTICITY INDEX", 3.05, kind.PI, 4.5),
        (0, "Figure", 5.3, "", 6.2),
    )
    panel.text(left, bottom + 0.15, sample.SPTYPE, _SIZE, within=0.9)
    for line, label, start, value, end in entries:
        y = bottom + 0.15 * line
        start += panel.text(left + start, y, label, _SIZE) + 0.06
        panel.text(left + (start + end) / 2, y, value, _SIZE, "center", within=end - start)
        panel.rule((left + start, y - 0.025), (left + end, y - 0.025), weight=0.4)
