"""The machine's built solids, named and placed."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from twin.cad.cache import SolidCache
from twin.cad.layout import MachineLayout
from twin.core.solids import NoSolid
from twin.files import safe_name, safe_names
from twin.model.machine import Machine
from twin.solids.body import Body
from twin.units import Array


@dataclass(frozen=True)
class SceneItem:
    """One body of a part, with the names of its files."""

    part: str
    body: Body
    file: str  # without folder or suffix
    stem: Path  # in the cache

    @property
    def name(self) -> str:
        """The id of its part, and its own name if the part has several bodies."""
        return f"{self.part}.{self.body.name}" if self.body.name else self.part

    @property
    def colour(self) -> list[float]:
        """Its red, green and blue, from 0 to 1."""
        return [value / 255 for value in bytes.fromhex(self.body.colour[1:])]

    def placed(self) -> Iterator[tuple[str, Array]]:
        """Yield the name and the frame of each copy."""
        many = len(self.body.frames) > 1
        for number, frame in enumerate(self.body.frames, 1):
            yield f"{self.name} ({number})" if many else self.name, frame

    def mesh(self) -> tuple[Array, np.ndarray]:
        """Return its vertices in millimetres, and its triangles."""
        with np.load(self.stem.with_suffix(".npz"), allow_pickle=False) as mesh:
            return mesh["vertices"], mesh["faces"]


@dataclass
class Scene:
    """The machine's bodies, and the parts that have none, each with the reason."""

    items: list[SceneItem] = field(default_factory=list)
    no_solid: dict[str, str] = field(default_factory=dict)  # as their types state
    failed: dict[str, str] = field(default_factory=dict)  # their sizes make no shape


def scene_of(machine: Machine, cache: SolidCache, only: Collection[str] | None = None) -> Scene:
    """Ask every part, or `only` some, for its solids."""
    layout, files, scene = MachineLayout(machine), safe_names(machine.parts), Scene()
    for name in (name for name in machine.parts if not only or name in only):
        state = layout.states[name]
        try:
            solids = list(state.part.solids(state, layout)) or [NoSolid("Its type gave none.")]
        except (ArithmeticError, IndexError, ValueError) as error:
            scene.failed[name] = f"its sizes make no shape ({error})"
            continue
        for body in solids:
            if isinstance(body, NoSolid):
                scene.no_solid[name] = body.reason
            else:
                file = f"{files[name]}.{safe_name(body.name)}" if body.name else files[name]
                scene.items.append(SceneItem(name, body, file, cache.stem(body.spec)))
    return scene
