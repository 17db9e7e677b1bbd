import math

import numpy as np
import pytest

import twin
from tests.helpers import DATA, motor, scenario, simulated
from tests.simulation.machines import job, seal


@pytest.mark.slow
def test_a_tenth_of_bearings_fail_by_their_l10_life():
    result = simulated(DATA / "roll.toml", horizon="5 years", runs=3000, seed=1)["parts"]["right"]
    assert result["first_failure_h"]["p10"] == pytest.approx(34610, rel=0.08)
    # The median is 3.4 rated lives, past the horizon.
    assert result["first_failure_h"]["p50"] is None and result["first_failure_h"]["mean"] is None
    assert result["damage"] == pytest.approx(5 * 8766 / 34610, rel=1e-3)


@pytest.mark.slow
def test_random_failures_come_as_a_poisson_process():
    result = simulated(
        seal("100 h", 1), horizon="20000 h", runs=500, maintenance={"seal": {"unplanned": job()}}
    )
    failures, expected = result["parts"]["seal"]["failures"], 200 * -math.log(0.9)
    assert failures["mean"] == pytest.approx(expected, abs=1.5 * failures["ci95"])
    assert failures["ci95"] == pytest.approx(1.96 * math.sqrt(expected / 500), rel=0.1)


@pytest.mark.slow
def test_availability_of_one_repairable_unit():
    result = simulated(
        seal("100 h", 1),
        horizon="10 years",
        runs=100,
        maintenance={"seal": {"unplanned": job(hours=200)}},
    )
    mean_life = -100 / math.log(0.9)
    assert result["availability"]["mean"] == pytest.approx(mean_life / (mean_life + 200), abs=0.006)


@pytest.mark.slow
def test_age_replacement_by_renewal_theory():
    maintenance_plan = {
        "policy": "age",
        "interval": "3000 h",
        "planned": job(200),
        "unplanned": job(1500),
    }
    result = simulated(
        seal(), horizon="100 years", runs=100, seed=1, maintenance={"seal": maintenance_plan}
    )
    assert result["cost_per_year"]["mean"] == pytest.approx(786, rel=0.02)
    assert result["parts"]["seal"]["failures"]["mean"] == pytest.approx(14.8, rel=0.07)


def test_downtime_counts_only_scheduled_hours_and_adds_no_damage():
    parts = seal("1e9 h") | {"other": {"type": "wear_part", "life": "1e9 h"}}
    maintenance_plan = {
        "seal": {"policy": "age", "interval": "7 h", "planned": job(hours=18)},
        "other": {"policy": "age", "interval": "13.5 h", "planned": job()},
    }
    # Stopped from 15:00 on the first day to 09:00 on the second.
    result = twin.simulate(
        scenario(
            parts,
            horizon="39.9 h",
            runs=1,
            calendar={"shifts": "08:00-16:00"},
            maintenance=maintenance_plan,
        )
    )
    events = [
        (event.part, event.time / 3600, event.running / 3600) for event in result.trace.events
    ]
    assert events == [("seal", 15, 7), ("other", pytest.approx(39.5), pytest.approx(13.5))]
    assert result.availability.mean == pytest.approx(13.9 / 15.9)


@pytest.mark.slow
def test_results_depend_on_the_seed_and_not_on_the_jobs():
    duty = scenario(seal(), horizon="3 years", runs=60)
    one, two = (twin.simulate(duty, jobs=jobs).to_dict() for jobs in (1, 2))
    assert one == two
    assert twin.simulate(duty, seed=np.int64(0)).to_dict() == one
    assert twin.simulate(duty, seed=5).to_dict()["parts"] != one["parts"]


def test_a_part_that_fails_every_few_seconds_is_reported():
    result = simulated(seal("2 s"), horizon="20 years", maintenance={"seal": {"unplanned": job()}})
    assert "seal would be replaced too often" in result["warnings"][0]
    assert result["availability"]["mean"] is None and result["parts"]["seal"]["rated_life_h"] > 0


def test_an_override_that_the_seasons_replace_all_year_is_reported():
    mill = twin.load_scenario("rice-mill", {"wheel.flow": "0.05 m3/s", "horizon": "1 year"})
    assert "overriding it changes nothing" in twin.simulate(mill, runs=1).warnings[0]


def test_an_interval_that_the_policy_does_not_use_is_reported():
    parts = {"motor": motor(), "seal": {"type": "wear_part", "life": "9000 h"}}
    plan = {"seal": {"policy": "age", "interval": "500 h", "every": "1 day"}}
    result = simulated(parts, horizon="1 year", runs=1, maintenance=plan)
    assert result["warnings"] == ['maintenance.seal.every has no effect under the policy "age".']
