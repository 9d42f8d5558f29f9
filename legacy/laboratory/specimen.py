"""CON1D's weights, from whichever masses and water contents the laboratory has. Water is 1 g/cm3."""

import math
from typing import Any

from .keys import Keys

_AGREE = 0.01  # the share by which two ways to the same mass may differ


def weights(keys: Keys, settlement: float) -> dict[str, Any]:
    """The fields of cards 3 to 5, with no tare. `settlement` is the last one, in inches."""
    ring = volume(keys)
    source, dry = _dry_mass(keys)
    voids = ring - dry / keys["specific_gravity"]
    if "mass" in keys:
        water = keys["mass"] - dry
    elif "water_content" in keys:
        water = dry * keys["water_content"] / 100
    else:
        water = voids * keys["saturation"] / 100
    if water < 0:
        keys.error("mass", f"is below the dry mass, {dry:.4g} g")
        keys.document.stop()
    if water > 1.05 * voids:
        keys.warn(
            source, f"with the other values it makes the specimen {100 * water / voids:.0f} % saturated"
        )
    final = _final_water(keys, dry, water, max(voids - ring * settlement / keys["height"], 0))
    return {
        "WSR": keys.placed(dry + water, "mass", "water_content", "saturation"),
        "WSRC": 0,
        "WI1": keys.placed(keys.get("water_content", 100 * water / dry), "water_content", "mass"),
        "WWSPCF": keys.placed(dry + final, "final_mass", "final_water_content"),
        "DWSPCF": keys.placed(dry, source),
        "WCF": 0,
    }


def void_ratio(keys: Keys) -> float:
    """Of the specimen at the start."""
    return float(keys["specific_gravity"] * volume(keys) / _dry_mass(keys)[1] - 1)


def volume(keys: Keys) -> float:
    """Of the specimen at the start, in cm3."""
    return float(math.pi / 4 * keys["diameter"] ** 2 * keys["height"] * 2.54**3)


def _dry_mass(keys: Keys) -> tuple[str, float]:
    """The key that gives the dry mass most directly, and that mass in grams."""
    ring = volume(keys)
    solid = keys["specific_gravity"] * ring
    ways = {}
    if "dry_mass" in keys:
        ways["dry_mass"] = keys["dry_mass"]
    for wet, content in (("mass", "water_content"), ("final_mass", "final_water_content")):
        if wet in keys and content in keys:
            ways[content] = keys[wet] / (1 + keys[content] / 100)
    if "void_ratio" in keys:
        ways["void_ratio"] = solid / (1 + keys["void_ratio"])
    if "water_content" in keys and "saturation" in keys:
        ways["saturation"] = solid / (
            1 + keys["water_content"] * keys["specific_gravity"] / keys["saturation"]
        )
    if not ways or not keys.keys() & {"mass", "water_content", "saturation"}:
        keys.document.error(
            ("oedometer",),
            "the specimen needs two of mass, water_content and dry_mass. void_ratio can stand for dry_mass, "
            'and saturation = "100 %" for mass',
        )
        keys.document.stop()
    (source, dry), *others = ways.items()
    for name, other in others:
        if abs(other - dry) > _AGREE * dry:
            keys.warn(name, f"gives a dry mass of {other:.4g} g, but {source} gives {dry:.4g} g")
    if dry >= solid:
        keys.error(source, f"gives {dry:.4g} g of solids, which leaves no voids in a ring of {ring:.4g} cm3")
        keys.document.stop()
    return source, dry


def _final_water(keys: Keys, dry: float, water: float, voids: float) -> float:
    if "final_mass" in keys:
        if keys["final_mass"] < dry:
            keys.error("final_mass", f"is below the dry mass, {dry:.4g} g")
        return float(keys["final_mass"] - dry)
    if "final_water_content" in keys:
        return float(dry * keys["final_water_content"] / 100)
    flooded = keys.get("flooded_at_load", 1) != 0
    keys.document.warn(
        ("oedometer",),
        "there is no final_mass or final_water_content, so the specimen is taken to "
        f"{'end saturated' if flooded else 'keep what water it can'}; the water contents and saturations "
        "that are printed after the start rest on that, and no other result does",
    )
    full = voids * 0.9995  # CON1D finds fault with a specimen that its round-off leaves more than full
    return full if flooded else min(water, full)
