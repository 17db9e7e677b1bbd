"""Members in compression."""

import numpy as np

from twin import units as u
from twin.methods import formula_types as s
from twin.methods.trace import formula


@formula("Buckling stress", "sigma_cr", u.STRESS, "Euler and Johnson")
def buckling_stress(S_y: s.Stress, E: s.Stress, slenderness: s.Number) -> s.Result:
    """Return the critical stress: Johnson's parabola for short columns and Euler's for long ones.

    `slenderness` is the effective length over the radius of gyration.
    """
    return np.where(
        slenderness**2 < 2 * np.pi**2 * E / S_y,
        S_y - (S_y * slenderness / (2 * np.pi)) ** 2 / E,
        np.pi**2 * E / slenderness**2,
    )
