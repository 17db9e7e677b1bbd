"""MTBF and MTTR against results worked out by hand."""

import math

import pytest
from scipy.integrate import quad

import twin
from tests.helpers import scenario
from tests.simulation.machines import MEAN_OF_RANDOM, job, maintenance_plan, part, random_seal, seal

HOUR = 3600


def run(parts, policy, others=None, stepwise=False, **keys):
    maintenance = {"seal": maintenance_plan(**policy), **(others or {})}
    return twin.simulate(scenario(parts, maintenance=maintenance, **keys), stepwise=stepwise)


@pytest.mark.slow
def test_an_exponential_life_with_a_fixed_repair_time():
    result = run(random_seal(100), {"unplanned": job(hours=30)}, horizon="1000 h", runs=600)
    # With only eight failures a run, a mean of ratios would be about 115 h.
    assert result.mtbf == pytest.approx(100 * HOUR, rel=0.04)
    # Almost a quarter of the runs end in a repair, which must not lower the mean.
    assert result.mttr == pytest.approx(30 * HOUR)
    found = result.to_dict()
    for entry in (found, found["parts"]["seal"]):
        assert (entry["mtbf_h"], entry["mttr_h"]) == pytest.approx((result.mtbf / HOUR, 30))


@pytest.mark.slow
def test_preventive_replacements_are_not_failures():
    def survival(hours):
        return 0.9 ** ((hours / 4000) ** 2.5)

    age = {"policy": "age", "interval": "6000 h"}
    work = {"planned": job(hours=50), "unplanned": job(hours=8)}
    result = run(seal(), age | work, horizon="100 years", runs=60)
    expected = quad(survival, 0, 6000)[0] / (1 - survival(6000))
    assert result.mtbf == pytest.approx(expected * HOUR, rel=0.06)
    assert result.mttr == pytest.approx(8 * HOUR)


@pytest.mark.slow
def test_a_fleet_has_the_mtbf_of_one_machine_and_failure_rates_add():
    parts = random_seal(100) | {"other": part(f"{300 / MEAN_OF_RANDOM} h", 1)}
    others = {"other": maintenance_plan(unplanned=job(hours=10))}
    result = run(parts, {"unplanned": job(hours=2)}, others, machines=5, horizon="9000 h", runs=10)
    assert result.mtbf == pytest.approx(75 * HOUR, rel=0.04)
    assert result.parts["other"].mtbf == pytest.approx(300 * HOUR, rel=0.08)
    assert result.parts["other"].mttr == pytest.approx(10 * HOUR)
    assert result.mttr == pytest.approx((0.75 * 2 + 0.25 * 10) * HOUR, rel=0.04)


def test_mttr_includes_the_lead_time_of_a_spare():
    spares = {"seals": {"stock": 0, "lead_time": "150 h"}}
    repair = {"spare": "seals", "unplanned": job(hours=4)}
    result = run(random_seal(100), repair, spares=spares, horizon="2000 h", runs=20)
    assert result.mttr == pytest.approx(154 * HOUR)


@pytest.mark.parametrize("stepwise", [False, True])
def test_mttr_is_calendar_time_and_includes_the_wait_for_the_crew(stepwise):
    keys = {"crews": {"days": {"shifts": "08:00-16:00"}}, "calendar": {"shifts": "00:00-22:00"}}
    repair = {"crew": "days", "unplanned": job(hours=10)}
    result = run(seal("19 h", 100), repair, stepwise=stepwise, horizon="70 h", runs=1, **keys)
    # It fails in the first evening. Work begins at 08:00, and ends at 10:00 the day after.
    (failure,) = result.trace.events
    assert result.mttr == pytest.approx(58 * HOUR - failure.time)
    assert result.mtbf == pytest.approx(failure.time + 12 * HOUR)


def test_restoration_lasts_until_overlapping_work_is_done():
    parts = random_seal(100) | {"other": part("1e9 h")}
    others = {"other": maintenance_plan(planned=job(hours=9))}
    repair = {"together": "other", "unplanned": job(hours=2)}
    result = run(parts, repair, others, horizon="2000 h", runs=3)
    assert result.mttr == result.parts["seal"].mttr == pytest.approx(9 * HOUR)
    assert result.parts["other"].mttr is None


def test_a_long_stop_that_is_still_open_at_the_horizon_counts():
    def with_stock(stock):
        spares = {"seals": {"stock": stock, "lead_time": "1 year"}}
        repair = {"spare": "seals", "unplanned": job(hours=1)}
        return run(seal("100 h", 100), repair, spares=spares, horizon="1000 h", runs=1)

    result = with_stock(1)
    assert result.mttr == pytest.approx((1 * HOUR + 1000 * HOUR - result.trace.events[1].time) / 2)
    never_restored = with_stock(0)
    assert never_restored.total_failures == 1 and never_restored.mttr is None


def test_without_a_failure_both_are_unknown():
    result = run(seal("1e9 h"), {}, machines=2, horizon="100 h", runs=3)
    assert (result.total_failures, result.total_running_time) == (0, pytest.approx(600 * HOUR))
    found = result.to_dict()
    for entry in (found, *found["parts"].values()):
        assert entry["mtbf_h"] is None and entry["mttr_h"] is None


def test_a_part_replaced_too_often_to_simulate_leaves_them_unknown():
    result = run(seal("2 s", other=part("1000 h")), {}, horizon="20 years", runs=1)
    for entry in (result, result.parts["seal"]):
        assert (entry.total_failures, entry.mtbf, entry.mttr) == (None, None, None)
    assert math.isfinite(result.parts["other"].mtbf)


def test_a_repair_takes_the_default_time_unless_it_is_stated():
    default = twin.simulate(scenario(random_seal(100), horizon="2000 h", runs=2))
    assert default.mttr == pytest.approx(4 * HOUR)
    assert run(random_seal(100), {}, horizon="2000 h", runs=2).to_dict()["mttr_h"] == 0
