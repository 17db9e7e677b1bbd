"""Strength and bending life of wire rope: EN 12385, Feyrer, Rudenko and ISO 4301."""

import math

import numpy as np

from twin import units as u
from twin.catalog.tables import columns
from twin.methods import formula_types as s
from twin.methods.trace import formula, record_value
from twin.units import Array, MPa, Real, hour, kgf, mm

_FEYRER, _RUDENKO = "Feyrer, Wire Ropes", "Rudenko, Materials Handling Equipment"
RUDENKO_DISCARD = 2.5  # bends to break over bends to discard
_HOURS = (200, 400, 800, 1600, 3200, 6300, 12500, 25000, 50000, 100000)
# Reverse bends from simple ones, for the life that 90 % reach. Not confirmed in a source.
REVERSE = {"break": (6.680, 0.618, 0.424), "discard": (2.670, 0.671, 0.499)}


@formula("Least breaking force", "F_min", u.FORCE, "EN 12385-4")
def breaking_force(K: s.Number, d: s.Length, R: s.Stress) -> s.Result:
    return K * d**2 * R


@formula("Efficiency of the reeving", "eta", u.NUMBER)
def reeving_efficiency(eta_s: s.Number, i: s.Number, guides: s.Number) -> s.Result:
    return (1 - eta_s**i) / (i * (1 - eta_s)) * eta_s**guides


@formula("Rope pull", "S", u.FORCE)
def rope_pull(Q: s.Force, falls: s.Number, eta: s.Number) -> s.Result:
    return Q / (falls * eta)


@formula("Safety against breaking", "Z_p", u.NUMBER, "ISO 4308-1")
def rope_safety(F_min: s.Force, S: s.Force) -> s.Result:
    return F_min / S


@formula("Size factor", "f_d", u.NUMBER, _FEYRER)
def size_factor(d: s.Length) -> s.Result:
    return 0.52 / ((d / (16 * mm)) ** 0.3 - 0.48)


@formula("Length factor", "f_L", u.NUMBER, _FEYRER)
def length_factor(l: s.Length, d: s.Length) -> s.Result:
    return 1.49 / (2.49 - ((l / d - 2.5) / 57.5) ** -0.14)


@formula("Simple bends endured", "N", u.NUMBER, _FEYRER)
def feyrer_bends(
    b_0: s.Number,
    b_1: s.Number,
    b_2: s.Number,
    b_3: s.Number,
    D: s.Length,
    d: s.Length,
    S: s.Force,
    R: s.Stress,
    f: s.Number,
) -> s.Result:
    return f * 10 ** (
        b_0
        + (b_1 + b_3 * np.log10(D / d))
        * (np.log10(S / d**2 / MPa) - 0.4 * np.log10(R / (1770 * MPa)))
        + b_2 * np.log10(D / d)
    )


@formula("Reverse bends endured", "N_rev", u.NUMBER, _FEYRER)
def reverse_bends(
    a_0: s.Number, a_1: s.Number, a_2: s.Number, N: s.Number, D: s.Length, d: s.Length
) -> s.Result:
    return np.minimum(a_0 * N**a_1 * (D / d) ** a_2, N)


def donandt_force(area: float, grade: float, ratio: float) -> float:
    """Above it a rope's life collapses; the 1 % limit of a fibre-core rope, used for all."""
    return area * grade * (0.62 - 4.1 / ratio)


@formula("Rope stress", "sigma", u.STRESS, _RUDENKO)
def rudenko_stress(S: s.Force, d: s.Length) -> s.Result:
    return S / (np.pi / 4 * (d / 1.5) ** 2)


@formula("Rudenko's factor", "m", u.NUMBER, _RUDENKO)
def rudenko_factor(
    D: s.Length, d: s.Length, sigma: s.Stress, C: s.Number, C_1: s.Number
) -> s.Result:
    return D / d / (sigma / (kgf / mm**2) * C * C_1)


def rudenko_size_factor(diameter: float) -> float:
    table = columns(__file__, "rudenko_sizes")
    band = int(np.searchsorted(table["up_to"][:-1], diameter / mm - 1e-6))
    return float(table["C1"][band])


def rudenko_bends(m: Real) -> Array:
    """To break. Past the table's end this is a lower bound; before its start it falls to zero."""
    table = columns(__file__, "rudenko_bends")
    bends = 1000 * np.interp(m, np.append(0, table["m"]), np.append(0, table["z"]))
    return record_value("Bends to break", "z", np.asarray(bends), source="Rudenko, table 11")


@formula("Groove pressure", "p", u.STRESS)
def groove_pressure(S: s.Force, D: s.Length, d: s.Length) -> s.Result:
    return 2 * S / (D * d)


def mechanism_class(spectrum_factor: float, seconds: float) -> int:
    """The M number of ISO 4301-1; 9 is past the table."""
    load = 1 + sum(spectrum_factor > limit for limit in (0.125, 0.25, 0.5))
    use = sum(seconds / hour > limit for limit in _HOURS)
    return min(max(use + load - 2, 1), 9)


def weibull_shape(log_median_over_tenth: float) -> float:
    """Of the Weibull through a median life and the life that 90 % reach."""
    return math.log10(math.log(0.5) / math.log(0.9)) / log_median_over_tenth
