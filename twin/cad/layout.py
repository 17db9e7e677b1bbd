"""Where each shaft lies, from the model's own positions, directions and centre distances."""

import cmath
import math
from functools import cached_property

import numpy as np

from twin.core.loads import Hub
from twin.core.location import Location
from twin.core.part import State
from twin.core.transmission import RightAngleDrive, Transmission
from twin.errors import InputError
from twin.model.machine import Machine
from twin.parts.drives.coupling import CoaxialCoupling
from twin.parts.hoisting.crawler import Crawler
from twin.parts.hoisting.slewing import Slewing
from twin.parts.linear.screw import Screw
from twin.parts.shafts.keyway import Keyway
from twin.parts.shafts.shaft import Shaft
from twin.solids.transforms import moved, tilted
from twin.solver.power_path import solve
from twin.units import Array, mm

# The world has Z up. A horizontal shaft runs along -Y, with direction 90 upwards.
_LYING = np.array([[1.0, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
RING_HEIGHT = 1.0  # metres from the ground to a slewing ring
LOOSE_SCREW = 12  # diameters in the length of a screw that has no shaft
_APART = 2.0  # metres between drives that nothing joins


class Layout:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.states = solve(machine).states
        self._frames: dict[str, Array] = {}
        for index, (source, branch) in enumerate(machine.power_path.branches.items()):
            shafts = [part for name in branch if isinstance(part := machine.parts[name], Shaft)]
            upright = bool(shafts) and shafts[0].vertical
            self._frames[source] = moved(index * _APART) @ (np.eye(4) if upright else _LYING)
            for name in branch:
                self._place(self.states[name])
        for branch in machine.power_path.branches.values():
            self._move_beside(branch)

    def _move_beside(self, branch: list[str]) -> None:
        for name in branch:
            part = self.machine.parts[name]
            if isinstance(part, Shaft) and (beside := part.beside):
                if beside.shaft in branch or beside.shaft not in self._frames:
                    with self.machine.document.error_context("parts", name, "beside", "shaft"):
                        raise InputError("needs the id of a shaft in another drive")
                x, y, z = beside.position
                frame = self._frames[beside.shaft] @ moved(complex(x, y), z)
                if beside.direction is not None:
                    frame = (
                        frame
                        @ moved(turn=beside.direction + math.pi / 2)
                        @ tilted("x", math.pi / 2)
                    )
                shift = frame @ np.linalg.inv(self._frames[name])
                self._frames |= {other: shift @ self._frames[other] for other in branch}
                return

    def frame(self, name: str) -> Array:
        """Of a shaft's start, or of the place where another part takes its power."""
        return self._frames[name]

    def at(self, location: Location) -> Array:
        """On a bought unit, the middle of its shaft end."""
        state = self.states[location.part]
        is_input = state.parent and self.machine.parts[state.parent].outlet() is location
        return self._frames[location.part] @ moved(
            along=location.x - (self.length_of_unit(state) if is_input else 0)
        )

    def slewing_axis(self, state: State) -> Array:
        part = state.part
        assert isinstance(part, Slewing)
        return self.at(part.on) @ moved(cmath.rect(part.mesh.centre_distance, part.direction))

    def origin(self, name: str | None) -> Array:
        """The frame that a loose part or a structure is measured in."""
        part = self.machine.parts.get(name or "")
        return (
            self.ground(part.boom)
            if isinstance(part, Crawler)
            else self._frames.get(name or "", moved(-_APART / 4))
        )

    def ground(self, boom: str) -> Array:
        """Under a boom's slewing axis: x forwards, y up, z across."""
        frame = _LYING.copy()
        for state in self.states.values():
            if isinstance(state.part, Slewing) and state.part.boom == boom:
                frame[:3, 3] = self.slewing_axis(state)[:3, 3] - [0, 0, RING_HEIGHT / mm]
        return frame

    @cached_property
    def keyways(self) -> dict[tuple[str, str], Keyway]:
        shafts = [(s, s.part) for s in self.states.values() if isinstance(s.part, Shaft)]
        return {(k.owner, k.hub.field): k for state, shaft in shafts for k in shaft.keyways(state)}

    def _place(self, state: State) -> None:
        part, inlet, outlet = state.part, state.part.inlet(), state.part.outlet()
        if inlet:
            self._frames[state.name] = self.at(inlet) @ moved(along=self.length_of_unit(state))
        if isinstance(part, Screw) and part.on.at is None and (outside := part.thread()[0]):
            clear = state.machine.bore_at(part.on) + LOOSE_SCREW * outside / 2
            self._frames[state.name] = self._frames[state.name] @ moved(along=clear)
        if outlet:
            along = (
                self._across_coupling(state)
                - outlet.x
                + self.length_of_unit(self.states[outlet.part])
            )
            joint = moved(part.centre_offset(state) if isinstance(part, Transmission) else 0j)
            if isinstance(part, RightAngleDrive):
                location, joint[:3, :3] = part.joint(state)
                joint[:3, 3] = location / mm
            self._frames[outlet.part] = self._frames[state.name] @ joint @ moved(along=along)

    def length_of_unit(self, state: State) -> float:
        """From the input shaft end of a bought gear unit to its output shaft end, along z."""
        if not state.part.has_input_shaft:
            return 0.0
        driver = self.machine.parts[state.parent or ""]
        sense = driver.axial_sign(state) if isinstance(driver, CoaxialCoupling) else 1
        return sense * 6.5 * state.part.diameter_at(0, state)

    def _overhang(self, hub: Hub, sense: int) -> float:
        shaft = self.machine.parts[hub.location.part]
        if not isinstance(shaft, Shaft):
            return hub.length / 2
        return max(
            hub.length / 2, shaft.total_length - hub.location.x if sense > 0 else hub.location.x
        )

    def _across_coupling(self, state: State) -> float:
        if not isinstance(state.part, CoaxialCoupling):
            return 0.0
        sense = state.part.axial_sign(state)
        ends = self._overhang(state.hubs[0], sense) + self._overhang(state.hubs[1], -sense)
        return sense * (ends + getattr(state.part, "gap", 0.0))
