"""What brakes and ratchets share: they hold a shaft against everything else on it."""

import numpy as np

from twin.core.location import MountedHub
from twin.core.part import Part, State
from twin.units import Array


class HoldingDevice(Part):
    """A part that balances the torque of the other parts on its shaft."""

    on: MountedHub

    works_at_rest = True

    def unheld_torque(self, state: State) -> Array:
        """Return the torque on its shaft that the devices before it have not taken."""
        return state.other(self.on.part).effort_out

    def load_torque(self, state: State) -> Array:
        """Return the torque of all the parts on its shaft that are not holding devices."""
        others = map(state.other, state.other(self.on.part).children)
        efforts = (other.effort for other in others if not other.part.solve_order)
        return sum(efforts, np.zeros(state.machine.size))

    def work_loads(self, state: State) -> list[Array]:
        host = state.other(self.on.part)
        return host.part.work_loads(host)
