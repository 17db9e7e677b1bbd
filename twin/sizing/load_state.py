"""Whether a duty puts a part to work. A duty that leaves it idle cannot decide its size."""

from enum import IntEnum

import numpy as np

from twin.sizing.evaluator import CandidateEvaluator, Sizes
from twin.solver.power_path import solve

_NOTHING = 1e-6  # N or N·m


class LoadState(IntEnum):
    """The hardest use that any load case makes of a part."""

    UNLOADED = 0
    AT_REST = 1  # loaded, but never while it moves, so that nothing wears it
    WORKING = 2


def load_states(evaluator: CandidateEvaluator, sizes: Sizes) -> dict[str, LoadState]:
    """Return the load state of every part."""
    found = dict.fromkeys(evaluator.machine.parts, LoadState.UNLOADED)
    for case, machine in evaluator.machines(sizes):
        counts = True if case.seconds is None else case.seconds > 0
        for name, state in solve(machine, case.points).states.items():
            loaded = (np.abs(state.part.work_loads(state)).max(axis=0) > _NOTHING) & counts
            static = state.part.works_at_rest or (state.part.stands_alone and not state.parent)
            working = loaded & (state.moving | static)
            found[name] = max(found[name], LoadState(int(loaded.any()) + int(working.any())))
    return found
