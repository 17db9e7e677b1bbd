"""Preloaded bolts that clamp two parts together."""

from typing import Annotated, Any

import numpy as np

from twin import units as u
from twin.core.assessment import Assessment
from twin.core.failure import FailureMode
from twin.core.part import State
from twin.core.sizes import DesignVariables, Size, SizeSeries
from twin.core.solids import solids_beside
from twin.errors import InputError
from twin.methods import formula_types as s
from twin.methods.fatigue import SNCurve
from twin.methods.trace import formula, record_value
from twin.parts.fasteners.catalogue import BOLT_CLASSES, BOLTS, NamedBolt, NamedBoltClass
from twin.parts.fasteners.standalone import Standalone
from twin.reliability.distribution import LifeDistribution
from twin.schema import Count, Efficiency, Factor, Force, Length, Pull, Rate, Table, any_sign, field
from twin.units import Array, MPa, Real, mm


@formula("Tightening torque", "T_A", u.TORQUE, "Shigley, chapter 8")
def tightening_torque(K: s.Number, F_i: s.Force, d: s.Length) -> s.Result:
    """Return the torque that gives the preload `F_i`, with the nut factor `K`."""
    return K * F_i * d


@formula("Slip force", "F_s", u.FORCE)
def slip_force(mu: s.Number, z: s.Number, F_i: s.Force, C: s.Number, P: s.Force) -> s.Result:
    """Return the shear force at which a joint of `z` bolts slips, under the tension `P`."""
    return mu * np.maximum(z * F_i - (1 - C) * P, 0)


@formula("Stress in a bolt", "sigma", u.STRESS, "Shigley, chapter 8")
def bolt_stress(F_i: s.Force, C: s.Number, P: s.Force, z: s.Number, A_s: s.Area) -> s.Result:
    """Return the tensile stress in a bolt, which takes its full share once the joint opens."""
    return np.maximum(F_i + C * P / z, P / z) / A_s


@formula("Endurance amplitude of the thread", "sigma_A", u.STRESS, "VDI 2230")
def thread_endurance(d: s.Length) -> s.Result:
    """Return the endurance limit of a thread of nominal diameter `d`, as a stress amplitude."""
    return 0.85 * (150 / (d / mm) + 45) * MPa


class BoltSizes(SizeSeries[Any]):
    """The catalogue's bolts, from a minimum diameter upwards."""

    def __init__(self, minimum: float = 0.0) -> None:
        self.initial, self._minimum = {"bolt": "M8"}, minimum

    def candidates(self, part: Any, variables: DesignVariables) -> list[Size]:
        rows = sorted(BOLTS.rows, key=lambda row: row.diameter)
        return [{"bolt": row} for row in rows if row.diameter >= self._minimum]

    def metric(self, part: Any) -> float:
        return float(part.bolt.stress_area)


class Bolting(Table):
    """A set of identical preloaded bolts that transmit shear by friction."""

    bolt: NamedBolt = field('bolt size, such as "M10"')
    count: Count = field("number of bolts", 4, assumed=True)
    property_class: NamedBoltClass = field("property class, such as 8.8", "8.8", assumed=True)
    preload: Force | None = field("preload of each bolt. Default: 75 % of its proof load", None)
    friction: Efficiency = field(
        "coefficient of friction between the clamped faces", 0.15, assumed=True
    )
    nut_factor: Factor = field(
        "nut factor: tightening torque / (preload x diameter)", 0.2, assumed=True
    )
    slip_safety: Factor = field("minimum ratio of slip force to shear force", 1.5, assumed=True)

    def report_preload(self, assessment: Assessment) -> float:
        """Report the preload, clamp force and tightening torque. Return one bolt's preload."""
        area = record_value("Stress area", "A_s", self.bolt.stress_area, u.AREA, "ISO 898-1")
        preload = assessment.value_or_default(
            "preload", self.preload, 0.75 * self.property_class.proof_stress * area, u.FORCE
        )
        assessment.add_result("preload", record_value("Preload", "F_i", preload, u.FORCE), u.FORCE)
        assessment.add_result("clamp_force", self.count * preload, u.FORCE)
        assessment.add_result(
            "tightening_torque",
            tightening_torque(self.nut_factor, preload, self.bolt.diameter),
            u.TORQUE,
        )
        return preload

    def check_slip(
        self,
        assessment: Assessment,
        preload: float,
        shear: Real,
        pull: Real = 0.0,
        share: float = 0.0,
    ) -> Array:
        """Check for slip and against the proof stress, and return the slip force.

        `pull` is the external tension on the joint, and `share` the part of it that reaches the
        bolts.
        """
        grip = slip_force(self.friction, self.count, preload, share, pull)
        stress = bolt_stress(preload, share, pull, self.count, self.bolt.stress_area)
        remedy = "Use more or larger bolts, or a higher property class."
        assessment.add_result("slip_force", grip, u.FORCE)
        assessment.at_least("slip", grip, self.slip_safety * shear, u.FORCE, remedy)
        assessment.at_most(
            "proof stress", stress, self.property_class.proof_stress, u.STRESS, remedy
        )
        assessment.overload("its bolts break", stress > self.property_class.tensile_strength)
        return np.asarray(grip)


class BoltedJoint(Bolting, Standalone):
    """A joint clamped by preloaded bolts, under tension, shear and torque.

    The bolts share the loads equally. Prying and bending of the joint are ignored.
    """

    tension: Pull = field("maximum force that pulls the joint apart", 0, varies=True)
    min_tension: Pull = field("minimum force that pulls the joint apart", 0, varies=True)
    cycle_rate: Rate | None = field(
        "frequency of the load cycles between `min_tension` and `tension`", None, varies=True
    )
    shear: Pull = field("shear force across the joint", 0, varies=True)
    torque: Annotated[float, any_sign(u.TORQUE)] = field(
        "torque in the plane of the joint", 0, varies=True
    )
    bolt_circle: Length | None = field("diameter of the bolt circle", None)
    grip: Length | None = field("clamped thickness, for the solids", None)
    load_share: Efficiency = field(
        "share of the external tension that reaches the bolts", 0.25, assumed=True
    )
    weibull_shape: Factor = field("Weibull shape of the fatigue life", 3.0)

    catalogues = (BOLTS, BOLT_CLASSES)
    solids = solids_beside(__name__)
    sizes = BoltSizes()

    def assess(self, state: State, assessment: Assessment) -> None:
        if self.bolt_circle is None and state["torque"].any():
            raise InputError(
                "missing. Add it, because the joint carries a torque.", ("bolt_circle",)
            )
        preload, tension, area = (
            self.report_preload(assessment),
            state["tension"],
            self.bolt.stress_area,
        )
        shear = state["shear"] + 2 * np.abs(state["torque"]) / (self.bolt_circle or 1.0)
        grip = self.check_slip(assessment, preload, shear, tension, self.load_share)
        if self.bolt_circle:
            assessment.add_result("slip_torque", grip * self.bolt_circle / 2, u.TORQUE)
        assessment.set_main_load("Tension", tension, u.FORCE, True)
        assessment.at_most(
            "separation",
            1.2 * (1 - self.load_share) * tension,
            self.count * preload,
            u.FORCE,
            "The joint opens. Increase the preload or add bolts.",
        )
        high, low = (
            bolt_stress(preload, self.load_share, p, self.count, area)
            for p in (tension, np.minimum(state["min_tension"], tension))
        )
        limit, cycle_rate = thread_endurance(self.bolt.diameter), np.nan_to_num(state["cycle_rate"])
        if np.isnan(state["cycle_rate"]).all():
            assessment.skip("fatigue of its swing", "cycle_rate")
        assessment.at_most(
            "stress amplitude",
            1.2 * (high - low) / 2,
            limit,
            u.STRESS,
            "Use more or larger bolts.",
            cycle_rate > 0,
        )
        # VDI 2230: the S-N curve has a slope of 3, whatever the mean stress.
        curve = SNCurve(limit * 2000 ** (1 / 3), limit, np.inf, 2e6)
        mode = FailureMode(
            "bolt fatigue",
            method="stress amplitude in the thread, with no damage below the endurance limit at "
            "2·10⁶ cycles",
            source="after VDI 2230",
            validity="lives of 10,000 cycles or more",
            distribution=LifeDistribution(self.weibull_shape, reliability=0.99),
            remedy="More or larger bolts, or a smaller load range, lower the stress amplitude.",
            is_fatigue=True,
        )
        cycles = curve.cycles((high - low) / 2, 0.0)
        if np.isfinite(cycles).any():
            assessment.record_defaults(self, "weibull_shape")
        assessment.add_damage_rate(mode, cycle_rate / cycles, cycles < 1e4)
        assessment.add_stress_history(mode, high, curve)
