"""Wires, faces and placements from plain numbers, and solids sewn from separate faces."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeSolid, BRepBuilderAPI_Sewing
from OCP.gp import gp_Trsf

Corners = Sequence[Sequence[float]]
Lift = Callable[[float, float], Any]


def location(frame: Corners) -> Any:
    """Convert a placement matrix, of which the first three rows suffice, to a `cq.Location`."""
    transform = gp_Trsf()
    transform.SetValues(*(value for row in frame[:3] for value in row))
    transform.SetScaleFactor(1.0)  # so that rounding errors are not read as a scale factor
    return cq.Location(transform)


def edges_of(outline: Corners, lift: Lift) -> list[Any]:
    """Return the edges between successive corners. `lift` maps a plane point into space.

    A corner is an end point, followed by any intermediate points on the edge that leads to it: none
    for a line, one for an arc, and more for a spline.
    """
    edges, start = [], lift(*outline[0][:2])
    for corner in outline[1:]:
        end, *way = (lift(*corner[k : k + 2]) for k in range(0, len(corner), 2))
        if len(way) > 1:
            edges.append(cq.Edge.makeSpline([start, *way, end]))
        elif way:
            edges.append(cq.Edge.makeThreePointArc(start, way[0], end))
        elif (end - start).Length > 1e-6:
            edges.append(cq.Edge.makeLine(start, end))
        start = end
    return edges


def wire_of(outline: Corners, lift: Lift) -> Any:
    """Return the closed wire through the corners. `lift` maps a plane point into space."""
    return cq.Wire.assembleEdges(edges_of([*outline, outline[0]], lift))


def sewn(faces: Sequence[Any]) -> Any:
    """Sew faces into one solid, whose inner shells become cavities. Raise ValueError on a gap."""
    sewing = BRepBuilderAPI_Sewing(1e-3)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    if sewing.NbFreeEdges():
        raise ValueError("its faces do not form a closed shell")
    shells = cq.Shape.cast(sewing.SewedShape()).Shells()
    if len(shells) == 1:
        return cq.Solid.makeSolid(shells[0])
    *hollows, whole = sorted(map(cq.Solid.makeSolid, shells), key=lambda solid: solid.Volume())
    builder = BRepBuilderAPI_MakeSolid(whole.wrapped)
    for hollow in hollows:
        builder.Add(cq.Shape.cast(hollow.Shells()[0].wrapped.Reversed()).wrapped)
    return cq.Solid(builder.Solid())


def without_cylinders(
    core: Any, radius: float, within: Sequence[float] = (-math.inf, math.inf)
) -> list[Any]:
    """Return the faces of `core`, except its cylinders of this radius in the z range `within`."""

    def is_dropped(face: Any) -> bool:
        if face.geomType() != "CYLINDER":
            return False
        corners = face.Vertices()
        at_radius = all(abs(math.hypot(v.X, v.Y) - radius) < 1e-4 for v in corners)
        return at_radius and all(within[0] - 1e-4 < v.Z < within[1] + 1e-4 for v in corners)

    return [face for face in core.Faces() if not is_dropped(face)]
