"""The machine's built solids, named and placed."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from twin.cad.bodies import bodies_of
from twin.cad.cache import SolidCache
from twin.cad.layout import Layout
from twin.files import safe_name, safe_names
from twin.model.machine import Machine
from twin.solids.body import Body
from twin.units import Array


@dataclass(frozen=True)
class SceneItem:
    part: str
    body: Body
    file: str  # without folder or suffix
    stem: Path  # in the store

    @property
    def name(self) -> str:
        return f"{self.part}.{self.body.name}" if self.body.name else self.part

    @property
    def colour(self) -> list[float]:
        return [value / 255 for value in bytes.fromhex(self.body.colour[1:])]

    def placed(self) -> Iterator[tuple[str, Array]]:
        many = len(self.body.frames) > 1
        for number, frame in enumerate(self.body.frames, 1):
            yield f"{self.name} ({number})" if many else self.name, frame

    def mesh(self) -> tuple[Array, np.ndarray]:
        """Vertices in millimetres, and triangles."""
        with np.load(self.stem.with_suffix(".npz"), allow_pickle=False) as mesh:
            return mesh["vertices"], mesh["faces"]


def items_of(
    machine: Machine,
    store: SolidCache,
    only: Collection[str] | None = None,
    failed: dict[str, str] | None = None,
) -> list[SceneItem]:
    """Parts whose sizes make no shape are left out, and named in `failed`."""
    layout, files, items = Layout(machine), safe_names(machine.parts), []
    for name, state in layout.states.items():
        try:
            bodies = bodies_of(state, layout) if not only or name in only else []
        except (ArithmeticError, IndexError, ValueError) as error:
            if failed is not None:
                failed[name] = f"its sizes make no shape ({error})"
            continue
        for body in bodies:
            file = f"{files[name]}.{safe_name(body.name)}" if body.name else files[name]
            items.append(SceneItem(name, body, file, store.stem(body.spec)))
    return items
