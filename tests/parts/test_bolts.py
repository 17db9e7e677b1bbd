import math

import pytest

from tests.helpers import check_named, failed, refusal
from twin.calc.element import calc

BOOK = "Firdausi, textbook"
PRELOAD = 0.75 * 580 * 57.99  # of an M10 in class 8.8


def joint(**values):
    return calc("bolted_joint", {"bolt": "M10"} | values).part.to_dict()


def test_the_textbooks_friction_joint(published):
    preload = 0.6 * 390 * math.pi / 4 * 8.16**2
    part = joint(count=8, preload=f"{preload} N", friction=0.15, bolt_circle="200 mm")
    published(BOOK, "clamp force, N", 97849, part["clamp_force_N"])
    published(BOOK, "slip force, N", 14677, part["slip_force_N"])
    assert part["slip_torque_Nm"] == pytest.approx(1468, abs=1)  # the book misprints 1,223


@pytest.mark.parametrize(("bolt", "area"), [("M6", 20.1), ("m10", 58.0), ("M20", 245)])
def test_preload_is_three_quarters_of_the_proof_load(published, bolt, area):
    part = joint(bolt=bolt, property_class=10.9)
    published("ISO 898-1", f"stress area of {bolt}, mm²", area, part["preload_N"] / (0.75 * 830))


def test_a_joint_in_tension_and_shear():
    part = joint(tension="40 kN", shear="5 kN", torque="100 N*m", bolt_circle="100 mm")
    assert part["tightening_torque_Nm"] == pytest.approx(0.2 * PRELOAD * 0.01, rel=1e-3)
    slip = check_named(part, "slip")
    assert slip["value"] == pytest.approx(0.15 * (4 * PRELOAD - 30000), rel=1e-3)
    assert slip["limit"] == pytest.approx(1.5 * (5000 + 2000))
    stress = check_named(part, "proof stress")["value"]
    assert stress == pytest.approx((PRELOAD + 2500) / 57.99, rel=1e-3)


def test_once_it_opens_the_bolts_take_the_whole_tension():
    part = joint(tension="200 kN", shear="1 N")
    assert check_named(part, "proof stress")["value"] == pytest.approx(50000 / 57.99, rel=1e-3)
    assert failed(part) == {"slip", "proof stress", "separation"} and part["overloads"]


def test_fatigue_follows_the_cube_of_the_amplitude():
    amplitude = 0.25 * 120000 / 4 / 2 / 57.99  # 64.7 MPa, against 0.85 x (150/10 + 45) = 51
    part = joint(property_class=12.9, tension="120 kN", cycle_rate="1 Hz")
    assert part["life_h"] == pytest.approx(2e6 * (51 / amplitude) ** 3 / 3600, rel=2e-3)
    assert joint(tension="60 kN", cycle_rate="1 Hz")["life_h"] is None


def test_a_torque_needs_a_bolt_circle():
    assert "bolt_circle: missing" in refusal(joint, torque="1 N*m")


def test_a_flange_coupling():
    values = {"bolt": "M10", "bolt_circle": "120 mm", "thickness": "18 mm", "speed": "500 rpm"}
    result = calc("flange_coupling", values | {"torque": "400 N*m"})
    part = result.part.to_dict()
    assert part["slip_torque_Nm"] == pytest.approx(0.15 * 4 * PRELOAD * 0.06, rel=1e-3)
    assert check_named(part, "slip")["limit"] == pytest.approx(1.5 * 600 / 0.06)
    assert check_named(part, "bolt shear")["value"] == pytest.approx(5000 / 57.99, rel=1e-3)
    (hub,) = (step.arguments["C"] for step in result.assessment.steps if step.symbol == "tau_F")
    shear = 600 / (hub / 2) / (math.pi * hub * 0.018)  # the force at the hub, over its girth
    assert check_named(part, "flange shear")["value"] == pytest.approx(shear / 1e6)
    assert not failed(part)
    assert failed(calc("flange_coupling", values | {"torque": "410 N*m"}).part.to_dict()) == {
        "slip"
    }
