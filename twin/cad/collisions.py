"""Interference check between the placed bodies of a machine."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from twin.cad.scene import SceneItem
from twin.cad.workers import Workers
from twin.units import Array, mm

_NOISE = 1.0  # mm³; the kernel can report this much overlap between faces that only touch


@dataclass(frozen=True)
class Collision:
    """Two placed bodies that overlap, by name."""

    first: str
    second: str
    volume: float  # of the overlap, in m³


@dataclass(frozen=True)
class _Placed:
    item: SceneItem
    name: str
    frame: Array
    points: Array  # its convex hull, in its own frame

    def is_clear_of(self, other: "_Placed") -> bool:
        """Return whether the bounding boxes, along this body's axes, are apart.

        The boxes come from meshes, so they are enlarged to allow for the chordal error.
        """
        relative = np.linalg.inv(self.frame) @ other.frame
        theirs = other.points @ relative[:3, :3].T + relative[:3, 3]
        slack = sum(np.linalg.norm(np.ptp(p.points, axis=0)) for p in (self, other)) / 500 + 0.1
        low = np.maximum(self.points.min(axis=0), theirs.min(axis=0))
        return bool((low - np.minimum(self.points.max(axis=0), theirs.max(axis=0)) > slack).any())


def _may_collide(a: _Placed, b: _Placed) -> bool:
    if a.item is not b.item and (
        a.item.part in b.item.body.touches or b.item.part in a.item.body.touches
    ):
        return False
    return not (a.is_clear_of(b) or b.is_clear_of(a))


def _hull(points: Array) -> Array:
    from scipy.spatial import ConvexHull

    return np.asarray(points[ConvexHull(points, qhull_options="QJ").vertices])


def find_collisions(
    items: Sequence[SceneItem], workers: Workers, only: Collection[str] | None = None
) -> tuple[list[Collision], dict[str, str]]:
    """Return the collisions, largest first, and the error for each pair that was not decided.

    With `only`, check just the pairs that include one of those parts.
    """
    hulls = {item.stem: _hull(item.mesh()[0]) for item in items}
    placed = [
        _Placed(item, *location, hulls[item.stem]) for item in items for location in item.placed()
    ]
    pairs = [
        (a, b)
        for a, b in combinations(placed, 2)
        if (not only or a.item.part in only or b.item.part in only) and _may_collide(a, b)
    ]
    # Intersect in the first body's frame, where the bounding box of a turned part is tight.
    jobs = [
        {
            "task": "overlap",
            "folder": str(a.item.stem.parent),
            "bodies": [
                (a.item.stem.name, np.eye(4).tolist()),
                (b.item.stem.name, np.round(np.linalg.inv(a.frame) @ b.frame, 12).tolist()),
            ],
        }
        for a, b in pairs
    ]
    found, undecided = [], {}
    for (a, b), answer in zip(pairs, workers.run(jobs), strict=True):
        if "error" in answer:
            undecided[f"{a.name} against {b.name}"] = answer["error"]
        elif answer["volume"] > _NOISE:
            found.append(Collision(a.name, b.name, answer["volume"] * mm**3))
    return sorted(found, key=lambda collision: -collision.volume), undecided
