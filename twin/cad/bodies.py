"""The bodies of each part type. A type that is not listed has none."""

from collections.abc import Callable, Iterable
from typing import Any

from twin.cad.layout import Layout
from twin.core.part import State
from twin.parts.bearings import bearing_cad
from twin.parts.belts import belt_cad, chain_cad
from twin.parts.drives import coupling_cad, unit_cad, water_wheel_cad
from twin.parts.fasteners import fastener_cad
from twin.parts.frames import structure_cad
from twin.parts.gears import bevel_pair_cad, gear_pair_cad, worm_pair_cad
from twin.parts.hoisting import brake_cad, crane_cad, drum_cad, grab_cad, rope_cad
from twin.parts.linear import linear_cad
from twin.parts.loads import process_cad
from twin.parts.shafts import shaft_cad
from twin.solids.body import Body

BUILDERS: dict[str, Callable[[Any, State, Layout], Iterable[Body]]] = {
    "ball_screw": linear_cad.screw,
    "bearing": bearing_cad.bearing,
    "bevel_pair": bevel_pair_cad.bevel_pair,
    "bolted_joint": fastener_cad.bolted_joint,
    "boom": crane_cad.boom,
    "brake": brake_cad.brake,
    "carriage": linear_cad.carriage,
    "chain": chain_cad.chain,
    "clutch": coupling_cad.coupling,
    "coupling": coupling_cad.coupling,
    "crawler": crane_cad.crawler,
    "drilling": process_cad.drilling,
    "drum": drum_cad.drum,
    "engine": unit_cad.engine,
    "flange_coupling": coupling_cad.flange_coupling,
    "flat_belt": belt_cad.flat_belt,
    "gear_pair": gear_pair_cad.gear_pair,
    "gearbox": unit_cad.gearbox,
    "grab": grab_cad.grab,
    "hand_lever": unit_cad.hand_lever,
    "hook": grab_cad.hook,
    "lead_screw": linear_cad.screw,
    "linear_guide": linear_cad.linear_guide,
    "motor": unit_cad.motor,
    "plain_bearing": bearing_cad.plain_bearing,
    "rack": gear_pair_cad.rack,
    "ratchet": brake_cad.ratchet,
    "rice_huller": process_cad.rice_huller,
    "shaft": shaft_cad.shaft,
    "sheave": rope_cad.sheave,
    "slewing": gear_pair_cad.slewing,
    "specimen": linear_cad.specimen,
    "spring": fastener_cad.spring,
    "stepper": unit_cad.stepper,
    "structure": structure_cad.structure,
    "v_belt": belt_cad.v_belt,
    "water_wheel": water_wheel_cad.water_wheel,
    "wire_rope": rope_cad.wire_rope,
    "worm_pair": worm_pair_cad.worm_pair,
}


def bodies_of(state: State, layout: Layout) -> list[Body]:
    builder = BUILDERS.get(state.part.type)
    return list(builder(state.part, state, layout)) if builder else []
