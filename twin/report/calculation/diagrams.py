"""Load, shear, moment and deflection along a shaft, as the points of a drawing."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from twin import units as u
from twin.core.part import State
from twin.core.roles import ShaftSupport
from twin.core.rotating_beam import RotatingBeam

LEFT, WIDTH, HEIGHT = 20, 640, 64


@dataclass(frozen=True)
class Diagram:
    title: str
    curves: dict[str, str]  # by style, as SVG points
    zero: float
    peak: str
    peak_at: float


@dataclass(frozen=True)
class Mark:
    x: float
    width: float
    name: str
    force: str
    is_support: bool


@dataclass(frozen=True)
class Force:
    """On the shaft. Across it, the real part is towards direction 0 and the imaginary 90."""

    name: str
    x: float
    span: float
    across: complex
    along: float
    couple: complex = 0j
    is_support: bool = False


@dataclass(frozen=True)
class ShaftDrawing:
    forces: list[Force]
    segments: list[tuple[float, float, float]]  # left, width and height
    marks: list[Mark]
    diagrams: list[Diagram]
    ticks: list[tuple[float, str]]


def _first(value: Any) -> complex:
    return complex(np.ravel(value)[0])


def forces_on(state: State) -> list[Force]:
    """Every load and reaction, so that a reader can check their balance."""
    assert state.bending is not None
    found = [
        Force(
            "own weight" if name == state.name else f"{name}, weight" if push.is_weight else name,
            push.x,
            push.span,
            _first(push.radial),
            _first(push.axial).real,
            _first(push.couple - push.axial * push.offset),
        )
        for name, push in state.bending.shaft_loads
    ]
    loads = [f for f in found if max(abs(f.across), abs(f.along), abs(f.couple)) > 1e-6]
    return sorted(loads, key=lambda force: force.x) + [
        Force(
            held.name,
            part.on.x,
            0.0,
            _first(on.radial_force),
            _first(on.axial_force).real,
            0j,
            True,
        )
        for part, held in state.related(state.children, ShaftSupport)
        if (on := held.reaction)
    ]


def shear_along(x: u.Array, forces: list[Force]) -> np.ndarray:
    """The sum of the forces before each section. Sections pair up as the ends of stretches."""
    middle = ((x[::2] + x[1::2]) / 2).repeat(2)
    passed = [
        np.clip((x - force.x) / force.span + 0.5, 0, 1) if force.span else middle > force.x
        for force in forces
    ]
    return np.asarray(np.array([force.across for force in forces]) @ np.array(passed))


def shaft_drawing(state: State, system: u.System) -> ShaftDrawing | None:
    shaft, bending = state.part, state.bending
    if not isinstance(shaft, RotatingBeam) or bending is None:
        return None
    scale, x = WIDTH / shaft.total_length, bending.x
    moment = bending.moment[0]
    listed = forces_on(state)
    shear = shear_along(x, listed)

    def diagram(title: str, values: np.ndarray, kind: u.Kind) -> Diagram:
        planes = {"whole": np.abs(values), "level": values.real, "upright": values.imag}
        curves = planes if np.iscomplexobj(values) else {"whole": np.abs(values)}
        low, high = min(0.0, *(c.min() for c in curves.values())), max(np.abs(values).max(), 1e-12)
        y = {style: HEIGHT * (high - curve) / (high - low) for style, curve in curves.items()}
        worst = int(np.abs(values).argmax())
        return Diagram(
            title,
            {
                style: " ".join(
                    f"{LEFT + a * scale:.1f},{b:.1f}" for a, b in zip(x, ys, strict=True)
                )
                for style, ys in y.items()
            },
            HEIGHT * high / (high - low),
            f"{u.show(abs(values[worst]), kind, system)} at {u.show(x[worst], u.LENGTH, system)}",
            LEFT + x[worst] * scale,
        )

    forces: dict[tuple[str, float, float], complex] = {}
    for name, push in bending.shaft_loads:
        if name != state.name:
            key = name, round(push.x, 6), push.span
            forces[key] = forces.get(key, 0) + _first(push.radial)
    marks = [
        Mark(LEFT + at * scale, span * scale, name, u.show(abs(force), u.FORCE, system), False)
        for (name, at, span), force in sorted(forces.items(), key=lambda item: item[0][1])
        if abs(force) > 1e-6
    ]
    marks += [
        Mark(
            LEFT + part.on.x * scale,
            0,
            held.name,
            u.show(float(held.reaction.radial[0]), u.FORCE, system),
            True,
        )
        for part, held in state.related(state.children, ShaftSupport)
        if held.reaction and part.radial
    ]
    thickest = max(diameter for *_, diameter in shaft.segments)
    return ShaftDrawing(
        listed,
        [(LEFT + a * scale, (b - a) * scale, 18 * d / thickest) for a, b, d in shaft.segments],
        marks,
        [
            diagram("Shear", shear, u.FORCE),
            diagram("Bending moment", moment, u.TORQUE),
            diagram("Torque", bending.torque[0], u.TORQUE),
            diagram("Deflection", bending.deflection[0], u.LENGTH),
        ],
        [
            (LEFT + at * scale, u.show(at, u.LENGTH, system))
            for at in np.linspace(0, shaft.total_length, 6)
        ],
    )
