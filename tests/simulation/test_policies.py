import math

import pytest

import twin
from tests.helpers import DATA, refusal, scenario, simulated
from tests.simulation.machines import (
    agrees,
    job,
    maintained,
    maintenance_plan,
    part,
    random_seal,
    seal,
)

INFINITE = "1e9 h"


def events(parts, maintenance, **keys):
    result = twin.simulate(scenario(parts, maintenance=maintenance, runs=1, **keys))
    return [(e.part, e.cause, round(e.time / 3600, 3)) for e in result.trace.events]


@pytest.mark.slow
def test_a_block_replacement_keeps_to_the_calendar_whatever_fails_between():
    result = maintained(random_seal(500), {"policy": "block", "every": "1000 h"}, horizon="10500 h")
    assert result["parts"]["seal"]["planned_replacements"]["mean"] == 10
    assert agrees(result["parts"]["seal"]["failures"], 21)


@pytest.mark.slow
def test_calendar_work_waits_for_working_hours_and_costs_them():
    block = {"policy": "block", "every": "1 day", "planned": job(hours=2)}
    result = maintained(seal(INFINITE), block, horizon="3 days", calendar={"shifts": "08:00-16:00"})
    assert result["down_h"]["mean"] == pytest.approx(4)


@pytest.mark.slow
def test_a_perfect_inspection_misses_only_short_lives():
    """It is missed if no inspection falls between 80 % and the end: lives under 500 h, in part."""
    look = {"policy": "inspection", "every": "100 h", "reading_sd": 0, "inspection": job(3)}
    result = maintained(seal("4000 h", 8), look, horizon="50050 h", runs=20)
    assert result["parts"]["seal"]["failures"]["mean"] == 0
    mean_life = 4000 / (-math.log(0.9)) ** (1 / 8) * math.gamma(1 + 1 / 8)
    expected = 50050 / (0.8 * mean_life + 50) - 0.5
    assert result["parts"]["seal"]["planned_replacements"]["mean"] == pytest.approx(
        expected, abs=0.4
    )
    assert result["cost_per_year_by_cause"]["inspection"]["mean"] == pytest.approx(
        1500 / result["years"]
    )


@pytest.mark.slow
def test_wear_one_standard_deviation_below_the_limit_discards_a_sixth():
    look = {"policy": "inspection", "every": "700 h", "discard_at": 0.8, "reading_sd": 0.1}
    # At a shape of 100 every life is within a few percent of 1,000 h.
    result = maintained(seal("983 h", 100), look, horizon="701 h", runs=2000)
    assert result["parts"]["seal"]["planned_replacements"]["mean"] == pytest.approx(
        0.159, abs=0.025
    )


@pytest.mark.slow
def test_opportunistic_replacement_uses_another_parts_stop():
    plan = {
        "seal": maintenance_plan(policy="age", interval="100 h", planned=job(hours=4)),
        "other": maintenance_plan(policy="opportunistic", interval="150 h", planned=job(hours=3)),
    }
    parts = seal(INFINITE, other=part(INFINITE))
    assert events(parts, plan, horizon="310 h") == [
        ("seal", "age", 100),
        ("seal", "age", 204),
        ("other", "opportunity", 204),
        ("seal", "age", 308),
    ]
    assert simulated(parts, maintenance=plan, horizon="300 h")["down_h"]["mean"] == pytest.approx(8)


@pytest.mark.slow
def test_a_set_is_renewed_when_its_first_member_fails():
    parts = seal("1000 h", 2, other=part("1000 h", 2))
    result = maintained(
        parts, {"together": "other"}, {"other": maintenance_plan()}, horizon="200000 h", runs=40
    )
    counts = result["parts"]
    mean_life = 1000 / math.sqrt(-2 * math.log(0.9)) * math.gamma(1.5)  # of the weaker of two
    assert agrees(counts["seal"]["failures"], 200000 / mean_life / 2)
    assert counts["other"]["planned_replacements"]["mean"] == counts["seal"]["failures"]["mean"]


@pytest.mark.slow
def test_the_life_of_a_worn_part_is_conditional_on_its_survival():
    result = maintained(seal("1000 h", 2), {"initial_damage": 2}, horizon="1000 h", runs=3000)
    assert result["reliability"]["machine"][-1] == pytest.approx(0.9 ** (9 - 4), abs=0.025)
    aged = maintenance_plan(policy="age", interval="3e8 h", initial_damage="29.9999 %")
    assert events(seal(INFINITE), {"seal": aged}, horizon="2000 h") == [("seal", "age", 1000)]


@pytest.mark.slow
def test_series_reliability_is_the_product_of_the_parts():
    parts = seal("1000 h", 2, other=part("2000 h", 1))
    curve = maintained(parts, {}, {"other": maintenance_plan()}, horizon="2000 h", runs=2000)[
        "reliability"
    ]
    assert curve["machine"][0] == 1
    assert curve["machine"][-1] == pytest.approx(0.9**4 * 0.9, abs=1.8 * curve["ci95"][-1])


@pytest.mark.parametrize(("every", "mean_rate"), [("50 h", 1), ("200 h", 2.5), ("never", None)])
def test_an_overdue_service_uses_the_parts_own_life_model(every, mean_rate):
    service = {"every": every, "lasts": "100 h", "lapsed": {"life": "25000 h"}}
    plan = {"seal": maintenance_plan(service=service)}
    result = twin.simulate(scenario(seal("1e5 h", 50), maintenance=plan, horizon="1000 h", runs=1))
    hours = 1000 * mean_rate if mean_rate else 100 + 900 * 4
    assert result.trace.life_used[-1][0] == pytest.approx(hours / 1e5)
    assert any("wears faster" in line for line in result.warnings) == (mean_rate != 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "name", "factor"), [(DATA / "winch.toml", "rope", 5), ("drill-pedestal", "belt", 2)]
)
def test_a_dry_rope_and_a_slack_belt_wear_faster(model, name, factor):
    def used(**keys):
        result = twin.simulate(scenario(model, maintenance={name: keys}, horizon="10 h", runs=1))
        return result.trace.life_used[-1][result.traced.index(name)]

    overdue = used(service={"every": "never", "lasts": "5 h"})
    assert overdue == pytest.approx(used() * (1 + factor) / 2)


def test_old_grease_counts_as_severe_contamination():
    def damage(changes, **keys):
        duty = scenario(
            DATA / "roll.toml", set={"right": changes}, maintenance={"right": keys}, horizon="9 h"
        )
        result = twin.simulate(duty, runs=1)
        return result.trace.life_used[-1][result.traced.index("right")]

    greased = {"lubricant": "grease"}
    overdue = damage(greased, service={"every": "never", "lasts": "0.001 s"})
    assert overdue == pytest.approx(damage(greased | {"contamination": "severe"}), rel=1e-4)
    assert overdue > 2 * damage(greased)
    assert 'Set right.lubricant = "grease"' in refusal(damage, {}, service={"every": "1 h"})


@pytest.mark.slow
def test_repair_times_are_lognormal_about_their_mean():
    repair = {
        "policy": "age",
        "interval": "100 h",
        "planned": job(hours=4) | {"duration_sd": "2 h"},
    }
    down = maintained(seal(INFINITE), repair, horizon="190 h", runs=1500)["down_h"]
    assert agrees(down, 4)
    assert down["p50"] == pytest.approx(4 / math.sqrt(1.25), rel=0.05)


def test_the_step_that_does_the_damage_is_named():
    cycle = [
        {"name": "easy", "duration": "3 min"},
        {"name": "hard", "duration": "1 min", "set": {"seal": {"life": "500 h"}}},
    ]
    shares = simulated(seal(), cycle=cycle, horizon="1 year", runs=1)["parts"]["seal"]
    assert shares["damage_share_by_step"] == pytest.approx({"easy": 3 / 11, "hard": 8 / 11})


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"interval": "5 h"}, "maintenance.seal.policy: missing"),
        ({"policy": "block", "interval": "5 h"}, "maintenance.seal.every: missing"),
        ({"policy": "block", "every": "1 s"}, "maintenance.seal.every: falls due more than"),
        ({"crew": "fitters"}, "Add a [crews.fitters] table"),
        ({"spare": "seals"}, "Add a [spares.seals] table"),
        ({"together": "moter"}, 'Did you mean "motor"'),
        ({"service": {"every": "1 day"}}, "maintenance.seal.service.lapsed: missing"),
        ({"service": {"every": "1 day", "lapsed": {"life": "1 h"}}}, "service.lasts: missing"),
        ({"service": {"every": "-1 day"}}, "service.every: -1 day is out of range"),
    ],
)
def test_a_wrong_plan_is_refused_by_name(keys, message):
    text = refusal(simulated, seal(), horizon="1 year", maintenance={"seal": keys})
    assert "duty.toml" in text and message in text


def test_a_set_that_falls_due_at_once_is_replaced_once():
    due = maintenance_plan(policy="block", every="1000 h", planned=job(hours=4), crew="one")
    plan = {"seal": due | {"together": ["b", "c"]}, "b": due, "c": due}
    parts = seal(INFINITE, b=part(INFINITE), c=part(INFINITE))
    result = simulated(parts, maintenance=plan, crews={"one": {}}, horizon="1500 h", runs=1)
    assert result["down_h"]["mean"] == pytest.approx(12)


def test_a_yearly_replacement_is_reported_as_every_twelve_months():
    result = maintained(
        seal(INFINITE), {"policy": "block", "every": "1 year"}, horizon="3 years", runs=1
    )
    assert result["parts"]["seal"]["replaced_every_months"] == pytest.approx(12)


def test_one_spare_serves_one_opportunity():
    opportunistic = maintenance_plan(policy="opportunistic", interval="1 h", spare="shelf")
    plan = {
        "seal": maintenance_plan(policy="age", interval="100 h"),
        "b": opportunistic,
        "c": opportunistic,
    }
    spares = {"shelf": {"stock": 1, "lead_time": "50 h"}}
    found = events(
        seal(INFINITE, b=part(INFINITE), c=part(INFINITE)), plan, spares=spares, horizon="190 h"
    )
    assert found == [("seal", "age", 100), ("b", "opportunity", 100)]


def test_what_falls_due_at_the_very_horizon_is_left_out():
    for plan in ({"policy": "age", "interval": "100 h"}, {"policy": "block", "every": "100 h"}):
        found = maintained(seal("1e9 h"), plan, horizon="500 h", runs=1)["parts"]["seal"]
        assert found["planned_replacements"]["mean"] == 4
