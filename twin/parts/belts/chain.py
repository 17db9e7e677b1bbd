"""A roller chain with its two sprockets."""

import math
from collections.abc import Collection
from itertools import product
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from twin import units as u
from twin.catalog.materials import NamedMaterial
from twin.core.assessment import Assessment
from twin.core.calc import Needs
from twin.core.failure import FailureMode
from twin.core.hubs import hub_length, turned_hub
from twin.core.loads import Hub, ShaftLoad
from twin.core.location import Location
from twin.core.part import State
from twin.core.service import ServiceDefaults
from twin.core.sizes import DesignVariables, Size, SizeSeries
from twin.core.solids import solids_beside
from twin.core.transmission import Transmission
from twin.errors import InputError
from twin.methods import belts, chains
from twin.methods.trace import record_value, recording
from twin.parts.belts.chain_catalogue import CHAINS, NamedChain
from twin.parts.fixtures import (
    transmission_calc,
)
from twin.reliability.distribution import LifeDistribution
from twin.schema import Choice, Direction, Efficiency, Factor, Length, Pair, Whole, field
from twin.solids import profiles
from twin.units import Array, Real

# Wear against an oil bath. No published figures were found; these are judgement.
_WEAR_FACTORS = {"bath": 1.0, "drip": 2.0, "manual": 4.0, "dry": 20.0}
_MAX_SPEEDS = {"bath": 20.0, "drip": 7.0, "manual": 4.0, "dry": 1.0}


_NEEDS: Needs = {
    (): (
        "links", "length", "centre_distance", "taut_centre_distance", "driver_diameter",
        "driven_diameter", "elongation_limit", "wrap",
    ),
    ("speed",): ("chain_speed", "rated_power", "speed for its lubrication"),
}  # fmt: skip


def _usual_length(given: Collection[str]) -> dict[str, int]:
    return {} if "centre_distance" in given else {"links": 100}


class _Sizes(SizeSeries["Chain"]):
    """Standard chains. Another pitch keeps the centre distance, not the number of links."""

    monotonic = False

    def __init__(self) -> None:
        self.initial = {"size": 40, "strands": 1}

    def candidates(self, part: "Chain", variables: DesignVariables) -> list[Size]:
        options = product(
            variables.options("size", CHAINS.rows, part.size),
            variables.options("strands", range(1, 5), part.strands),
        )
        repitched = part.links and "size" in variables
        centres = {"centre_distance": round(part.centres, 3)} if repitched else {}
        return [
            variables.only_free({"size": size, "strands": strands}) | centres
            for size, strands in sorted(options, key=lambda pair: pair[0].mass_per_length * pair[1])
        ]

    def metric(self, part: "Chain") -> float:
        return part.size.mass_per_length * part.strands

    def explain(self, key: str, is_default: bool, variables: DesignVariables) -> str | None:
        return "the centre distance" if key == "centre_distance" else None


class Chain(Transmission):
    """A roller chain with its two sprockets.

    Give either `links` or `centre_distance`. With `centre_distance`, the length is rounded up to an
    even number of links.
    """

    direction: Direction = field(
        "direction from the driving axis to the driven axis", "0 deg", assumed=True
    )
    size: NamedChain = field("ANSI chain number, such as 60")
    teeth: Pair[Annotated[Whole, Field(ge=9, le=250)]] = field(
        "numbers of sprocket teeth, as [driver, driven]"
    )
    strands: Annotated[Whole, Field(ge=1, le=8)] = field("number of strands side by side", 1)
    links: Annotated[Whole, Field(ge=10, le=2000)] | None = field(
        "length of the chain, in pitches", None
    )
    centre_distance: Length | None = field("distance between the axes, in place of `links`", None)
    service_factor: Factor = field("ratio of design power to transmitted power", 1.3, assumed=True)
    efficiency: Efficiency = field("ratio of output power to input power", 0.97, assumed=True)
    lubrication: Choice[Literal["bath", "drip", "manual", "dry"]] = field(
        "method of lubrication", "bath", assumed=True
    )
    wear_factor: Factor | None = field(
        "wear rate relative to an oil bath. Default: 1 for bath, 2 for drip, 4 for manual, "
        "20 for dry",
        None,
        varies=True,
    )
    static_safety: Factor = field("minimum ratio of breaking load to chain pull", 6, assumed=True)
    sprocket_material: NamedMaterial = field("material of the sprockets", "S45C", assumed=True)
    weibull_shape: Factor = field("Weibull shape of the fatigue and wear lives", 3.0, assumed=True)

    alternatives = (("links", "centre_distance"),)
    service = ServiceDefaults("oil", 50 * u.hour, {"wear_factor": 20})
    catalogues = (CHAINS,)
    solids = solids_beside(__name__)
    sizes = _Sizes()
    calc = transmission_calc(_NEEDS, _usual_length)

    @model_validator(mode="after")
    def _has_a_valid_length(self) -> Self:
        if self.links is None and self.centre_distance is None:
            raise InputError("missing. Give centre_distance or links.", ("centre_distance",))
        touching = sum(self.diameters) / 2 + self.size.pitch
        min_links = chains.pitches(touching, self.size.pitch, *self.teeth)
        too_close = (self.centre_distance or math.inf) < touching
        if too_close or not min_links <= self.link_count <= 2000:
            key = "links" if self.links else "centre_distance"
            minimum = f"{math.ceil(min_links)} links" if self.links else u.show(touching, u.LENGTH)
            raise InputError(
                f"must be at least {minimum}, or the sprockets touch, and at most 2,000 links",
                (key,),
            )
        return self

    @property
    def diameters(self) -> tuple[float, float]:
        """The pitch diameters of the driving and driven sprockets."""
        return self.size.pitch_diameter(self.teeth[0]), self.size.pitch_diameter(self.teeth[1])

    @property
    def link_count(self) -> int:
        """The number of links, as stated or rounded up to an even number."""
        if self.links:
            return self.links
        return 2 * int(
            np.ceil(
                chains.pitches(self.centre_distance or 0.0, self.size.pitch, *self.teeth) / 2 - 1e-6
            )
        )

    @property
    def centres(self) -> float:
        """The centre distance, as stated or with the chain taut."""
        return self.centre_distance or float(
            chains.centre_distance(self.link_count, self.size.pitch, *self.teeth)
        )

    @property
    def width(self) -> float:
        """The width over the teeth of a sprocket, across all strands."""
        return (self.strands - 1) * self.size.strand_pitch + self.size.tooth_width

    def ratio(self, state: State) -> Real:
        return self.teeth[0] / self.teeth[1]

    def centre_offset(self, state: State) -> complex:
        return complex(self.centres * np.exp(1j * self.direction))

    def largest_bore(self, location: Location) -> float:
        return 0.55 * (self.diameters[location is not self.from_] - 1.3 * self.size.pitch)

    def shaft_loads(self, state: State) -> list[ShaftLoad]:
        driver, driven = self.diameters
        force = belts.shaft_pull(
            0.0, 2 * state.effort / driver, driven - driver, self.centres, self.direction
        )
        return [ShaftLoad(self.from_, force), ShaftLoad(self.to, -force)]

    def shroud(self, diameter: float) -> float:
        """Return the radius that clears the link plates, on a sprocket of this pitch diameter."""
        return diameter / 2 - 0.65 * self.size.pitch

    def hubs(self, state: State) -> list[Hub]:
        hubs, half = [], self.width / 2
        for (key, seat), diameter in zip(
            (("from", self.from_), ("to", self.to)), self.diameters, strict=True
        ):
            bore, radius = state.machine.bore_at(seat), self.shroud(diameter)
            if radius < 0.68 * bore + 2 * u.mm:
                raise InputError(
                    f"a sprocket is too small for its {u.show(bore, u.LENGTH)} shaft. "
                    "Use more teeth.",
                    ("teeth",),
                )
            outline = profiles.wheel(
                [(radius, -half), (radius, half)],
                self.size.pitch,
                bore,
                hub_length(seat, state, self.width),
            )
            hubs.append(turned_hub(key, seat, outline, self.sprocket_material.density))
        return hubs

    def _ratings(self, teeth: int, speed: Array) -> tuple[Array, Array]:
        size = self.size
        return (
            chains.plate_rating(size.plate_constant, teeth, speed, size.pitch),
            chains.roller_rating(size.roller_constant, teeth, speed, size.pitch),
        )

    def assess(self, state: State, assessment: Assessment) -> None:
        size, small_teeth, large_teeth = self.size, min(self.teeth), max(self.teeth)
        small_speed = np.maximum(np.abs(state.speed) * self.teeth[0] / small_teeth, 1e-6)
        speed = np.abs(state.speed) / u.rev * self.teeth[0] * size.pitch
        pull = (
            2 * np.abs(state.effort) / self.diameters[0]
            + self.strands * size.mass_per_length * speed**2
        )
        record_value("Chain pull", "F", pull, u.FORCE)
        strands = record_value("Strand factor", "K_s", chains.STRAND_FACTORS[self.strands - 1])
        plates, rollers = self._ratings(small_teeth, small_speed)
        rated, design = (
            strands * np.minimum(plates, rollers),
            self.service_factor * np.abs(state.power),
        )
        links, wrap = self.link_count, belts.wrap_angle(self.centres, *sorted(self.diameters))
        self.report_power(state, assessment)
        assessment.add_result("rated_power", rated, u.POWER)
        assessment.add_result("chain_speed", speed, u.VELOCITY)
        assessment.add_result("tension", pull, u.FORCE)
        assessment.add_result("links", links)
        assessment.add_result("length", links * size.pitch, u.LENGTH)
        assessment.add_result("centre_distance", self.centres, u.LENGTH)
        with recording(None):
            assessment.add_result(
                "taut_centre_distance",
                chains.centre_distance(links, size.pitch, *self.teeth),
                u.LENGTH,
            )
            standard = strands * np.minimum(*self._ratings(17, small_speed))
        assessment.add_result("driver_diameter", self.diameters[0], u.LENGTH)
        assessment.add_result("driven_diameter", self.diameters[1], u.LENGTH)
        assessment.set_main_load("Chain pull", pull, u.FORCE, state.moving)
        larger, breaking = (
            "Use a larger chain, more strands or more teeth.",
            self.strands * size.breaking_force,
        )
        assessment.overload("it breaks", pull > breaking)
        assessment.at_most("rated power", design, rated, u.POWER, larger)
        assessment.at_most("pull", pull, breaking / self.static_safety, u.FORCE, larger)
        galling = chains.galling_speed(
            size.pitch, small_teeth, np.minimum(pull, breaking) / self.strands
        )
        assessment.at_most(
            "galling speed", small_speed, galling, u.SPEED, "Use a finer pitch with more strands."
        )
        assessment.at_most(
            "speed for its lubrication",
            speed,
            _MAX_SPEEDS[self.lubrication],
            u.VELOCITY,
            "Use a better method of lubrication.",
        )
        assessment.at_least("wrap", wrap, 120 * u.deg, u.ANGLE, "Move the sprockets further apart.")
        assessment.warn("A sprocket with fewer than 17 teeth runs roughly.", small_teeth < 17)
        assessment.warn(
            "An odd number of links needs an offset link, which is weaker.", links % 2 == 1
        )

        distribution, overloaded = LifeDistribution(self.weibull_shape), design > strands * plates
        life = chains.roller_life(links, strands, rollers, np.maximum(design, 1e-6))
        mode = FailureMode(
            "roller fatigue",
            method="the roller rating, scaled for load and length; taken as the B10 life",
            source="ACA",
            validity="up to the link plates' rating",
            distribution=distribution,
            remedy="A larger chain, more strands or more teeth lower the impact on the rollers.",
            is_fatigue=True,
        )
        assessment.add_damage_rate(mode, state.moving / life, overloaded)
        factor = np.nan_to_num(state["wear_factor"], nan=_WEAR_FACTORS[self.lubrication])
        assessment.value_or_default(
            "wear_factor", self.wear_factor, _WEAR_FACTORS[self.lubrication], u.NUMBER
        )
        limit = record_value("Elongation limit", "limit", min(0.03, 2 / large_teeth))
        assessment.add_result("elongation_limit", limit, u.SHARE)
        life = chains.wear_life(
            limit, factor, standard, np.maximum(pull * speed, 1e-9), links, small_teeth, large_teeth
        )
        mode = FailureMode(
            "elongation",
            method="joint wear, scaled to 3 % elongation in 15,000 h at rated load; "
            "no published formula exists",
            source="Archard, on the ACA's basis",
            validity="up to the link plates' rating",
            distribution=distribution,
            remedy="Better lubrication or a larger chain slows the wear of the pins.",
        )
        assessment.add_damage_rate(mode, state.moving / life, overloaded)
