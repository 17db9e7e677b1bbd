import math

import pytest

from tests.helpers import checked, failed, line, on
from twin.parts.loads.drilling import tool_life


def drill(speed, at=0, **fields):
    return checked(line(speed, drill={"type": "drilling", "on": on(at), **fields}))


def test_iscar_example(published):
    speed = 200_000 / (math.pi * 22)
    fields = {
        "diameter": "22 mm",
        "feed": "0.15 mm/rev",
        "specific_cutting_force": "2200 MPa",
        "point_angle": "180 deg",
    }
    result = drill(speed, depth="35 mm", **fields)["drill"]
    feed_rate = 35 / result["hole_time_s"] * 60
    for quantity, theirs, ours in [
        ("speed, rpm", 2894, result["speed_rpm"]),
        ("feed rate, mm/min", 434, feed_rate),
        ("removal, cm³/min", 165, feed_rate * math.pi * 11**2 / 1000),
        ("power at 75 % efficiency, kW", 8.06, result["power_kW"] / 0.75),
        ("torque, N·m", 20, result["torque_Nm"]),
        ("thrust, N", 2286, result["thrust_N"]),
        ("time, min", 0.08, result["hole_time_s"] / 60),
    ]:
        published("Iscar catalogue", quantity, theirs, ours)
    assert failed(result) == {"cutting speed"}


def test_taylor(published):
    published(
        "Taylor example", "tool life, min", 5.06, tool_life(60, 300, 200, 0.25) / 60, rel=1e-3
    )
    result = drill(
        34_000 / (math.pi * 10) / 1.5,
        diameter="10 mm",
        feed="0.1 mm",
        tool_life="1 h",
        taylor_exponent=0.25,
    )
    assert result["drill"]["life_h"] == pytest.approx(1.5**4)


@pytest.mark.parametrize("at", [0, 1000])
def test_kienzle_by_hand(at):
    parts = drill(400, at, diameter="20 mm", feed="0.2 mm/rev", material="cast iron")
    sine = math.sin(math.radians(59))
    kc = 1150 * (0.1 * sine) ** -0.2
    assert parts["drill"]["torque_Nm"] == pytest.approx(kc * 0.2 * 400 / 8000)
    assert parts["a"]["axial_load_N"] == pytest.approx(0.63 * kc * 0.2 * 10 * sine)
