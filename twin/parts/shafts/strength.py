"""Whether a shaft is strong enough: sizing stress, yield and fatigue at its worst section."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.failure import FailureMode
from twin.core.loads import ShaftSolution
from twin.core.location import NEAR
from twin.core.part import State
from twin.core.rotating_beam import RotatingBeam
from twin.core.state import divide
from twin.methods import fatigue
from twin.methods.trace import record_heading, record_value, recording
from twin.parts.shafts.keyway import Keyway
from twin.reliability.distribution import LifeDistribution
from twin.schema import Choice, Factor, field
from twin.units import Array


class ShaftStrength(RotatingBeam):
    """The factors and safety margins of a shaft's strength checks."""

    finish: Choice[Literal["ground", "machined", "hot_rolled", "forged"]] = field(
        "surface finish", "machined", assumed=True
    )
    bending_factor: Factor = field("shock and fatigue factor in bending, Km", 1.5, assumed=True)
    torsion_factor: Factor = field("shock factor in torsion, Kt", 1.0, assumed=True)
    sf1: Factor = field(
        "ratio of tensile strength to torsional fatigue strength, Sf1", 6.0, assumed=True
    )
    sf2: Factor = field(
        "minimum allowance for notches, Sf2. A notch's own factor applies where it is higher",
        1.3,
        assumed=True,
    )
    keyway_factor: Factor = field("allowance Sf2 at a keyway (Sularso's α)", 2.8, assumed=True)
    fatigue_safety: Factor = field("minimum Goodman safety factor", 1.3, assumed=True)
    yield_safety: Factor = field("minimum safety factor against yield", 1.5, assumed=True)
    weibull_shape: Factor = field("Weibull shape of the fatigue life", 3.0)


@dataclass(frozen=True)
class Notches:
    """The notch factors at each section: Sf2 for sizing, Kf in bending and Kfs in torsion."""

    sizing: Array
    bending: Array
    torsion: Array


def check_strength(
    shaft: ShaftStrength,
    state: State,
    assessment: Assessment,
    bending: ShaftSolution,
    keyways: list[Keyway],
) -> None:
    """Check a shaft's sizing stress, yield and fatigue, and report its fatigue damage."""
    notches = _notches(shaft, bending, keyways)
    loads = (np.abs(bending.moment), np.abs(bending.torque), np.abs(bending.tension))
    _sizing(shaft, assessment, bending, loads, notches)
    _fatigue(shaft, state, assessment, bending, loads, notches)


def _notches(shaft: ShaftStrength, bending: ShaftSolution, keyways: list[Keyway]) -> Notches:
    x, strength = bending.x, shaft.material.tensile_strength
    factors = np.ones((3, x.size))
    factors[0] = shaft.sf2

    def add_notch(where: u.Flags, sizing: float, kt: float, kts: float, radius: float) -> None:
        kf = fatigue.notch_factor(kt, radius, strength, torsion=False)
        kfs = fatigue.notch_factor(kts, radius, strength, torsion=True)
        factors[:, where] = np.maximum(factors[:, where], [[sizing], [kf], [kfs]])

    for at, small, large, radius in shaft.shoulders():
        kt, kts = fatigue.shoulder_factors(small, large, radius)
        add_notch((np.abs(x - at) < NEAR) & (bending.diameter == small), kts, kt, kts, radius)
    for key in keyways:
        inside = (x > key.start - NEAR) & (x < key.end + NEAR) & (bending.diameter == key.diameter)
        corner = fatigue.KEYWAY_CORNER * key.diameter
        add_notch(
            inside, shaft.keyway_factor, fatigue.KEYWAY_BENDING, fatigue.KEYWAY_TORSION, corner
        )
    return Notches(*factors)


def _sizing(
    shaft: ShaftStrength,
    assessment: Assessment,
    bending: ShaftSolution,
    loads: tuple[Array, Array, Array],
    notches: Notches,
) -> None:
    def evaluate(M: Array, T: Array, F: Array, d: Array, sf2: Array) -> tuple[Array, Array, Array]:
        k = shaft.bore / d
        torque = fatigue.equivalent_torque(
            shaft.bending_factor, M, shaft.torsion_factor, T, F, d, k
        )
        allowed = fatigue.allowed_shear(shaft.material.tensile_strength, shaft.sf1, sf2)
        return fatigue.shear_stress(torque, d, k), allowed, torque

    with recording(None):
        stress, allowed, _ = evaluate(*loads, bending.diameter, notches.sizing)
    record_heading("Sizing stress at the worst section")
    x, M, T, F, d, sf2 = at_worst(
        stress / allowed, bending.x, *loads, bending.diameter, notches.sizing
    )
    _record_section(x, M, T, F)
    stress, allowed, torque = evaluate(M, T, F, d, record_value("Notch allowance", "Sf_2", sf2))
    assessment.add_result("sizing_stress", stress, u.STRESS)
    assessment.add_result("sizing_stress_at", x, u.LENGTH)
    assessment.add_result(
        "needed_diameter", fatigue.needed_diameter(torque, allowed, shaft.bore / d), u.LENGTH
    )
    assessment.at_most(
        "sizing stress", stress, allowed, u.STRESS, "Use a thicker shaft or a stronger steel."
    )


def _fatigue(
    shaft: ShaftStrength,
    state: State,
    assessment: Assessment,
    bending: ShaftSolution,
    loads: tuple[Array, Array, Array],
    notches: Notches,
) -> None:
    strength, thicker = shaft.material.tensile_strength, "Use a thicker shaft or larger fillets."

    def evaluate(
        M: Array, T: Array, F: Array, d: Array, kf: Array, kfs: Array
    ) -> tuple[Array, ...]:
        surface = fatigue.surface_factor(*fatigue.FINISHES[shaft.finish], strength)
        limit = fatigue.endurance_limit(
            surface, fatigue.size_factor(d), fatigue.reliability_factor(0.99), strength
        )
        amplitude = fatigue.bending_amplitude(kf, M, d, shaft.bore / d)
        mean = fatigue.mean_stress(kf, F, kfs, T, d, shaft.bore / d)
        return fatigue.goodman(amplitude, limit, mean, strength), amplitude, mean, limit

    sections = (*loads, bending.diameter, notches.bending, notches.torsion)
    with recording(None):
        utilisation, amplitude, mean, limits = evaluate(*sections)
    histories = _non_rotating_stresses(state, bending, notches, amplitude, mean, limits)
    # Bending and axial stress act on the same fibre, so they add before torsion joins them.
    axial = notches.bending * loads[2] / (np.pi * (bending.diameter**2 - shaft.bore**2) / 4)
    peak = np.sqrt(amplitude**2 + 2 * amplitude * axial + mean**2).max(axis=1)
    assessment.overload("it yields", peak > (shaft.material.yield_strength or strength))
    assessment.at_least(
        "yield safety",
        divide(shaft.material.yield_strength or strength, peak, np.inf),
        shaft.yield_safety,
        u.NUMBER,
        thicker,
    )
    record_heading("Fatigue at the worst section")
    x, M, T, F, d, kf, kfs = at_worst(utilisation, bending.x, *sections)
    _record_section(x, M, T, F)
    record_value("Notch factor in bending", "K_f", kf, source="Peterson and Neuber")
    record_value("Notch factor in torsion", "K_fs", kfs, source="Peterson and Neuber")
    utilisation, amplitude, mean, limit = evaluate(M, T, F, d, kf, kfs)
    safety = divide(1.0, utilisation, np.inf)
    assessment.add_result("fatigue_safety", safety)
    assessment.add_result("fatigue_safety_at", x, u.LENGTH)
    assessment.at_least(
        "fatigue safety", safety, shaft.fatigue_safety, u.NUMBER, thicker, state.moving
    )
    cycles = fatigue.steel_curve(limit, strength).cycles(amplitude, mean)
    if np.isfinite(cycles).any():
        assessment.record_defaults(shaft, "weibull_shape")
    mode = FailureMode(
        "shaft fatigue",
        method="rotating bending with steady torque, by the Goodman criterion; "
        "no damage below the endurance limit",
        source="Shigley, chapters 6 and 7",
        validity="steel, at 1,000 cycles or more",
        distribution=LifeDistribution(shaft.weibull_shape, reliability=0.99),
        remedy="A thicker shaft, larger fillets or a smaller load range lower the stress.",
        is_fatigue=True,
    )
    not_steel = shaft.material.elastic_modulus < 180e9
    assessment.warn(
        "The shaft's fatigue strength is calculated as for steel, "
        "which overestimates it for this material.",
        not_steel,
    )
    assessment.add_damage_rate(
        mode, np.abs(state.speed) / u.rev / cycles, (cycles < 1e3) | not_steel
    )
    for stress in histories:
        assessment.add_stress_history(
            mode, stress, fatigue.steel_curve(float(limits.max()), strength)
        )


def _non_rotating_stresses(
    state: State,
    bending: ShaftSolution,
    notches: Notches,
    amplitude: Array,
    mean: Array,
    limits: Array,
) -> tuple[Array, Array]:
    """Return the signed stresses that rotation does not reverse, for rainflow counting.

    The first is from torque with axial force, and the second from bending at rest. Each is that of
    the worst section, scaled to the endurance limit of the thinnest.
    """
    amplitude, mean = (stress * (limits.max() / limits) for stress in (amplitude, mean))
    parts = (bending.torque, bending.tension, bending.diameter, notches.bending, notches.torsion)
    von_mises, T, F, d, kf, kfs = at_worst(mean, mean, *parts)
    # The von Mises stress takes the sign of its larger component.
    mostly_torsion = np.sqrt(3) * 4 * kfs * np.abs(T) > kf * np.abs(F) * d
    amplitude, horizontal, vertical = at_worst(
        amplitude, amplitude, bending.moment.real, bending.moment.imag
    )
    side = np.sign(np.where(np.abs(horizontal) > np.abs(vertical), horizontal, vertical))
    return von_mises * np.sign(np.where(mostly_torsion, T, F)), np.where(
        state.moving, 0.0, amplitude * side
    )


def at_worst(utilisation: Array, *columns: Array) -> list[Array]:
    """Return each column's value at the section of maximum utilisation, for each point."""
    worst = np.arange(len(utilisation)), utilisation.argmax(axis=1)
    return [np.broadcast_to(column, utilisation.shape)[worst] for column in columns]


def _record_section(x: Array, moment: Array, torque: Array, tension: Array) -> None:
    record_value("Position", "x", x, u.LENGTH)
    record_value("Bending moment", "M", moment, u.TORQUE, "beam statics")
    record_value("Torque", "T", torque, u.TORQUE)
    record_value("Axial force", "F", tension, u.FORCE)
