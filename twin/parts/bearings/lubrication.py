"""How a rolling bearing is lubricated, and what that means for its life and its greasing."""

import re
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import BeforeValidator, model_validator

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.location import Location
from twin.core.part import State
from twin.core.rotating_beam import RotatingBeam
from twin.errors import InputError, suggest
from twin.methods import rolling
from twin.methods.trace import record_value
from twin.schema import Choice, Measure, Table, Temperature, Viscosity, field
from twin.units import Array

# The middle of each range of ISO 281 for pitch diameters under 100 mm, which is the lower one.
CLEANLINESS = {
    "laboratory": 1.0, "very clean": 0.7, "normal": 0.55, "slightly dirty": 0.4,
    "dirty": 0.2, "severe": 0.05, "very severe": 0.0,
}  # fmt: skip
_MAX_GREASE_INTERVAL = 30_000 * u.hour  # grease ages, however slowly the bearing turns


def _cleanliness(typed: object) -> object:
    if isinstance(typed, str) and re.match(r"\s*[A-Za-z]", typed):
        name = " ".join(typed.lower().replace("_", " ").split())
        if name not in CLEANLINESS:
            raise InputError(f'no condition "{typed}". {suggest(name, CLEANLINESS)}')
        return CLEANLINESS[name]
    return typed


def _grade(typed: object) -> object:
    match = re.fullmatch(r"\s*(?:ISO)?\s*VG\s*(\d+)\s*", str(typed), re.IGNORECASE)
    return f"{match[1]} cSt" if match else typed


Grade = Annotated[Viscosity, BeforeValidator(_grade)]


class Lubrication(Table):
    """The lubricant and the operating conditions of a rolling bearing."""

    lubricant: Choice[Literal["grease", "oil"]] | None = field(
        "type of lubricant. Setting it or `viscosity` gives the modified rating life. "
        "Default: the basic rating life, which ignores lubrication",
        None,
    )
    viscosity: Grade | None = field(
        'viscosity of the oil or base oil at 40 °C, or a grade such as "ISO VG 68"', None
    )
    viscosity_100: Viscosity | None = field("viscosity of the oil or base oil at 100 °C", None)
    temperature: Temperature = field("operating temperature of the bearing", "60 °C", varies=True)
    contamination: Annotated[float, Measure(u.NUMBER, 0, 1), BeforeValidator(_cleanliness)] = field(
        f"contamination factor eC, or one of: {', '.join(CLEANLINESS)}", "normal", varies=True
    )

    @model_validator(mode="after")
    def _thins_with_heat(self) -> Self:
        if self.viscosity_100 and self.viscosity_100 >= (self.viscosity or 0):
            raise InputError(
                "must be less than the viscosity at 40 °C. Set viscosity to a higher value.",
                ("viscosity_100",),
            )
        return self

    @property
    def lubricated(self) -> bool:
        """True if the model gives a lubricant or a viscosity, so the modified life applies."""
        return bool(self.lubricant or self.viscosity)

    def film(
        self, state: State, assessment: Assessment, speed: Array, pitch: float
    ) -> tuple[Array, Array]:
        """Return the viscosity ratio and the contamination factor. `pitch` is a diameter."""
        usual = (68 if self.lubricant == "oil" else 100) * u.cSt
        at_40 = assessment.value_or_default("viscosity", self.viscosity, usual, u.VISCOSITY)
        mineral = rolling.mineral_viscosity_100(at_40)
        at_100 = assessment.value_or_default(
            "viscosity_100", self.viscosity_100, mineral, u.VISCOSITY
        )
        assessment.record_defaults(self, "contamination", "temperature")
        viscosity = rolling.viscosity_at(state["temperature"], at_40, at_100)
        kappa = rolling.viscosity_ratio(viscosity, rolling.reference_viscosity(speed, pitch))
        assessment.add_result("viscosity_ratio", kappa)
        return kappa, state["contamination"]

    def _greased(self, state: State, assessment: Assessment) -> bool:
        contamination_stated = (
            self.given("contamination") is not None or "contamination" in state.values
        )
        if contamination_stated and not self.lubricated:
            assessment.warn("The bearing's contamination is ignored. Set lubricant to include it.")
        if self.lubricant != "oil":
            assessment.record_defaults(self, "temperature")
        return self.lubricant != "oil"

    def grease(
        self,
        state: State,
        assessment: Assessment,
        on: Location,
        k: float,
        size: tuple[float, float, float],
    ) -> None:
        """Report the relubrication interval and the amount of grease, unless it runs in oil.

        `k` is the factor for its kind, and `size` is its bore, outside diameter and width.
        """
        if not self._greased(state, assessment):
            return
        bore, diameter, width = size
        interval = rolling.grease_interval(k, np.maximum(np.abs(state.speed), 1e-3), bore)
        assessment.warn("The bearing runs too fast for grease. Use oil.", interval <= 0)
        heat = 2 ** (-np.maximum(state["temperature"] - u.CELSIUS - 70, 0) / 15)
        shaft = state.other(on.part).part
        orientation = 0.5 if isinstance(shaft, RotatingBeam) and shaft.vertical else 1
        interval = record_value(
            "Corrected interval: at most 30,000 h, "
            "halved on a vertical shaft and for every 15 K above 70 °C",
            "t",
            np.clip(interval, 0, _MAX_GREASE_INTERVAL) * heat * orientation,
            u.TIME,
        )
        assessment.add_result("grease_interval", interval, u.TIME)
        assessment.add_result("grease_amount", 5 * diameter * width, u.GRAMS)

    def insert_grease(
        self, state: State, assessment: Assessment, pitch: float, load: Array
    ) -> None:
        """Report an insert bearing's grease life. `pitch` is a diameter, and `load` is P/C."""
        if not self._greased(state, assessment):
            return
        speed, temperature = np.abs(state.speed), state["temperature"]
        life = rolling.insert_grease_life(speed, pitch, load, temperature)
        assessment.add_result("grease_interval", life, u.TIME)
        fast = pitch / u.mm * speed / u.rpm > 300_000
        assessment.warn(
            "The bearing is outside the range of the grease life formula (up to 100 °C, "
            "dn 300,000 and P/C 0.2).",
            state.moving & (fast | (load > 0.2) | (temperature > u.CELSIUS + 100)),
        )
