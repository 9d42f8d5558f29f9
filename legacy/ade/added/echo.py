"""What the ADE code's listing shows of its deck: the soils' properties, the mesh's size and the outputs."""

from typing import Any

from ...engine.echo import Echo, Echoed, Pages, Value, gap, gaps, worked_out
from .. import listing

_TIME_ROUNDING = 0.00005  # days


def _problem(pages: Pages) -> dict[str, Any]:
    soils = pages.under(listing.SOIL_HEADS).rows(listing.SOIL, "G GAM LL PI WC VPERM")
    return {
        **pages.values(listing.PROBLEM, "NPROB TITLE"),
        **_mesh(pages),
        **gaps("NBX NBY PFACT DX DY QQ BLEN B"),
        **_outputs(pages),
        "soils": soils if isinstance(soils, Value) else [gaps("I1 I2 J1 J2") | soil for soil in soils],
        "tables": gap('not printed; "report" takes the swell and suction tables of the report'),
    }


def _mesh(pages: Pages) -> dict[str, Value]:
    """The last node of the first table, if that table is whole."""
    nodes = pages.under(listing.POTENTIAL_HEADS).rows(listing.NODE, "NY NX _ _ _ _ _ _ _")
    if isinstance(nodes, Value) or not pages.count(listing.ULTIMATE_HEADS):
        return dict.fromkeys(("NX", "NY"), gap("the end of the first table of nodes was not found"))
    return nodes[-1]


def _outputs(pages: Pages) -> dict[str, Any]:
    outputs = [part.values(listing.CYCLES, "NC TIME") for part in pages.split(listing.CYCLES)]
    DT = gap()
    for output in outputs:  # the last that can be read gives the most digits
        if (NC := output["NC"].value) and (TIME := output["TIME"].value):
            DT = worked_out(TIME / NC, _TIME_ROUNDING / abs(NC), f"TIME / CYCLES in line {output['NC'].line}")
    steps = [output["NC"] for output in outputs]
    return {"DT": DT, "NOUT": steps or gap("no output was found: it is [], unless the listing is cut short")}


def _read(pages: Pages) -> Echoed:
    return Echoed({"problem": [_problem(part) for part in pages.split(listing.PROBLEM) or [pages]]}, {})


ECHO = Echo(
    (
        *(listing.PROBLEM, listing.SOIL_HEADS, listing.POTENTIAL_HEADS, listing.ULTIMATE_HEADS),
        *(listing.CYCLES, listing.NODE_HEADS),
    ),
    _read,
)
