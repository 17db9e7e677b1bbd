"""Whether a duty puts a part to work. One that it leaves idle says nothing of the size needed."""

from enum import IntEnum

import numpy as np

from twin import units as u
from twin.core.part import State
from twin.core.roles import ShaftSupport
from twin.parts.fasteners.standalone import Standalone
from twin.sizing.evaluator import CandidateEvaluator, Changes
from twin.solver.power_path import solve

_NOTHING = 1e-6  # N or N·m
_HOLDERS = ("brake", "ratchet")


class LoadState(IntEnum):
    UNLOADED = 0
    AT_REST = 1  # loaded, but never while it moves, so that nothing wears it
    WORKING = 2


def load_states(bench: CandidateEvaluator, changes: Changes) -> dict[str, LoadState]:
    found = dict.fromkeys(bench.machine.parts, LoadState.UNLOADED)
    for case, machine in bench.changed(changes):
        counts = True if case.seconds is None else case.seconds > 0
        for name, state in solve(machine, case.points).states.items():
            loaded = _loaded(state) & counts
            static = isinstance(state.part, Standalone) or state.part.type in _HOLDERS
            use = int(loaded.any()) + int((loaded & (state.moving | static)).any())
            found[name] = max(found[name], LoadState(use))
    return found


def _loaded(state: State) -> u.Flags:
    """By the machine's work. The weight of the drive and the tension of its belts do not count."""
    part, loads = state.part, [state.effort, state.effort_out]
    if part.type == "linear_guide":  # it bears the carriage, driven or not
        return np.ones(state.machine.size, dtype=bool)
    if state.parent and (isinstance(part, ShaftSupport) or part.type in ("sheave", *_HOLDERS)):
        return _loaded(state.other(state.parent))
    if isinstance(part, Standalone):
        loads += [
            np.nan_to_num(state[key])
            for key, entry in part.entries().items()
            if entry.varies and entry.measure and entry.measure.kind in (u.FORCE, u.TORQUE)
        ]
    if state.bending:
        loads.append(np.abs(state.bending.torque).max(axis=1))
        loads += [
            np.abs(push.radial) + np.abs(push.axial) + np.zeros(state.machine.size)
            for name, push in state.bending.shaft_loads
            if state.other(name).part.type == "load"
        ]
    return np.asarray(np.abs(loads).max(axis=0) > _NOTHING)
