"""How `twin calc` loads a shaft, and a key on its own."""

from collections.abc import Collection
from typing import Annotated

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.calc import Element, Inputs, LoadInput
from twin.core.hubs import stated_mass_hub
from twin.core.loads import Hub
from twin.core.location import HubConnection, Key
from twin.core.part import Part, State
from twin.core.solids import no_solid
from twin.errors import InputError
from twin.parts.fixtures import POWER, Parts, PowerCalc, at, driven_shaft, input_torque, part
from twin.parts.shafts.keyway import keyways_in
from twin.schema import SI, Measure, field
from twin.units import Array


def _loaded_at_mid_span(element: Element, inputs: Inputs) -> Parts:
    if inputs["radial"] and inputs["bending_moment"]:
        raise InputError("give radial or bending_moment, not both", ("bending_moment",))
    if inputs["radial"] and "length" not in element.values:
        raise InputError("missing. A radial force needs the length of the span.", ("length",))
    shaft = element.build({"length": 10 * element.values.get("diameter", 1.0)})
    load = part(
        "load",
        on=at(shaft.length / 2, key=bool(inputs["keyway"])),
        radial=inputs["radial"] or 4 * inputs["bending_moment"] / shaft.length,
        torque=input_torque(inputs),
    )
    parts = driven_shaft(inputs["speed"], shaft.diameter, shaft.length)
    return parts | {"shaft": shaft, "load": load}


def _hidden_results(given: Collection[str]) -> dict[str, str]:
    hidden = {
        "deflection": "length",
        "critical speed": "length",
        "critical_speed": "",
        "length": "",
    }
    return {} if "length" in given else hidden


_KEY_FIT = ("key length against hub", "key length against diameter")
SHAFT_CALC = PowerCalc(
    {
        **POWER,
        "radial": LoadInput(u.FORCE, "radial force at mid-span", 0.0, optional=True),
        "bending_moment": LoadInput(u.TORQUE, "moment, in place of radial", 0.0, optional=True),
        "keyway": LoadInput(u.NUMBER, "1 for a keyway at mid-span", 0.0, optional=True),
    },
    _loaded_at_mid_span,
    needs={
        (): (
            "bending_moment", "bending_moment_at", "deflection", "critical_speed",
            "sizing_stress_at", "fatigue_safety_at", "keyway against wall", *_KEY_FIT,
        ),
        ("speed",): ("speed", "critical speed"),
        ("power",): ("power",),
        ("torque",): (
            "torque", "twist", "sizing stress", "sizing_stress", "needed_diameter",
            "yield safety", "fatigue safety", "fatigue_safety", "key shear", "key crushing",
        ),
    },
    placement=("steps", "beside"),
    hidden=_hidden_results,
)  # fmt: skip


def _under_a_hub(element: Element, inputs: Inputs) -> Parts:
    diameter = inputs["diameter"]
    hub_length = SI(inputs["hub_length"] or 1.5 * diameter)
    seat = at(5 * diameter, key=Key.of(**element.values), hub_length=hub_length)
    hub = KeyedHub.of(type=element.name, on=seat, torque=input_torque(inputs))
    return driven_shaft(inputs["speed"], diameter, 10 * diameter) | {element.name: hub}


class KeyedHub(Part):
    """A hub that reports the checks of its own key, which in a model belong to the shaft."""

    on: HubConnection = field("location of the hub, with its key")
    torque: Annotated[float, Measure(u.TORQUE, 0)] = field("torque through the key")

    solids = no_solid("The key is drawn with its shaft.")
    calc = PowerCalc(
        {
            "diameter": LoadInput(u.LENGTH, "diameter of the shaft", 0.05),
            "hub_length": LoadInput(u.LENGTH, "length of the hub", 0.0, True, "1.5 diameters"),
            **POWER,
        },
        _under_a_hub,
        needs={
            ("diameter",): ("key", *_KEY_FIT),
            ("torque",): ("torque",),
            ("diameter", "torque"): ("key shear", "key crushing"),
        },
        fields=Key,
        solids_of="shaft",
    )

    def input_effort(self, state: State) -> Array:
        return np.asarray(self.torque * np.sign(state.speed))

    def hubs(self, state: State) -> list[Hub]:
        return stated_mass_hub(self.on, state, 0.0, 0.0, keyed=True)

    def assess(self, state: State, assessment: Assessment) -> None:
        assessment.add_result("torque", self.torque, u.TORQUE)
        for keyway in keyways_in(state.other(self.on.part)):
            keyway.assess(self.torque, assessment, alone=True)
