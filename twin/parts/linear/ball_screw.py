"""A ball screw and its nut."""

import math
from functools import cached_property
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.calc import Needs
from twin.core.failure import FailureMode
from twin.core.kinematics import reflect_through_ratio
from twin.core.part import State
from twin.core.sizes import DesignVariables, Size
from twin.core.state import divide
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods import rolling
from twin.methods.trace import formula, record_value
from twin.parts.fixtures import linear_drive_calc
from twin.parts.linear.catalogue import BALL_SCREWS, NamedScrew, ScrewRatings
from twin.parts.linear.screw import Screw
from twin.parts.shafts.sizes import ThreadSizes
from twin.parts.sizes import catalogued, is_unrestricted, start_from_first_row
from twin.reliability.distribution import ISO_281_DISTRIBUTION
from twin.schema import Efficiency, Factor, Measure, field
from twin.units import Array

UNCONFIRMED = "The catalogue's load ratings are unconfirmed. Check them against the maker's data."


@formula("Load on the working flank", "F_1", u.FORCE, "ISO 3408-5")
def preloaded_flank(F_pr: s.Force, F: s.Force) -> s.Result:
    """Return the load on the working flank, under the preload `F_pr` and the axial load `F`."""
    return np.where(2**1.5 * F_pr > F, F_pr * (1 + F / (2**1.5 * F_pr)) ** 1.5, F)


@formula("Preload drag torque", "T_p", u.TORQUE, "THK")
def preload_torque(F_pr: s.Force, lead: s.Length, d: s.Length) -> s.Result:
    """Return the friction torque that the preload causes in a screw of diameter `d`."""
    return 0.05 * np.sqrt(np.pi * d / lead) * F_pr * lead / (2 * np.pi)


_NEEDS: Needs = {
    (): ("preload",),
    ("axial",): ("axial_load", "torque", "life_travel", "static safety", "buckling"),
    ("speed",): ("speed", "travel_speed", "ball speed", "critical speed"),
}


class _Sizes(ThreadSizes["BallScrew"]):
    """The catalogue's screws of the same lead, unless the lead is left open too."""

    def __init__(self) -> None:
        self.initial = {"designation": "16x5"}

    def prepare(self, variables: DesignVariables) -> None:
        start_from_first_row(variables, BALL_SCREWS, "lead")

    def candidates(self, part: "BallScrew", variables: DesignVariables) -> list[Size]:
        any_lead, lead = is_unrestricted(variables, "lead"), part.thread()[1]
        rows = [row for row in BALL_SCREWS.rows if any_lead or math.isclose(row.lead or 0, lead)]
        rows.sort(key=lambda row: (row.diameter, row.C))
        stated = [key for key in ScrewRatings.model_fields if key != "lead"]
        return [catalogued(row, stated) for row in rows]

    def metric(self, part: "BallScrew") -> float:
        return part.ratings.C or 0.0


class BallScrew(ScrewRatings, Screw):
    """A ball screw and its nut.

    The nut moves towards larger `at` when the source runs forward. Each flank of the thread has its
    own fatigue life: the shorter one is the rated life, and in a simulation the screw fails when
    either flank does.
    """

    designation: NamedScrew | None = field(
        'catalogue size as diameter x lead, such as "40x10"', None
    )
    preload: Annotated[float, Measure(u.FORCE, 0)] = field("preload of the nut", 0)
    efficiency: Efficiency = field("output power over input power", 0.9, assumed=True)
    load_factor: Factor = field(
        "load factor fw, for shock and vibration", 1.0, varies=True, assumed=True
    )
    static_safety: Factor = field("minimum ratio of C0 to the load", 2.0, assumed=True)
    dn_limit: Factor = field(
        "maximum dn value: diameter in mm times speed in rpm", 70000, assumed=True
    )

    catalogues = (BALL_SCREWS,)
    sizes = _Sizes()
    calc = linear_drive_calc(_NEEDS)

    @cached_property
    def ratings(self) -> ScrewRatings:
        """Its dimensions and load ratings: the stated ones, or else the catalogue's."""
        return self.over(self.designation, ScrewRatings)

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        for key in ("C", "lead"):
            if getattr(self.ratings, key) is None:
                raise InputError("missing. Give a designation, or C and lead.", (key,))
        diameter, _, root = self.thread()
        if diameter and root and root >= diameter:
            raise InputError("must be less than the diameter", ("root_diameter",))
        return self

    def thread(self) -> tuple[float | None, float, float | None]:
        data, lead = self.ratings, self.ratings.lead or 0.0
        typical_root = data.diameter and data.diameter - min(lead / 2, data.diameter / 6)
        return data.diameter, lead, data.root_diameter or typical_root

    def input_effort(self, state: State) -> Array:
        diameter, lead, _ = self.thread()
        drag = preload_torque(self.preload, lead, diameter or 4 * lead) if self.preload else 0.0
        return np.asarray(
            reflect_through_ratio(state, self.ratio(state), self.efficiency)
            + drag * np.sign(state.speed)
            + self.inertia_torque(state)
        )

    def assess(self, state: State, assessment: Assessment) -> None:
        data, speed = self.ratings, np.abs(state.speed)
        force = record_value("Axial load", "F", np.abs(state.effort_out), u.FORCE)
        rating, lead = data.C or 0.0, self.thread()[1]
        assessment.add_result("axial_load", force, u.FORCE)
        assessment.add_result("speed", speed, u.SPEED)
        assessment.add_result("torque", np.abs(state.effort), u.TORQUE)
        assessment.add_result("travel_speed", np.abs(state.speed_out), u.FEED_RATE)
        assessment.set_main_load("Axial load", force, u.FORCE, state.moving)
        assessment.warn(
            UNCONFIRMED, bool(self.designation and not self.designation.confirmed and not self.C)
        )
        working = preloaded_flank(self.preload, force) if self.preload else force
        for name, sign in (("forward", 1), ("backward", -1)):
            load = state["load_factor"] * np.where(
                sign * state.effort_out >= 0, working, working - force
            )
            mode = FailureMode(
                f"rolling fatigue, pushing {name}",
                method="basic rating life",
                source="after ISO 3408-5",
                validity="loads up to half of C",
                distribution=ISO_281_DISTRIBUTION,
                remedy="Life varies with about the cube of load rating over load, so choose a "
                "larger size.",
                is_fatigue=True,
                symbol="L",
            )
            if load.max() < 1e-6:
                assessment.add_damage_rate(mode, np.zeros(load.size))
                continue
            turns = rolling.basic_life(rating, np.maximum(load, 1e-6), rolling.BALL)
            assessment.add_damage_rate(
                mode,
                state.moving / rolling.life_in_time(turns, np.maximum(speed, 1e-9)),
                load > rating / 2,
            )
        assessment.add_result(
            "life_travel",
            1e6 * lead * divide(rating, state["load_factor"] * working, np.inf) ** 3,
            u.TRAVEL,
        )
        if data.C0 is None:
            assessment.skip("static safety", "C0")
        else:
            assessment.overload("its raceways are dented", working > data.C0)
            assessment.at_least(
                "static safety",
                divide(data.C0, working, np.inf),
                self.static_safety,
                u.NUMBER,
                "Choose a larger screw.",
            )
        if self.preload:
            assessment.at_most("preload", self.preload, 0.1 * rating, u.FORCE, "Use less preload.")
        if data.diameter:
            assessment.at_most(
                "ball speed",
                speed,
                self.dn_limit * u.mm / data.diameter * u.rpm,
                u.SPEED,
                "Use a longer lead.",
            )
        self.check_slenderness(state, assessment)
