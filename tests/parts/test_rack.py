import math

import pytest

from tests.helpers import (
    bearing,
    checked,
    failed,
    on,
    shaft,
)


def test_a_hand_lever_and_a_rack():
    rack = {"module": "2 mm", "teeth": 20, "face_width": "20 mm", "stroke": "100 mm"}
    parts = {
        "lever": {"type": "hand_lever", "on": on(0), "radius": "200 mm", "speed": "10 rpm"},
        "shaft": shaft(20, 300),
        "a": bearing(100, locating=True),
        "b": bearing(300),
        "rack": {"type": "rack", "on": on(200, key=False), "efficiency": 1, **rack},
        "work": {"type": "linear_load", "on": "rack", "force": "1500 N"},
    }
    found = checked(parts)
    assert found["lever"]["force_N"] == pytest.approx(1500 * 20 / 200)
    assert found["rack"]["travel_speed_mm_per_min"] == pytest.approx(10 * 40 * math.pi)
    # The rack lies below, so it lifts the pinion; the hand presses down outside the bearing.
    lift = 1500 * math.tan(math.radians(20)) / 2
    assert found["a"]["radial_load_N"] == pytest.approx(math.hypot(750, lift - 225))
    assert found["b"]["radial_load_N"] == pytest.approx(math.hypot(750, lift + 75))
    # A rack's path of contact is m / sin 20° on its side, and 4.596 mm on the pinion's.
    ratio = (2 / math.sin(math.radians(20)) + 4.596) / (2 * math.pi * math.cos(math.radians(20)))
    assert found["rack"]["contact_ratio"] == pytest.approx(ratio, rel=2e-3)
    parts["work"]["force"] = "2100 N"
    assert failed(checked(parts)["lever"]) == {"hand force"}
