"""What soildeck checks in an ADE deck. The original checks none of it."""

import re

import numpy as np

from ...engine.limits import Budget, beyond_original
from ...engine.units import Units
from ...fortran.cards import CardReader, Item, require_rising
from ...fortran.record import Record
from ...fortran.storage import Indices
from ..common import GAW, STRUCTURE
from ..defects import NO_STRUCTURE_CARD
from .nodes import Role, in_structure, roles

_WAVE_COST = 2000  # the overhead of one wave of TSTEP, in the node-steps of the work limit
_OVERFULL = 125  # % of saturation; the report's own soils reach 109


def require_splines(cards: CardReader) -> None:
    """Refuse a problem that ends with its soils, as the report's "Input Listing Example" does."""
    text = next((card for card in cards.unread() if card.strip()), "").ljust(40)[:40]
    # In these columns the grid's card has four numbers. A problem card has one, and then a title or nothing.
    ends = re.fullmatch(r"[ \d+-]{5}(?: *| {3}.*[A-Za-z]{3}.*)", text)
    if ends and cards.wording == "cards" and not cards.failed:
        message = (
            "this is the last soil card, and no spline cards follow it. Each problem needs them, though the "
            'report\'s example stops here: it lists them apart, as "Programmed Input". Copy cards 11 to '
            "45 of ade/jackson.dat, which `soildeck samples DIR` writes"
        )
        cards.records[-1].report(message)
        cards.stop()


def check_mesh(mesh: Record, sizes: Record, units: Units) -> None:
    for part, whole in (("NBX", "NX"), ("NBY", "NY")):
        if mesh.good(whole) and mesh.cells[part].value > (most := mesh.cells[whole].value):
            mesh.error(part, f"the structure does not fit the mesh: {whole} is {most}")
    for name, most, what in (
        ("NX", 30, "columns"),
        ("NY", 30, "rows"),
        ("NMAT", 30, "soils"),
        ("NTIME", 10, "outputs"),
    ):
        beyond_original(mesh, name, mesh.cells[name].value, most, what)
    if mesh.NTIME and sizes.DT == 0:
        sizes.error("DT", "must be above 0 unless NTIME is 0, with no NOUT")
    length = 2 * sizes.DX * (mesh.NBX - 1)
    if mesh.good("NBX") and sizes.good("DX") and abs(sizes.BLEN - length) > sizes.DX:
        shown = units.show(length, "ft", "g")
        sizes.warn(
            "BLEN",
            f"is implausible: by the mesh, 2 DX (NBX - 1), the structure is {shown} long",
        )


def check_outputs(items: list[Item], mesh: Record, budget: Budget) -> None:
    require_rising(items, "step")
    for last in items[-1:]:
        waves = 2 * last.value + (mesh.NX + mesh.NY) * mesh.NTIME
        work = mesh.NX * mesh.NY * last.value + _WAVE_COST * waves
        budget.allows(last.card, last.name, steps=last.value, work=work)


def check_soil(card: Record) -> None:
    if not card.good("G", "GAM") or card.G <= STRUCTURE:
        return
    if not 2 <= card.G <= 3.5:
        card.warn("G", f"{card.G:g} is implausible: usually from 2 to 3.5")
    elif not 0.1 <= (EI := card.G * GAW / card.GAM - 1) <= 4:
        card.warn("GAM", f"is implausible: it gives a void ratio of {EI:.3g}")
    elif (saturation := card.WC * card.G / EI) > _OVERFULL:
        card.warn(
            "GAM",
            f"is implausible: it gives a saturation of {saturation:.0f} %. Give the dry density",
        )
    for name, what in (("LL", "a liquid limit"), ("PI", "a plasticity index"), ("WC", "a water content")):
        if 0 < (value := card.cells[name].value) < 1:
            card.warn(name, f"{value:g} is implausible: {what} is in per cent")
    if card.VPERM > 0 and not 3.4e-8 <= card.VPERM <= 340:
        card.warn(
            "VPERM", f"{card.VPERM:g} in/day is implausible: usually from 3.4e-8 to 340 (1e-14 to 1e-4 m/s)"
        )
    if card.PI > card.LL:
        card.warn("PI", f"is implausible: above the liquid limit, {card.LL:g}")


def check_placing(mesh: Record, soils: list[Record], material: Indices) -> None:
    """Every node needs a soil card, and an embedded structure needs its own."""
    if not all(card.good("I1", "I2", "J1", "J2") for card in soils):
        return
    if len(bare := np.argwhere(material < 0) + 1):
        more = f" and {len(bare) - 1} more are" if len(bare) > 1 else " is"
        advice = "; give the structure one with G = 0.005 and WC = 0" if mesh.NBY > 1 else ""
        mesh.error("NMAT", f"the node in row {bare[0][0]}, column {bare[0][1]}{more} given no soil{advice}")
        return
    if any(soils[number].G > STRUCTURE for number in set(material[in_structure(mesh)].tolist())):
        nodes = f"rows {mesh.NY - mesh.NBY + 2} to {mesh.NY}, columns 1 to {mesh.NBX - 1}"
        NO_STRUCTURE_CARD.at(mesh, "NBY", f"add a last soil for {nodes}, with G = 0.005 and WC = 0")
    if mesh.NTIME:
        inner = roles(mesh) == Role.INNER
        below, inward = material[:-1][inner[1:]], material[:, :-1][inner[:, 1:]]
        for number in sorted({*below.tolist(), *inward.tolist()}):
            if soils[number].VPERM == 0:
                soils[number].error("VPERM", "must be above 0 unless NTIME is 0, with no NOUT")
