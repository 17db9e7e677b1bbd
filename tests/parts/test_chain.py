import math

import pytest

from tests.helpers import KGF, checked, failed, line, load, on, refusal, shaft
from twin.methods import chains


def chain(power, speed, **fields):
    part = {
        "type": "chain",
        "from": "motor",
        "to": on(500),
        "efficiency": 1,
        "service_factor": 1,
        **fields,
    }
    return checked(
        line(speed, shaft=shaft(25), coupling=None, chain=part, work=load(200, power=power))
    )["chain"]


def test_shigleys_chains(published):
    hp, fast = 745.7, 1000 * math.pi / 30
    published(
        "Shigley, chapter 17",
        "plate rating of No. 40, hp",
        5.48,
        chains.plate_rating(0.004, 17, fast, 0.0127) / hp,
    )
    published(
        "Shigley, chapter 17",
        "roller rating of No. 40, hp",
        21.64,
        chains.roller_rating(17, 17, fast, 0.0127) / hp,
    )
    result = chain("90 hp", 300, size=140, strands=3, teeth=[17, 34], centre_distance="43.75 in")
    published(
        "Shigley example 17-5", "allowed power, hp", 181, result["rated_power_kW"] * 1000 / hp
    )
    published("Shigley example 17-5", "links", 76, result["links"])
    published(
        "Shigley example 17-5",
        "centres, in",
        43.93,
        result["taut_centre_distance_mm"] / 25.4,
        rel=1e-3,
    )


def test_a_chain_for_50000_hours(published):
    source = "Shigley's solutions, chain"
    for size, rating in ((80, 15.6), (120, 21.6)):
        published(
            source,
            f"rating of No. {size}, hp",
            rating,
            chain("1 hp", 1800, size=size, teeth=17, links=100)["rated_power_kW"] / 0.7457,
        )
    result = chain(f"{0.618 * 15.6} hp", 1800, size=80, teeth=17, links=100)
    published(source, "life at 0.618 of the rating, h", 50000, result["modes"][0]["life_h"])
    published(source, "pitches", 108.7, chains.pitches(40, 1, 19, 38), rel=1e-3)
    published(source, "centres, in", 40.64, chains.centre_distance(110, 1, 19, 38), rel=1e-3)


def test_elongation_is_scaled_to_the_ratings_basis():
    assert chain("5.475 hp", 1000, size=40, teeth=17, links=100)["modes"][1][
        "life_h"
    ] == pytest.approx(15000, rel=0.02)
    assert chain("1 hp", 100, size=40, teeth=[20, 100], links=140)[
        "elongation_limit_percent"
    ] == pytest.approx(2)


def test_the_cranes_chain_and_shaft(published):
    result = chain(
        "1 kW", 597.5, size="ANSI 60", strands=3, teeth=[20, 90], centre_distance="1000 mm"
    )
    assert result["chain_speed_m_per_s"] == pytest.approx(3.79, abs=0.005)
    assert chains.pitches(1, 0.01905, 20, 90) == pytest.approx(162.35, abs=0.02)
    # Kt 1.5 and Cb 1.5, as the source has them.
    twisted = checked(
        line(140.59, shaft=shaft(80, torsion_factor=2.25), work=load(500, power="55.38 kW"))
    )["shaft"]
    published("Tarigan, crane", "shaft torque, kgf·mm", 383462, twisted["torque_Nm"] * 1000 / KGF)
    published("Tarigan, crane", "shaft stress, kgf/mm²", 8.55, twisted["sizing_stress_MPa"] / KGF)


def test_chain_faults():
    assert {"rated power", "speed for its lubrication"} <= failed(
        chain("9 hp", 1000, size=40, teeth=17, links=100, lubrication="dry")
    )
    assert "chain.links" in refusal(chain, "1 kW", 100, size=40, teeth=50, links=60)
