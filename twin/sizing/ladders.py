"""For each part type, the fields that have standard sizes, and how to list those sizes."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from twin import units as u
from twin.catalog.tables import series
from twin.model.document import DEFAULT, Raw
from twin.parts.fasteners.catalogue import BOLTS
from twin.sizing import rungs
from twin.sizing.rungs import Free, mm, sizes

Rungs = Callable[[Any, Free], list[Raw]]
Bulk = Callable[[Any], float]


@dataclass(frozen=True)
class Ladder:
    seeds: Mapping[str, object]  # each sizable field, with any value that lets the part be read
    rungs: Rungs
    bulk: Bulk  # rises with size, so that a stated size can be placed among the rungs


def _simple(key: str, seed: object, values: Callable[[], Iterable[object]]) -> Ladder:
    return Ladder(
        {key: seed},
        lambda part, free: [{key: value} for value in values()],
        lambda part: getattr(part, key) or 1e-9,  # any size counts as more than none stated
    )


def _lengths(key: str, seed: str, name: str) -> Ladder:
    return _simple(key, seed, lambda: map(mm, sizes(name)))


def _torques(key: str) -> Ladder:
    steps = [step * 10.0**power for power in range(-1, 7) for step in series("preferred")]
    return _simple(key, "100 N*m", lambda: (f"{step:.6g} N*m" for step in steps))


def _bolts(least: float) -> Ladder:
    def steps(part: Any, free: Free) -> list[Raw]:
        rows = sorted(BOLTS.rows, key=lambda row: row.diameter)
        return [{"bolt": row.name} for row in rows if row.diameter >= least]

    return Ladder({"bolt": "M8"}, steps, lambda part: part.bolt.stress_area)


def _squared(key: str) -> Bulk:
    return lambda part: getattr(part, key) ** 2


def _rating(part: Any) -> float:
    return float(part.ratings.C)


_GEARS = Ladder(
    {"module": "4 mm", "face_width": "40 mm"},
    rungs.gears,
    lambda part: part.module**2 * part.face_width,
)
_POWER = _simple("power", "1 kW", lambda: (f"{size:g} kW" for size in series("motor_kW")))
_FROM_STATED = {"tension": DEFAULT, "length": DEFAULT}
_PULLEYS = {"driver_diameter": None, "driven_diameter": None}
LADDERS: dict[str, Ladder] = {
    "motor": _POWER,
    "engine": _POWER,
    "stepper": _torques("torque"),
    "shaft": Ladder(
        {"diameter": "20 mm"},
        rungs.shafts,
        lambda part: sum(d**2 * (end - start) for start, end, d in part.segments),
    ),
    "bearing": Ladder({"designation": "6204"}, rungs.bearings, _rating),
    "plain_bearing": _lengths("length", "40 mm", "shaft_mm"),
    "coupling": _torques("rated_torque"),
    "clutch": _torques("rated_torque"),
    "gearbox": _torques("rated_torque"),
    "flange_coupling": _bolts(6 * u.mm),  # a fitter's spanner would shear smaller ones
    "bolted_joint": _bolts(0.0),
    "brake": _torques("torque"),
    "v_belt": Ladder(
        {"section": "A", "count": 1, **_FROM_STATED, **_PULLEYS},
        rungs.v_belts,
        lambda part: part.section.mass_per_length * part.count,
    ),
    "flat_belt": Ladder(
        {"width": "50 mm", "tension": DEFAULT}, rungs.flat_belts, attrgetter("width")
    ),
    "chain": Ladder(
        {"size": 40, "strands": 1}, rungs.chains, lambda p: p.size.mass_per_length * p.strands
    ),
    "gear_pair": _GEARS,
    "slewing": _GEARS,
    "rack": _GEARS,
    "ratchet": _GEARS,
    "bevel_pair": Ladder(
        {"module": "4 mm", "face_width": DEFAULT}, rungs.by_module, _squared("module")
    ),
    "worm_pair": Ladder(
        {"module": "4 mm", "face_width": DEFAULT, "worm_diameter": DEFAULT},
        rungs.by_module,
        _squared("module"),
    ),
    "wire_rope": Ladder({"diameter": "6 mm"}, rungs.ropes, _squared("diameter")),
    "sheave": _lengths("diameter", "400 mm", "wheel_mm"),
    "drum": Ladder(
        {"diameter": "100 mm", "pitch": DEFAULT, "wall": DEFAULT, "length": DEFAULT},
        rungs.drums,
        attrgetter("diameter"),
    ),
    "ball_screw": Ladder({"designation": "16x5"}, rungs.ball_screws, _rating),
    "lead_screw": Ladder(
        {"diameter": "40 mm", "pitch": "2 mm"}, rungs.lead_screws, _squared("diameter")
    ),
    "linear_guide": Ladder({"designation": "HGH15CA"}, rungs.guides, _rating),
    "spring": Ladder(
        {"wire_diameter": "0.2 mm", "active_coils": None, "free_length": DEFAULT},
        rungs.springs,
        _squared("wire_diameter"),
    ),
}
