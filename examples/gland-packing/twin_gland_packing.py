"""Gland packing for machine-twin. Its constants are illustrative: take real ones from the maker."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np

from twin import plugin
from twin.plugin import Measure, field
from twin.plugin import units as u

SECTIONS = [size * u.mm for size in (4, 5, 6, 8, 10, 12, 16, 20, 25)]
PACKING_WEAR = plugin.FailureMode(
    "packing wear",
    method="wear depth in proportion to pressure and sliding distance, to a tenth of the section",
    source="Archard's law",
    validity="up to the pv limit",
    distribution=plugin.LifeDistribution(shape=3.0, reliability=0.9),
    remedy="A larger section has more to wear away.",
)


@plugin.formula("Wear depth in each second", "w", u.VELOCITY, "Archard's law")
def wear_speed(k: Annotated[float, u.WEAR_FACTOR], pv: Annotated[u.Array, u.PV]) -> u.Array:
    """Return the rate at which the packing wears away."""
    return k * pv


class GlandPacking(plugin.Part):
    """Rings of square braided packing, which press on the shaft with the sealed pressure."""

    on: plugin.Location = field("location of its middle on the shaft")
    section: Annotated[float, Measure(u.LENGTH)] = field("side of the square section")
    pressure: Annotated[float, Measure(u.STRESS, 0)] = field("sealed pressure", varies=True)
    rings: Annotated[float, Measure(u.NUMBER, 1, 12)] = field("number of rings", 4, assumed=True)
    friction: Annotated[float, Measure(u.NUMBER)] = field("friction factor", 0.05, assumed=True)
    pv_limit: Annotated[float, Measure(u.PV)] = field("maximum pv", "5 MPa*m/s", assumed=True)
    wear_rate: Annotated[float, Measure(u.WEAR_FACTOR, 1e-24)] = field(
        "volume worn per load and distance", "2e-8 mm3/N/m", assumed=True
    )

    consumable = True
    sizes = plugin.StandardValues("section", SECTIONS, initial="8 mm")
    calc = plugin.calc_on_shaft(without_speed=("torque",))

    def input_effort(self, state: plugin.State) -> u.Array:
        """Return the friction torque, which the drive must supply."""
        bore = state.machine.bore_at(self.on)
        normal_force = state["pressure"] * np.pi * bore * self.rings * self.section
        return np.asarray(self.friction * normal_force * bore / 2 * np.sign(state.speed))

    def assess(self, state: plugin.State, assessment: plugin.Assessment) -> None:
        """Report the torque, the pv check and the wear."""
        pv = state["pressure"] * np.abs(state.speed) * state.machine.bore_at(self.on) / 2
        assessment.add_result("torque", np.abs(state.effort), u.TORQUE)
        assessment.at_most("pv", pv, self.pv_limit, u.PV, "Use a mechanical seal.")
        rate = wear_speed(self.wear_rate, pv) / (self.section / 10)
        assessment.add_damage_rate(PACKING_WEAR, rate, outside=pv > self.pv_limit)

    def solids(self, state: plugin.State, layout: plugin.Layout) -> Iterator[plugin.Body]:
        """Yield the set of rings as one sleeve."""
        inner, half = state.machine.bore_at(self.on) / 2, self.rings * self.section / 2
        outer = inner + self.section
        yield plugin.Body(
            "",
            plugin.turned([(inner, -half), (outer, -half), (outer, half), (inner, half)]),
            (layout.at(self.on),),
            f"{self.rings:g} packing rings, {self.section / u.mm:g} mm square",
            plugin.Stock("braided PTFE", 1700.0),
        )
