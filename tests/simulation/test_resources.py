import math

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import twin
from tests.helpers import refusal, scenario
from tests.simulation.machines import (
    agrees,
    job,
    maintained,
    maintenance_plan,
    part,
    random_seal,
    seal,
)

pytestmark = pytest.mark.slow


def test_one_repairman_for_three_machines():
    """The classic machine interference queue."""
    repair = {"unplanned": job(hours=30), "crew": "fitter"}
    result = maintained(
        random_seal(100), repair, machines=3, crews={"fitter": {}}, horizon="40000 h", runs=12
    )
    # Takács (1962), for repairs of fixed length.
    x = [math.exp(0.3 * k) - 1 for k in (1, 2)]
    busy = 1 - 1 / (1 + 3 * 0.3 * (1 + 2 * x[0] + x[0] * x[1]))
    assert agrees(result["crews"]["fitter"]["utilization"], busy)
    assert agrees(result["availability"], busy / 0.3 / 3)


def test_one_for_one_spares_are_an_erlang_loss_system():
    """Two spares and the fitted part are three servers. It stands when all are on order."""
    spares = {"seals": {"stock": 2, "lead_time": "150 h", "holding_cost_per_year": 10}}
    result = maintained(
        random_seal(100), {"spare": "seals"}, spares=spares, horizon="60000 h", runs=20
    )
    weights = [1.5**k / math.factorial(k) for k in range(4)]
    assert agrees(result["availability"], 1 - weights[3] / sum(weights))
    on_shelf = (2 * weights[0] + weights[1]) / sum(weights)
    assert agrees(result["spares"]["seals"]["mean_stock"], on_shelf)
    assert agrees(result["cost_per_year"], 10 * on_shelf)
    waiting = result["downtime_per_year_by_cause_h"]["waiting_for_spare"]["mean"]
    assert waiting == pytest.approx(result["down_h"]["mean"] / result["years"])


def test_an_unfailed_part_runs_until_its_crew_comes_and_work_pauses_overnight():
    plan = {"policy": "age", "interval": "20 h", "planned": job(100, 10), "crew": "days"}
    crews = {"days": {"shifts": "08:00-16:00", "cost_per_hour": 7}}
    result = maintained(
        seal("1e9 h"), plan, crews=crews, costs={"downtime_per_hour": 2}, horizon="70 h", runs=1
    )
    # Due at 20:00, begun at 08:00, left at 16:00, and done at 10:00 the day after.
    assert result["down_h"]["mean"] == pytest.approx(26)
    costs = {k: x["mean"] * result["years"] for k, x in result["cost_per_year_by_cause"].items()}
    assert {k: x for k, x in costs.items() if x} == pytest.approx(
        {"planned": 100, "labour": 70, "lost_output": 52}
    )


def test_lost_output_is_priced_by_its_unit():
    def run(**keys):
        plan = {"huller": maintenance_plan(policy="age", interval="10 h", planned=job(hours=5))}
        return twin.simulate(
            scenario("rice-mill", maintenance=plan, horizon="20 h", runs=1, **keys)
        )

    result = run(costs={"lost_output": {"t": 20}})
    made = result.output_per_year["t"].mean
    assert result.cost_per_year.mean == pytest.approx(20 * made * 5 / 15)
    assert 'costs.lost_output.kg: the machine has no output in "kg"' in refusal(
        run, costs={"lost_output": {"kg": 1}}
    )


def test_too_few_spare_ropes_cost_the_fleet_more_than_holding_them():
    cases = [twin.load_scenario("clamshell-crane-fleet", {"spares.rope.stock": n}) for n in (0, 3)]
    result = twin.compare({"none": cases[0], "three": cases[1]}, runs=6)
    saving = result.differences("three")["cost_per_year"]
    assert saving.mean < 0 and not saving.within_noise


POLICIES = st.sampled_from(["run_to_failure", "age", "block", "inspection", "opportunistic"])


@st.composite
def plans(draw):
    def hours(low, high):
        return f"{draw(st.integers(low, high))} h"

    plan = {"policy": draw(POLICIES), "interval": hours(20, 300), "every": hours(20, 300)}
    plan |= {kind: {"duration": hours(0, 30)} for kind in ("planned", "unplanned", "inspection")}
    service = {"every": hours(30, 200), "lasts": hours(10, 90), "lapsed": {"life": "40 h"}}
    extras = {"crew": "crew", "spare": "shelf", "together": "third", "service": service}
    return plan | {key: value for key, value in extras.items() if draw(st.booleans())}


@settings(max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(plans(), plans(), st.integers(1, 3), st.integers(0, 2), st.booleans())
def test_times_add_up_every_stop_ends_and_stock_is_never_negative(
    one, two, machines, stock, shifts
):
    duty = scenario(
        seal("100 h", other=part("150 h", 1), third=part("900 h")),
        maintenance={"seal": one, "other": two},
        machines=machines,
        crews={"crew": {"shifts": "06:00-22:00", "teams": 2}},
        spares={"shelf": {"stock": stock, "lead_time": "40 h", "order_quantity": 2}},
        calendar={"shifts": "08:00-20:00"} if shifts else {},
        horizon="200 days",
        runs=2,
    )
    result = twin.simulate(duty)
    # The tracker sums the running time and the counters the downtime, independently.
    scheduled = 200 * 86400 * (0.5 if shifts else 1)
    assert result.running_time.mean + result.down_time.mean == pytest.approx(scheduled)
    assert result.idle_time.mean == pytest.approx(200 * 86400 - scheduled, abs=1e-3)
    assert result.spares["shelf"].least_stock.p10 >= 0
    assert all(stop.end - stop.start < 30 * 86400 for stop in result.trace.stops)
    assert sum(x.mean for x in result.cost_by_cause.values()) == result.cost_per_year.mean


def test_a_part_that_fails_while_it_waits_goes_to_the_head_of_the_queue():
    def due(hours):
        work = {"planned": job(hours=4), "unplanned": job(hours=1), "crew": "days"}
        return {"policy": "age", "interval": f"{hours} h", **work}

    duty = scenario(
        seal("19 h", 100, b=part("1e9 h"), c=part("1e9 h")),
        maintenance={"b": due(16.5), "c": due(17), "seal": due(17.5)},
        crews={"days": {"shifts": "08:00-16:00"}},
        horizon="34 h",
    )
    stops = twin.simulate(duty, runs=1).trace.stops
    assert [(s.start / 3600, s.end / 3600) for s in stops if s.cause == "unplanned"] == [(32, 33)]
