import numpy as np
import pytest

from tests.helpers import KGF, check_named, checked, failed, line, load, on, refusal
from twin import units as u
from twin.methods import belts
from twin.parts.belts.belt_catalogue import BELT_SECTIONS

LBF, FPM = 4.448222, 0.00508


def drive(power, speed, section, d, D, length=None, **fields):
    belt = {
        "type": "v_belt",
        "from": "motor",
        "to": on(500),
        "section": section,
        "driver_diameter": d,
        "driven_diameter": D,
        "efficiency": 1,
        "service_factor": 1,
        **({"length": length} if length else {}),
        **fields,
    }
    return checked(line(speed, coupling=None, belt=belt, work=load(200, power=power)))


def test_shigley_example_17_4(published):
    belt = drive("10 hp", 1750, "B", "7.4 in", "11 in", "113.8 in", count=3, service_factor=1.3)[
        "belt"
    ]
    tight, section = belt["tight_tension_N"], BELT_SECTIONS.find("B")
    peaks = [belts.peak_tension(tight, section.Kb, d * u.inch) for d in (7.4, 11)]
    for quantity, theirs, ours in [
        ("speed, ft/min", 3390, belt["belt_speed_m_per_s"] / FPM),
        ("centres, in", 42.4, belt["centre_distance_mm"] / 25.4),
        ("wrap, rad", 3.057, np.radians(belt["wrap_deg"])),
        ("allowed power, hp", 4.878, belt["rated_power_kW"] / 0.7457),
        ("tight tension, lbf", 64.4, tight / LBF),
        ("slack tension, lbf", 22.2, belt["slack_tension_N"] / LBF),
        ("static tension, lbf", 32.2, belt["static_tension_N"] / LBF),
        ("safety factor", 1.13, 3 / check_named(belt, "belt count")["limit"]),
        ("peak on the small pulley, lbf", 142.2, peaks[0] / LBF),
        ("peak on the large pulley, lbf", 116.8, peaks[1] / LBF),
        ("passes", 11e9, belts.passes(section.K, section.b, *peaks)),
        ("minimum life, h", 46600, belt["life_h"]),
    ]:
        published("Shigley example 17-4", quantity, theirs, ours)
    assert belt["life_is_lower_bound"]


def test_shigley_problem_17_19(published):
    # The solution loads each belt with its allowed 18.63 hp.
    belt = drive(f"{5 * 18.63} hp", 400, "D", "26 in", "26 in", "363.3 in", count=5)["belt"]
    section = BELT_SECTIONS.find("D")
    peak = belts.peak_tension(belt["tight_tension_N"], section.Kb, 26 * u.inch)
    for quantity, theirs, ours in [
        ("centres, in", 140.8, belt["centre_distance_mm"] / 25.4),
        ("safety factor", 1.109, belt["rated_power_kW"] / 0.7457 * 5 / (60 * 1.4)),
        ("tight tension, lbf", 308.1, belt["tight_tension_N"] / LBF),
        ("slack tension, lbf", 82.3, belt["slack_tension_N"] / LBF),
        ("static tension, lbf", 169.3, belt["static_tension_N"] / LBF),
        ("peak tension, lbf", 526.6, peak / LBF),
        ("passes", 5.3e9, belts.passes(section.K, section.b, peak, peak)),
        ("minimum life, h", 185300, belt["life_h"]),
    ]:
        published("Shigley problem 17-19", quantity, theirs, ours)


def test_shigley_problem_17_18(published):
    belt = drive("1 hp", 1200, "B", "5.4 in", "16 in", "86.8 in")["belt"]
    published(
        "Shigley problem 17-18", "centres, in", 26.05, belt["centre_distance_mm"] / 25.4, rel=1e-3
    )
    published("Shigley problem 17-18", "wrap, deg", 156.5, belt["wrap_deg"], rel=1e-3)
    published(
        "Shigley problem 17-18",
        "wrap factor",
        0.944,
        belts.wrap_factor(np.radians(belt["wrap_deg"])),
        rel=1e-3,
    )
    published(
        "Shigley problem 17-18", "speed, ft/min", 1696, belt["belt_speed_m_per_s"] / FPM, rel=1e-3
    )


def test_mech_325_tensions(published):
    belt = drive("2 hp", 2000, "B", "5 in", "5 in", "60 in", friction=0.5)["belt"]
    for name, theirs in [("tight", 38.4), ("slack", 13.2), ("static", 19.2)]:
        published(
            "MECH 325 midterm 2014", f"{name} tension, lbf", theirs, belt[f"{name}_tension_N"] / LBF
        )


def test_mott_example_7_2(published):
    fields = {"service_factor": 1.3, "rating": "27.55 hp", "length_factor": 0.96, "count": 3}
    belt = drive("50 hp", 1160, "5V", "12.4 in", "21.1 in", "100 in", **fields)["belt"]
    for quantity, theirs, ours in [
        ("driven speed, rpm", 682, belt["driven_speed_rpm"]),
        ("speed, ft/min", 3766, belt["belt_speed_m_per_s"] / FPM),
        ("centres, in", 23.30, belt["centre_distance_mm"] / 25.4),
        ("wrap, deg", 158, belt["wrap_deg"]),
        ("power per belt, hp", 24.86, belt["rated_power_kW"] / 0.7457),
        ("belts", 3, np.ceil(check_named(belt, "belt count")["limit"])),
    ]:
        published("Mott example 7-2", quantity, theirs, ours)


@pytest.mark.parametrize(
    ("hp", "count", "speed", "wrap", "M", "lbf"),
    [(5, 3, 1534.8, 0.94, 0.46, 28.12), (60, 4, 1361, 1, 1.6, 251), (2, 1, 2749, 0.9, 0.29, 21.59)],
)
def test_gates_fitting_tension(published, hp, count, speed, wrap, M, lbf):
    tension = belts.fitting_tension(wrap, hp * 745.7, count, speed * FPM, M * speed**2 / 1e6 * LBF)
    published("Gates method", f"static tension at {hp} hp, lbf", lbf, tension / LBF, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "inches", "speed", "hp"),
    [
        ("A", 3.4, 2000, 1.31),
        ("B", 5.4, 3000, 3.24),
        ("C", 9, 4000, 7.86),
        ("D", 14, 1000, 6.82),
        ("E", 24, 5000, 33.8),
    ],
)
def test_the_rating_fit_follows_the_table(published, name, inches, speed, hp):
    s = BELT_SECTIONS.find(name)
    published(
        "Shigley table 17-12",
        f"rating of section {name}, hp",
        hp,
        belts.table_rating(s.X, s.Y, s.Z, speed * FPM, inches * u.inch) / 745.7,
    )


def test_the_rice_mills_belt(published):
    belt = drive("2 PS", 1000, "B", "100 mm", "200 mm", centre_distance="547 mm")["belt"]
    published("Hermawan, rice mill", "belt length, mm", 1569.5, belt["length_mm"], rel=1e-3)
    published("Hermawan, rice mill", "wrap, deg", 169.6, belt["wrap_deg"], rel=1e-3)
    published("Hermawan, rice mill", "belt speed, m/s", 5.2, belt["belt_speed_m_per_s"])
    assert belt["standard_length_mm"] == pytest.approx(1575, abs=0.3)
    assert belt["standard_centre_distance_mm"] == pytest.approx(549.6, abs=0.15)
    # The published 27.98 and 10.89 kgf differ by 17 kgf, not by the 28 kgf that the torque needs.
    static = belts.minimum_tension(28 * KGF, 0.3, np.pi)
    assert (static / KGF + 14, static / KGF - 14) == pytest.approx((45.9, 17.9), abs=0.05)


def test_life_within_the_methods_range_by_hand():
    belt = drive("3 kW", 1450, "B", "140 mm", "280 mm", "1600 mm", count=2, tension="300 N")["belt"]
    speed = 1450 * np.pi * 0.14 / 60
    tight = (300 + 1500 / speed / 2) / LBF + 0.965 * (speed / FPM / 1000) ** 2
    passes = 1 / sum((1193 / (tight + 576 / (d / 25.4))) ** -10.926 for d in (140, 280))
    assert belt["life_h"] == pytest.approx(passes * 1.6 / speed / 3600, rel=1e-3)
    assert not belt["life_is_lower_bound"] and not belt["modes"][0]["outside_range"]


def test_the_pull_stays_when_the_load_drops():
    pulls = [
        drive(p, 1450, "B", "140 mm", "140 mm", "1600 mm", tension="250 N")["belt"]
        for p in ("2 kW", "0 kW")
    ]
    assert [belt["shaft_pull_N"] for belt in pulls] == pytest.approx([500, 500])


def test_slip():
    assert "slip" in failed(
        drive("3 kW", 1450, "B", "140 mm", "140 mm", "1600 mm", tension="205 N")["belt"]
    )
    assert "slip" not in failed(
        drive("3 kW", 1450, "B", "140 mm", "140 mm", "1600 mm", tension="215 N")["belt"]
    )


@pytest.mark.parametrize(("step", "speed", "at"), [(1, 500, 480), (3, 2000, 520)])
def test_a_cone_pulley_moves_the_ratio_and_the_pull(step, speed, at):
    sizes = ["100 mm", "150 mm", "200 mm"]
    parts = drive("0 kW", 1000, "A", sizes, sizes[::-1], "1500 mm", step=step, tension="100 N")
    assert parts["shaft"]["speed_rpm"] == pytest.approx(speed)
    assert parts["b"]["radial_load_N"] == pytest.approx(parts["belt"]["shaft_pull_N"] * at / 1000)


def test_impossible_drives_are_refused():
    assert "belt.length: the pulleys would touch" in refusal(
        drive, "1 kW", 1000, "A", "200 mm", "400 mm", "1 m"
    )
    assert "belt.step: there is no step 2" in refusal(
        drive, "1 kW", 1000, "A", "100 mm", "100 mm", "1 m", step=2
    )
    assert "cut into" in refusal(drive, "1 kW", 1000, "A", "100 mm", "50 mm", "1 m")
