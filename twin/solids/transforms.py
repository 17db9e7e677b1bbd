"""Placements, as 4 x 4 matrices in millimetres. The functions take metres."""

import math
from collections.abc import Sequence

import numpy as np

from twin.units import Array, mm

FLIPPED: Array = np.diag([1.0, -1.0, -1.0, 1.0])


def moved(across: complex = 0j, along: float = 0.0, turn: float = 0.0) -> Array:
    """A turn about z and then a shift, given in metres."""
    frame = np.eye(4)
    frame[:2, :2] = [[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]]
    frame[:3, 3] = np.array([across.real, across.imag, along]) / mm
    return frame


def tilted(axis: str, angle: float) -> Array:
    """A turn about x or y."""
    a, b = (1, 2) if axis == "x" else (2, 0)
    frame = np.eye(4)
    frame[a, a] = frame[b, b] = math.cos(angle)
    frame[b, a], frame[a, b] = math.sin(angle), -math.sin(angle)
    return frame


def around(count: int, frame: Array) -> list[Array]:
    return [moved(turn=2 * math.pi * k / count) @ frame for k in range(count)]


def towards(start: Array, end: Array, side: Sequence[float] = (0.03, 0.02, 1.0)) -> Array:
    """A frame at one point, in metres, whose z runs to another and whose x leans to `side`."""
    z = (end - start) / np.linalg.norm(end - start)
    x = np.array(side) - z * (z @ side)
    x /= np.linalg.norm(x)
    frame = np.eye(4)
    frame[:3] = np.column_stack([x, np.cross(z, x), z, start / mm])
    return frame
