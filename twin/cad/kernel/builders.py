"""Recipes to solids. Each maker takes plain numbers, in millimetres."""

from collections.abc import Callable, Sequence
from typing import Any

import cadquery as cq

from twin.cad.kernel.faces import Corners, location, wire_of
from twin.cad.kernel.helices import coiled, grooved
from twin.cad.kernel.teeth import crowned, rimmed

Job = dict[str, Any]


def make(job: Job) -> Any:
    arguments = {key: value for key, value in job.items() if key != "maker"}
    if "core" in arguments:
        arguments["core"] = make(arguments["core"])
    return MAKERS[job["maker"]](**arguments)


def turned(outline: Corners, hollows: Sequence[Corners]) -> Any:
    outer, *inner = (wire_of(w, lambda r, z: cq.Vector(r, 0, z)) for w in (outline, *hollows))
    return cq.Solid.revolve(outer, inner, 360, (0, 0, 0), (0, 0, 1))


def prism(outline: Corners, holes: Sequence[Corners], start: float, end: float) -> Any:
    outer, *inner = (wire_of(w, lambda x, y: cq.Vector(x, y, start)) for w in (outline, *holes))
    return cq.Solid.extrudeLinear(outer, inner, cq.Vector(0, 0, end - start))


def swept(section: Corners, path: Corners) -> Any:
    """A section along a closed path across z that leaves its first point towards +y."""
    x, y = path[0]
    profile = wire_of(section, lambda outward, z: cq.Vector(x + outward, y, z))
    return cq.Solid.sweep(profile, [], wire_of(path, lambda a, b: cq.Vector(a, b, 0)))


def copies(of: Job, frames: Sequence[Corners]) -> Any:
    shape = make(of)
    return cq.Compound.makeCompound([shape.moved(location(frame)) for frame in frames])


def group(of: Sequence[Job]) -> Any:
    return cq.Compound.makeCompound([solid for job in of for solid in make(job).Solids()])


def fused(of: Sequence[Job]) -> Any:
    first, *rest = group(of).Solids()
    whole = first.fuse(*rest)
    return whole.clean() if len(whole.Faces()) < 100 else whole  # tidying many faces is slow


def cut(blank: Job, tool: Job) -> Any:
    return make(blank).cut(*make(tool).Solids())


MAKERS: dict[str, Callable[..., Any]] = {
    maker.__name__: maker
    for maker in (turned, prism, rimmed, grooved, crowned, coiled, swept, copies, group, fused, cut)
}
