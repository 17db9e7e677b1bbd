from datetime import datetime
from pathlib import Path

import numpy as np
import pytest

import twin
from tests.helpers import DATA, motor, real_record, refusal, scenario
from twin.duty.calendar import Calendar, Clock
from twin.duty.duty import compile_duty

ROLL = DATA / "roll.toml"
SEAL = {"motor": motor(), "seal": {"type": "wear_part", "life": "100 h"}}
LIGHT = {
    "name": "light",
    "duration": "45 s",
    "set": {"roll": {"power": "1 kW", "radial": "1.5 kN", "axial": "0 N"}},
}
HEAVY = {"name": "heavy", "duration": "15 s", "set": {"roll.radial": "6 kN"}}


def hours(calendar, start, days):
    return (
        Clock.of(Calendar.read(calendar), datetime.fromisoformat(start), days * 86400).total / 3600
    )


@pytest.mark.parametrize(
    ("calendar", "start", "days", "expected"),
    [
        ({}, "2027-01-04", 10, 240),
        ({"days": "Mon-Fri", "shifts": ["06:00-14:00", "14:00-22:00"]}, "2027-01-04", 14, 160),
        ({"days": ["sunday"], "shifts": "22:00-06:00"}, "2027-01-04", 1, 6),
        ({"days": "Sat-Mon", "shifts": ["06:00-14:00", "12:00-16:00"]}, "2027-01-04", 7, 30),
        ({"shifts": "08:00-16:00"}, "2027-01-04 12:00", 0.5, 4),
        (
            {"shifts": "08:00-16:00", "holidays": ["01-05", "2027-01-07", "2028-01-06"]},
            "2027-01-04",
            7,
            40,
        ),
    ],
)
def test_scheduled_hours(calendar, start, days, expected):
    assert hours(calendar, start, days) == pytest.approx(expected)


def test_a_cycle_by_miners_rule():
    duty = compile_duty(scenario(ROLL, horizon="20 years", cycle=[LIGHT, HEAVY]))
    assert [duty.parts[n].life / 3600 for n in ("left", "right")] == pytest.approx(
        [70890, 29050], rel=1e-3
    )
    check = next(c for c in duty.parts["line"].checks if c.name == "sizing stress")
    assert (check.ok, check.when, check.failing_share) == (False, "heavy", pytest.approx(0.25))


def test_damage_adds_only_while_the_source_turns():
    cycle = [{"duration": "1 s"}, {"duration": "3 s", "set": {"motor.speed": "0 rpm"}}]
    duty = compile_duty(scenario(SEAL, horizon="400 h", cycle=cycle))
    assert (duty.parts["seal"].life / 3600, duty.damage("seal")) == pytest.approx((100, 1))


def test_a_slow_cycle_is_followed_step_by_step():
    cycle = [{"duration": "300 h", "set": {"motor.speed": "0 rpm"}}, {"duration": "300 h"}]
    assert compile_duty(scenario(SEAL, horizon="400 h", cycle=cycle)).damage(
        "seal"
    ) == pytest.approx(1)


def test_seasons_change_values_and_hours_and_the_later_applies():
    seasons = [
        {"name": "winter", "months": "Dec-Feb", "set": {"seal.life": "10 h"}},
        {"name": "peak", "months": "Feb", "shifts": "08:00-10:00", "set": {"seal.life": "1 h"}},
    ]
    duty = compile_duty(
        scenario(
            SEAL,
            start="2027-01-01",
            horizon="90 days",
            calendar={"shifts": "08:00-09:00"},
            season=seasons,
        )
    )
    assert duty.damage("seal") == pytest.approx(31 / 10 + 28 * 2 + 31 / 100)


def test_the_belt_keeps_its_fitted_tension_in_a_lighter_step():
    parts = {"belt": {"tension": "250 N"}}
    Path("m.toml").write_text(
        ROLL.read_text().replace(f'tension = "{parts["belt"]["tension"]}"', "")
    )
    fitted = twin.check(twin.load_model("m.toml")).parts["belt"].figures["static_tension"][0]
    idle = [{"duration": "1 s", "set": {"roll": {"power": "0 W", "radial": "0 N", "axial": "0 N"}}}]
    life = compile_duty(scenario("m.toml", horizon="1 h", cycle=idle)).parts["right"].life / 3600
    assert life == pytest.approx(
        (29100 / (4 * fitted * 0.9886 * 745 / 615)) ** 3 * 1e6 / (60 * 725), rel=1e-3
    )


def test_a_log_overrides_the_cycle_and_repeats_to_fill_the_horizon():
    Path("log.csv").write_text("t,life\n2027-01-01,10\n2027-01-02,20\n2027-01-03,99\n")
    log = {
        "file": "log.csv",
        "time": "t",
        "columns": {"seal.life": {"column": "life", "unit": "h"}},
    }
    cycle = [
        {"duration": "1 s", "set": {"seal.life": "1 h"}},
        {"duration": "1 s", "set": {"motor.speed": 0}},
    ]
    duty = compile_duty(scenario(SEAL, start="2027-01-02", horizon="3 days", log=log, cycle=cycle))
    assert duty.damage("seal") == pytest.approx(12 / 20 + 12 / 10 + 12 / 20)
    assert "repeats" in duty.warnings[0]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            {"cycle": [LIGHT, {"duration": "1 s", "set": {"roll.radal": "1 N"}}]},
            'cycle[2].set.roll.radal: unknown key. Did you mean "radial"?',
        ),
        (
            {"cycle": [{"duration": "1 s", "set": {"belt.count": 3}}]},
            "fixed when the machine is built",
        ),
        (
            {"cycle": [{"duration": "1 s", "set": {"belt.step": 3}}]},
            "cycle[1].set.belt.step: there is no step 3",
        ),
        (
            {"cycle": [{"duration": "1 s", "set": {"roll.radial": 3}}]},
            "cycle[1].set.roll.radial: 3 needs its unit",
        ),
        ({"calendar": {"shifts": "6-14"}}, "calendar.shifts[1]"),
        ({"calendar": {"days": []}}, "no working hour"),
        ({"maintenance": {"beltt": {}}}, 'Did you mean "belt"?'),
        ({"maintenance": {"belt": {"policy": "age"}}}, "maintenance.belt.interval: missing"),
    ],
)
def test_bad_scenarios(keys, message):
    error = refusal(lambda: compile_duty(scenario(ROLL, horizon="1 year", **keys)))
    assert error.startswith("duty.toml: ") and message in error


def mill_on(file, days, column):
    log = {"file": file, "time": "datetime", "columns": {"wheel.flow": column}}
    keys = {"extends": "rice-mill", "start": "1995-01-01", "horizon": f"{days} days"}
    return compile_duty(scenario("rice-mill", **keys, season=False, calendar=False, log=log))


def tonnes_by_hand(daily_flows):
    head = 2.4 / 0.9  # all that a 2.4 m wheel can use of the mill's 2.7 m
    share = np.minimum(0.75 * 9806.65 * daily_flows * head * 0.97**2 * 0.96 / 1470.9975, 1)
    return 0.22 * 24 * 12 / 14 * share[share >= 6 / 12.5].sum()


def test_the_mill_stops_slows_and_runs_full_as_the_stream_rises():
    flows = np.array([0.01, 0.05, 0.07, 0.1, 3.0])
    weeks = np.datetime64("1995-01-01") + 7 * np.arange(6)  # each holds 720 whole cycles
    rows = [f"{week},{flow}" for week, flow in zip(weeks, [*flows, 0], strict=True)]
    Path("stream.csv").write_text("\n".join(["datetime,flow", *rows]))
    duty = mill_on("stream.csv", 35, {"column": "flow", "unit": "m3/s"})
    assert duty.totals[-1, 1] == pytest.approx(7 * tonnes_by_hand(flows), rel=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("scale", [1, 0.1])
def test_the_mills_output_follows_a_real_river(scale):
    path = real_record("usgs-05427718-daily.rdb.txt")
    duty = mill_on(path, 10432, {"column": "154887_00060_00003", "unit": "ft^3/s", "scale": scale})
    flows = np.array([float(row.split("\t")[3]) for row in path.read_text().splitlines()[2:-1]])
    assert duty.totals[-1, 1] == pytest.approx(tonnes_by_hand(flows * 0.3048**3 * scale), rel=1e-6)
    assert (duty.import_report.read, duty.import_report.skipped) == (10433, 0)
