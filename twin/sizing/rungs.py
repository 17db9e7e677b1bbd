"""A part's standard sizes, from light to heavy.

A rung is the changes that make it, written as a user would write them.
"""

import math
from collections.abc import Collection, Iterable
from itertools import product
from typing import Any

from twin import units as u
from twin.catalog.tables import series
from twin.methods import belts
from twin.model.document import DEFAULT, Raw
from twin.parts.bearings.bearing import Bearing
from twin.parts.bearings.catalogue import BEARINGS, Ratings
from twin.parts.belts.belt_catalogue import BELT_SECTIONS, standard_length
from twin.parts.belts.chain import Chain
from twin.parts.belts.chain_catalogue import CHAINS
from twin.parts.belts.v_belt import VBelt
from twin.parts.fasteners.spring import Spring
from twin.parts.linear.catalogue import BALL_SCREWS, GUIDES, GuideRatings, ScrewRatings
from twin.parts.shafts.shaft import Shaft

Free = Collection[str]


def mm(metres: float) -> str:
    return u.typed(metres, u.LENGTH)


def sizes(name: str) -> list[float]:
    return [size * u.mm for size in series(name)]


def _either(free: Free, key: str, options: Iterable[Any], own: Any) -> list[Any]:
    return list(options) if key in free else [own]


def _only(free: Free, rung: Raw) -> Raw:
    return {key: value for key, value in rung.items() if key in free}


def _catalogued(row: Any, ratings: Iterable[str]) -> Raw:
    """Ratings that were stated for another size go."""
    return {"designation": row.name, **dict.fromkeys(ratings, DEFAULT)}


def bearings(part: Bearing, free: Free) -> list[Raw]:
    kinds = (
        [part.ratings.kind] if "any kind" not in free else ["deep_groove_ball", "spherical_roller"]
    )
    rows = [row for row in BEARINGS.rows if row.kind in kinds and row.bore and row.outside_diameter]
    rows.sort(
        key=lambda r: (
            r.kind != kinds[0],
            ((r.outside_diameter or 0) ** 2 - (r.bore or 0) ** 2) * (r.width or 0),
            r.bore,
        )
    )
    stated = [key for key in Ratings.model_fields if key != "kind"]
    return [_catalogued(row, stated) for row in rows]


def shafts(part: Shaft, free: Free) -> list[Raw]:
    """Steps that are free grow together, and keep their differences."""
    if part.steps is None:
        return [{"diameter": mm(size)} for size in sizes("shaft_mm")]
    loose = [index for index in range(len(part.steps)) if f"steps.{index}" in free]
    least = min((part.steps[index].diameter for index in loose), default=0.0)
    return [
        {
            "steps": [
                {
                    "diameter": mm(step.diameter + (size - least) * (index in loose)),
                    "length": mm(step.length),
                }
                for index, step in enumerate(part.steps)
            ]
        }
        for size in sizes("shaft_mm")
    ]


def v_belts(part: VBelt, free: Free) -> list[Raw]:
    """The pulleys grow only when no section and count will do, and keep their ratio."""
    first = sorted((part.driver_diameter[0], part.driven_diameter[0]))
    smallest, rungs = min(part.driver_diameter + part.driven_diameter), []
    centres = part.centre_distance or float(belts.centre_distance(part.pitch_length, *first))
    pulleys = "driver_diameter" in free or "driven_diameter" in free
    scales = [
        1.0,
        *(size / smallest for size in sizes("wheel_mm") if pulleys and 1.01 < size / smallest < 4),
    ]
    sections = _either(free, "section", (row for row in BELT_SECTIONS.rows if row.X), part.section)
    makes = sorted(
        product(sections, _either(free, "count", range(1, 9), part.count)),
        key=lambda m: m[0].mass_per_length * m[1],
    )
    for scale, (section, count) in product(scales, makes):
        rung = _only(free, {"section": section.name, "count": count, "tension": DEFAULT})
        for key in ("driver_diameter", "driven_diameter") if scale > 1 else ():
            grown = [mm(round(size * scale, 3)) for size in getattr(part, key)]
            rung[key] = grown if len(grown) > 1 else grown[0]
        if "length" in free:
            small, large = (size * scale for size in first)
            apart = max(centres, 0.7 * (small + large)) if scale > 1 else centres
            rung["length"] = mm(round(standard_length(belts.pitch_length(apart, small, large)), 3))
        rungs.append(rung)
    return rungs


def chains(part: Chain, free: Free) -> list[Raw]:
    makes = product(
        _either(free, "size", CHAINS.rows, part.size),
        _either(free, "strands", range(1, 5), part.strands),
    )
    centres = (
        {"centre_distance": mm(round(part.centres, 3))} if part.links and "size" in free else {}
    )
    ordered = sorted(makes, key=lambda make: make[0].mass_per_length * make[1])
    return [
        _only(free, {"size": size.name, "strands": strands}) | centres for size, strands in ordered
    ]


def gears(part: Any, free: Free) -> list[Raw]:
    modules = _either(free, "module", sizes("module_mm"), part.module)
    widths: Iterable[int] = (8, 10, 12) if "module" in free else range(4, 17, 2)  # in modules
    widths = (2, 3, 4, 6) if part.type == "ratchet" else widths
    makes = [
        (m, b)
        for m in modules
        for b in _either(free, "face_width", (k * m for k in widths), part.face_width)
    ]
    makes.sort(key=lambda make: make[0] ** 2 * make[1])
    return [_only(free, {"module": mm(module), "face_width": mm(width)}) for module, width in makes]


def by_module(part: Any, free: Free) -> list[Raw]:
    """The other sizes follow the module by their standard proportions."""
    following = {key: DEFAULT for key in ("face_width", "worm_diameter") if key in free}
    return [
        {"module": mm(module), **following}
        for module in _either(free, "module", sizes("module_mm"), part.module)
    ]


def drums(part: Any, free: Free) -> list[Raw]:
    """A drum sets the hoist's speed, so one that was stated only ever grows."""
    following = {key: DEFAULT for key in ("pitch", "wall", "length") if key in free}
    larger = [size for size in sizes("wheel_mm") if size > part.diameter * 1.001]
    return [{"diameter": mm(size), **following} for size in (part.diameter, *larger)]


def ball_screws(part: Any, free: Free) -> list[Raw]:
    lead = None if "any lead" in free else part.ratings.lead
    rows = [row for row in BALL_SCREWS.rows if lead is None or math.isclose(row.lead or 0, lead)]
    stated = [key for key in ScrewRatings.model_fields if key != "lead"]
    return [_catalogued(row, stated) for row in sorted(rows, key=lambda row: (row.diameter, row.C))]


def guides(part: Any, free: Free) -> list[Raw]:
    return [
        _catalogued(row, GuideRatings.model_fields)
        for row in sorted(GUIDES.rows, key=lambda row: row.C or 0)
    ]


def springs(part: Spring, free: Free) -> list[Raw]:
    """With its coils free too, a spring keeps its rate."""
    rungs = []
    for wire in _either(free, "wire_diameter", sizes("wire_mm"), part.wire_diameter):
        coils = min(
            max(round(2 * part.active_coils * (wire / part.wire_diameter) ** 4) / 2, 2), 200
        )
        coils = int(coils) if coils % 1 == 0 else coils
        rungs.append(
            _only(free, {"wire_diameter": mm(wire), "active_coils": coils, "free_length": DEFAULT})
        )
    return rungs


def lead_screws(part: Any, free: Free) -> list[Raw]:
    threads = zip(sizes("trapezoidal_mm"), sizes("trapezoidal_pitch_mm"), strict=True)
    return [_only(free, {"diameter": mm(d), "pitch": mm(pitch)}) for d, pitch in threads]


def flat_belts(part: Any, free: Free) -> list[Raw]:
    widths = _either(free, "width", sizes("flat_belt_mm"), part.width)
    return [_only(free, {"width": mm(width), "tension": DEFAULT}) for width in widths]


def ropes(part: Any, free: Free) -> list[Raw]:
    return [{"diameter": mm(size), "breaking_force": DEFAULT} for size in sizes("rope_mm")]
