import math

import numpy as np
import pytest

from tests.helpers import bearing, line, load, on, refusal, shaft, solved


def bevels(orientation, **fields):
    pair = {
        "type": "bevel_pair",
        "from": on(500),
        "to": on(500, "out"),
        "module": "6 mm",
        "teeth": [20, 50],
        "face_width": "50 mm",
        "efficiency": 1,
        **fields,
    }
    return line(
        pair=pair,
        out=shaft(orientation=orientation),
        c=bearing(0, "out", locating=True),
        d=bearing(1000, "out"),
        work=load(900, "out", torque="500 N*m"),
    )


@pytest.mark.parametrize(
    ("orientation", "direction", "apex"),
    [
        ("horizontal", 0, "forward"),
        ("horizontal", 180, ["backward", "forward"]),
        ("vertical", 270, "forward"),
        ("vertical", 90, "backward"),
    ],
)
def test_bevel_forces_separate_the_gears_and_match_their_torques(orientation, direction, apex):
    states = solved(bevels(orientation, direction=f"{direction} deg", apex=apex))
    pair, cone = states["pair"], math.atan(0.4)
    tangential = 200 / ((0.16155 - 0.025) * math.sin(cone))
    apart = tangential * math.tan(math.radians(20))
    driver, driven = pair.part.shaft_loads(pair)
    sides = pair.part.sides
    assert driver.axial == pytest.approx(-sides[0] * apart * math.sin(cone), rel=1e-3)
    assert driven.axial == pytest.approx(-sides[1] * apart * math.cos(cone), rel=1e-3)
    assert (np.conj(driver.offset) * driver.radial).imag == pytest.approx(-pair.effort)
    assert (np.conj(driven.offset) * driven.radial).imag == pytest.approx(pair.effort_out)


def test_a_bevel_that_would_tilt_its_shaft_is_refused():
    assert "pair.direction" in refusal(solved, bevels("horizontal", direction="90 deg"))
