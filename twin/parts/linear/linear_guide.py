"""Rolling blocks on one or two rails."""

from functools import cached_property
from itertools import product
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.calc import CalcSpec, Element, Inputs, LoadInput
from twin.core.failure import FailureMode
from twin.core.location import Location
from twin.core.part import Part, State
from twin.core.sizes import DesignVariables, Size, SizeSeries
from twin.core.solids import solids_beside
from twin.core.state import divide
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods import rolling
from twin.methods.trace import formula, record_value
from twin.parts.fixtures import Parts, motor, part
from twin.parts.linear.ball_screw import UNCONFIRMED
from twin.parts.linear.carriage import Carriage, GuideLoad
from twin.parts.linear.catalogue import GUIDES, GuideRatings, NamedGuide
from twin.parts.sizes import (
    catalogued,
)
from twin.reliability.distribution import ISO_281_DISTRIBUTION
from twin.schema import Choice, Factor, Length, Measure, Whole, field
from twin.units import Array

OneOrTwo = Annotated[Whole, Field(ge=1, le=2)]


@formula("Equivalent load of a moment", "P_M", u.FORCE, "IKO and THK")
def moment_as_load(C_0: s.Force, M: s.Torque, M_0: s.Torque) -> s.Result:
    """Return the load equivalent to the moment `M`, on a block with the moment rating `M_0`."""
    return C_0 * M / M_0


@formula("Basic rating life L10, as travel", "L", u.TRAVEL, "THK")
def guide_life(L_0: s.Distance, C: s.Force, f_w: s.Number, P: s.Force, p: s.Number) -> s.Result:
    """Return the L10 life as a distance, where `C` is rated for the travel `L_0`."""
    return L_0 * (C / (f_w * P)) ** p


def _under_a_carriage(element: Element, inputs: Inputs) -> Parts:
    """Return a carriage on the guide. A pure moment is a small weight on the longest arm."""
    pitch, roll = inputs["pitch_moment"], inputs["roll_moment"]
    force = max(inputs["radial"], 1e-3, pitch / 1e4, roll / 1e4)
    centre = (pitch / force, roll / force, 0.0)
    return {
        "motor": motor(1.0),
        "screw": part("ball_screw", on="motor", C=1e9, lead=1.0),
        "table": part(
            "carriage", on="screw", mass=force / u.g, centre=centre, speed=inputs["speed"]
        ),
        element.name: element.build(on="table"),
    }


_CALC = CalcSpec(
    {
        "radial": LoadInput(u.FORCE, "force on the guide", 0.0, optional=True),
        "pitch_moment": LoadInput(u.TORQUE, "pitching moment", 0.0, optional=True),
        "roll_moment": LoadInput(u.TORQUE, "rolling moment", 0.0, optional=True),
        "speed": LoadInput(u.VELOCITY, "travel speed", 0.1),
    },
    _under_a_carriage,
    needs={(): ("equivalent_load", "life_travel", "static_safety", "static safety")},
    one_of=("radial", "pitch_moment", "roll_moment"),
)


class _Sizes(SizeSeries["LinearGuide"]):
    def __init__(self) -> None:
        self.initial = {"designation": "HGH15CA"}

    def candidates(self, part: "LinearGuide", variables: DesignVariables) -> list[Size]:
        rows = sorted(GUIDES.rows, key=lambda row: row.C or 0)
        return [catalogued(row, GuideRatings.model_fields) for row in rows]

    def metric(self, part: "LinearGuide") -> float:
        return part.ratings.C or 0.0


class LinearGuide(GuideRatings, Part):
    """A linear guide: one or two rails, each with one or two rolling blocks.

    A block has the same load rating in all four directions. Each block has its own life.
    """

    on: Location = field("id of the carriage")
    designation: NamedGuide | None = field('catalogue name of the block, such as "HGH25CA"', None)
    kind: Choice[Literal["ball", "roller"]] = field("type of rolling element", "ball")
    rating_distance: Annotated[float, Measure(u.TRAVEL)] | None = field(
        "travel for which C is rated. Default: 50 km for balls, 100 km for rollers", None
    )
    rails: OneOrTwo = field("number of rails", 1)
    blocks: OneOrTwo = field("number of blocks on each rail", 1)
    block_spacing: Length | None = field("distance between the two blocks on a rail", None)
    rail_spacing: Length | None = field("distance between the two rails", None)
    load_factor: Factor = field(
        "load factor fw, for shock and vibration", 1.0, varies=True, assumed=True
    )
    static_safety: Factor = field("minimum ratio of C0 to the load", 2.0, assumed=True)

    input_motion = "linear"
    allowed_parents = ("carriage",)
    catalogues = (GUIDES,)
    solids = solids_beside(__name__)
    sizes = _Sizes()
    calc = _CALC

    @cached_property
    def ratings(self) -> GuideRatings:
        """The ratings of one block: the stated ones, or else the catalogue's."""
        return self.over(self.designation, GuideRatings)

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.ratings.C is None or self.ratings.C0 is None:
            raise InputError(
                "missing. Give a designation, or C and C0.", ("C0" if self.ratings.C else "C",)
            )
        for count, key in ((self.blocks, "block_spacing"), (self.rails, "rail_spacing")):
            if count == 2 and getattr(self, key) is None:
                raise InputError(
                    "missing. Two blocks or two rails need the distance between them.", (key,)
                )
        return self

    def positions(self) -> list[tuple[int, int]]:
        """Return each block's side along the rail and across it, as -1, 0 or 1."""
        along, across = ((-1, 1) if count == 2 else (0,) for count in (self.blocks, self.rails))
        return list(product(along, across))

    def _as_load(self, moment: Array, sharing: int, key: str) -> Array:
        rating = getattr(self.ratings, key)
        if np.abs(moment).max() < 1e-9:
            return np.zeros(moment.size)
        if rating is None:
            raise InputError(
                "missing. Add it, because each block carries a moment in this layout.", (key,)
            )
        return np.asarray(moment_as_load(self.ratings.C0 or 0.0, np.abs(moment) / sharing, rating))

    def _block_loads(self, load: GuideLoad) -> list[Array]:
        moments = np.zeros(load.pitch.size)
        if self.blocks == 1:
            moments = moments + self._as_load(
                np.abs(load.pitch) + np.abs(load.yaw), self.rails, "pitch_rating"
            )
        if self.rails == 1:
            moments = moments + self._as_load(load.roll, self.blocks, "roll_rating")
        along, across = (
            self.rails * (self.block_spacing or 1.0),
            self.blocks * (self.rail_spacing or 1.0),
        )
        return [
            np.abs(
                load.pressing / (self.rails * self.blocks)
                + x * load.pitch / along
                + y * load.roll / across
            )
            + np.abs(x * load.yaw / along)
            + moments
            for x, y in self.positions()
        ]

    def assess(self, state: State, assessment: Assessment) -> None:
        carriage, carriage_state = state.require(state.parent, Carriage)
        load, rating, ball = (
            carriage.guide_load(carriage_state),
            self.ratings.C or 0.0,
            self.kind == "ball",
        )
        loads = self._block_loads(load)
        worst = record_value("Load on the most loaded block", "P", np.max(loads, axis=0), u.FORCE)
        basis = assessment.value_or_default(
            "rating_distance", self.rating_distance, 50e3 if ball else 100e3, u.TRAVEL
        )
        exponent, factor = rolling.BALL if ball else rolling.ROLLER, state["load_factor"]
        safety = divide(self.ratings.C0 or 0.0, worst, np.inf)
        travel = guide_life(basis, rating, factor, np.maximum(worst, 1e-6), exponent)
        assessment.add_result("equivalent_load", worst, u.FORCE)
        assessment.add_result("static_safety", safety)
        assessment.add_result("life_travel", np.where(worst > 1e-6, travel, np.inf), u.TRAVEL)
        assessment.set_main_load("Load on the most loaded block", worst, u.FORCE, state.moving)
        assessment.warn(
            UNCONFIRMED, bool(self.designation and not self.designation.confirmed and not self.C)
        )
        assessment.overload("its raceways are dented", safety < 1)
        assessment.at_least(
            "static safety",
            safety,
            self.static_safety,
            u.NUMBER,
            "Use larger blocks, or two blocks set apart.",
        )
        assessment.at_most(
            "force along the rail",
            np.abs(load.along),
            0.0,
            u.FORCE,
            "A rolling guide runs freely along its rail, so no size can act as a pivot. "
            'Use load_path = "guide".',
            carriage.load_path == "lever",
        )
        for number, block in enumerate(loads, 1):
            name = "rolling fatigue" + f" of block {number}" * (len(loads) > 1)
            mode = FailureMode(
                name,
                method="basic rating life",
                source="THK's method",
                validity="loads up to half of C",
                distribution=ISO_281_DISTRIBUTION,
                remedy="Life varies with about the cube of load rating over load, so choose a "
                "larger size.",
                is_fatigue=True,
                symbol="L",
            )
            assessment.add_damage_rate(
                mode,
                np.abs(state.speed) / basis * (factor * block / rating) ** exponent,
                block > rating / 2,
            )
