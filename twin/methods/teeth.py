"""Strength of gear teeth: Lewis, and pitting and root fatigue after ISO 6336."""

from dataclasses import dataclass

import numpy as np

from twin import units as u
from twin.catalog.materials import POISSON
from twin.catalog.tables import columns
from twin.methods import formula_types as s
from twin.methods.trace import formula, record_value
from twin.units import Array, MPa, Real, cSt, deg, mm, um

_PITTING, _ROOT = "ISO 6336-2", "ISO 6336-3"
_LONGEST, _LAST_FACTOR = 1e10, 0.85
_SPUR_K1 = {5: 7.5, 6: 14.9, 7: 26.8, 8: 39.1, 9: 52.8, 10: 76.6, 11: 102.6}


@dataclass(frozen=True)
class LifeCurve:
    """Stress against cycles: straight on log axes from the static point to the knee and on."""

    static_cycles: float
    static: float
    knee_cycles: float
    knee: float

    def _logs(self) -> tuple[Array, Array]:
        cycles = [self.static_cycles, self.knee_cycles, _LONGEST]
        return np.log(cycles), np.log([self.static, self.knee, _LAST_FACTOR * self.knee])

    def strength(self, cycles: Real) -> Array:
        return np.asarray(np.exp(np.interp(np.log(np.maximum(cycles, 1)), *self._logs())))

    def cycles(self, stress: Real) -> Array:
        """Endless below the curve's end; above its static point, the first slope goes on."""
        cycles, strength = self._logs()
        level = np.log(np.maximum(stress, 1))
        slope = (cycles[1] - cycles[0]) / (strength[1] - strength[0])
        log = np.interp(level, strength[::-1], cycles[::-1], left=np.inf)
        return np.asarray(np.maximum(np.exp(log + slope * np.maximum(level - strength[0], 0)), 1))


@formula("Tangential force", "F_t", u.FORCE)
def tangential_force(T: s.Torque, d: s.Length) -> s.Result:
    return 2 * T / d


@formula("Pitch-line speed", "v", u.VELOCITY)
def pitch_speed(n: s.Speed, d: s.Length) -> s.Result:
    return n * d / 2


def lewis_form_factor(teeth: float) -> float:
    table = columns(__file__, "lewis_factors")
    value = float(np.interp(teeth, table["teeth"], table["Y"]))
    return record_value("Lewis form factor", "Y", value, source="Sularso, table 6.5")


def barth_factor(speed: Real) -> Array:
    factor = np.select(
        [speed < 10, speed < 20], [3 / (3 + speed), 6 / (6 + speed)], 5.5 / (5.5 + np.sqrt(speed))
    )
    return record_value("Speed factor", "f_v", factor, source="Barth")


@formula("Lewis stress", "sigma_b", u.STRESS, "Sularso, chapter 6")
def lewis_stress(F_t: s.Force, b: s.Length, m: s.Length, Y: s.Number, f_v: s.Number) -> s.Result:
    return F_t / (b * m * Y * f_v)


def dynamic_factor(
    quality: int, line_load: Real, speed: Real, teeth: float, ratio: float
) -> tuple[Array, Array]:
    """Kv of a spur pair, which errs on the safe side for a helical one; and its speed measure."""
    measure = np.asarray(speed * teeth / 100 * np.sqrt(ratio**2 / (1 + ratio**2)))
    return 1 + (_SPUR_K1[quality] / np.maximum(line_load * mm, 100) + 0.0193) * measure, measure


@formula("Zone factor", "Z_H", u.NUMBER, _PITTING)
def zone_factor(beta_b: s.Angle, alpha_t: s.Angle, alpha_w: s.Angle) -> s.Result:
    return np.sqrt(2 * np.cos(beta_b) / (np.cos(alpha_t) ** 2 * np.tan(alpha_w)))


@formula("Elasticity factor, in √MPa", "Z_E", u.NUMBER, _PITTING)
def elasticity_factor(E_1: s.Stress, E_2: s.Stress, nu: s.Number = POISSON) -> s.Result:
    return np.sqrt(1 / (np.pi * (1 - nu**2) * (MPa / E_1 + MPa / E_2)))


@formula("Contact ratio factor", "Z_eps", u.NUMBER, _PITTING)
def contact_ratio_factor(eps_a: s.Number, eps_b: s.Number) -> s.Result:
    return np.sqrt((4 - eps_a) / 3 * (1 - eps_b) + eps_b / eps_a)


@formula("Nominal contact stress", "sigma_H0", u.STRESS, _PITTING)
def nominal_contact_stress(
    Z_H: s.Number,
    Z_E: s.Number,
    Z_eps: s.Number,
    beta: s.Angle,
    F_t: s.Force,
    d_1: s.Length,
    b: s.Length,
    i: s.Number,
) -> s.Result:
    return Z_H * Z_E * Z_eps * np.sqrt(F_t * (i + 1) / (d_1 * b * i * np.cos(beta)) * MPa)


@formula("Contact stress", "sigma_H", u.STRESS, _PITTING)
def contact_stress(
    Z_B: s.Number, sigma_H0: s.Stress, K_A: s.Number, K_v: s.Number, K_Hb: s.Number, K_a: s.Number
) -> s.Result:
    return Z_B * sigma_H0 * np.sqrt(K_A * K_v * K_Hb * K_a)


def _film_constant(limit: float) -> float:
    return float(np.interp(limit / MPa, [850, 1200], [0.83, 0.91]))


def lubricant_factor(limit: float, viscosity: float) -> float:
    c = _film_constant(limit)
    return record_value(
        "Lubricant factor", "Z_L", c + 4 * (1 - c) / (1.2 + 134 * cSt / viscosity) ** 2
    )


def speed_factor(limit: float, speed: float) -> float:
    c = _film_constant(limit) + 0.02
    return record_value("Speed factor", "Z_v", c + 2 * (1 - c) / float(np.sqrt(0.8 + 32 / speed)))


def roughness_factor(limit: float, roughness: float, curvature_radius: float) -> float:
    relative = roughness / um * (10 * mm / curvature_radius) ** (1 / 3)
    exponent = np.interp(limit / MPa, [850, 1200], [0.15, 0.08])
    return record_value("Roughness factor", "Z_R", float((3 / relative) ** exponent))


@formula("Face load factor at the root", "K_Fb", u.NUMBER, "ISO 6336-1")
def root_face_factor(K_Hb: s.Number, r: s.Number) -> s.Result:
    return K_Hb ** (r**2 / (1 + r + r**2))


@formula("Helix factor", "Y_beta", u.NUMBER, _ROOT)
def helix_factor(eps_b: s.Number, beta: s.Angle) -> s.Result:
    return 1 - eps_b * np.minimum(beta, 30 * deg) / (120 * deg)


@formula("Root stress", "sigma_F", u.STRESS, _ROOT)
def root_stress(
    F_t: s.Force,
    b: s.Length,
    m: s.Length,
    Y_F: s.Number,
    Y_S: s.Number,
    Y_beta: s.Number,
    K_A: s.Number,
    K_v: s.Number,
    K_Fb: s.Number,
    K_a: s.Number,
) -> s.Result:
    return F_t / (b * m) * Y_F * Y_S * Y_beta * K_A * K_v * K_Fb * K_a


@formula("Safety factor", "S", u.NUMBER)
def safety(sigma_G: s.Stress, sigma: s.Stress) -> s.Result:
    return sigma_G / sigma
