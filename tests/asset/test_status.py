import math
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate, stats

from tests.helpers import motor, write
from twin.asset.rul import UNIT_FACTOR, RemainingUsefulLife, posterior
from twin.reliability.distribution import ISO_281_DISTRIBUTION, LifeDistribution

START = datetime(2027, 1, 1)
SEAL = {"type": "wear_part", "life": "4000 h", "weibull_shape": 2.5}
SCALE = 4000 / (-math.log(0.9)) ** 0.4


def at(hours):
    return (START + timedelta(hours=hours)).isoformat()


@pytest.fixture
def pump(command):
    """A seal that has run 3,000 h, half of each day."""

    def make(*records, create=(), **plan):
        write("model.toml", parts={"motor": motor(), "seal": SEAL})
        spec = {"time": "time", "columns": {"motor.speed": "n"}}
        write("duty.toml", model="model.toml", log=spec, maintenance={"seal": plan})
        rows = (f"{at(12 * k)},{1000 * (1 - k % 2)}" for k in range(501))
        Path("log.csv").write_text("\n".join(["time,n (rpm)", *rows]))
        command("asset", "create", "p.twin", "--scenario", "duty.toml", *create)
        for event, hours, *more in records:
            command("asset", "record", "p.twin", "seal", event, "--date", at(hours), *more)
        command("asset", "ingest", "p.twin", "log.csv")
        return command("asset", "status", "p.twin", "--before", at(10_000), "--out", "out")

    return make


def test_the_prior_forecast_is_the_conditional_weibull(pump):
    seal, life = pump()["parts"]["seal"], stats.weibull_min(2.5, scale=SCALE)
    assert (seal["damage"], seal["age_h"]) == (0.75, 3000)
    left = {f"p{p}": life.isf(life.sf(3000) * (1 - p / 100)) - 3000 for p in (10, 50, 90)}
    mean = life.expect(lb=3000, conditional=True) - 3000
    assert seal["handbook"]["remaining_h"] == pytest.approx(left | {"mean": mean, "ci95": 0}, 1e-3)
    probability = 1 - life.sf(5000) / life.sf(3000)
    assert seal["handbook"]["failure_chance"] == pytest.approx(probability, rel=1e-3)


def test_failures_update_the_life_as_bayes_rule_says(pump):
    found = pump(("failure", 3600), ("failure", 1200), ("replacement", 4800))
    seal, prior = found["parts"]["seal"], stats.lognorm(math.log(3) / 1.6449)

    def density(factor, age=600):
        life = stats.weibull_min(2.5, scale=SCALE * factor)
        return prior.pdf(factor) * life.pdf(600) * life.pdf(1200) * life.sf(600) * life.sf(age)

    grid = np.geomspace(0.01, 30, 4000)
    whole = integrate.cumulative_trapezoid(density(grid), grid, initial=0)
    assert seal["life_factor"]["p50"] == pytest.approx(
        np.interp(0.5, whole / whole[-1], grid), 5e-3
    )
    probability = 1 - integrate.trapezoid(density(grid, 2600), grid) / whole[-1]
    assert seal["failure_chance"] == pytest.approx(probability, rel=2e-3)
    assert (seal["damage"], seal["failures"], seal["handbook"]["rated_life_h"]) == (0.15, 2, 4000)
    assert seal["rated_life_h"] == pytest.approx(4000 * seal["life_factor"]["p50"])


def test_many_failures_outweigh_the_prior():
    shares = (np.arange(200) + 0.5) / 200
    lives = [(np.array([0.3 * ISO_281_DISTRIBUTION.life_at(share)]), True) for share in shares]
    assert posterior([ISO_281_DISTRIBUTION], lives, 3).percentiles[1] == pytest.approx(
        0.3, rel=0.03
    )


def test_two_modes_compete():
    forecast = RemainingUsefulLife.of(
        [LifeDistribution(1), LifeDistribution(1)], np.ones(2), np.array([1, 3.0]), UNIT_FACTOR
    )
    assert forecast.failure_probability(0.25) == pytest.approx(0.1, rel=1e-3)


def test_time_in_service_before_the_logs_is_assumed_and_said(pump):
    seal = pump(create=("--since", at(-2000)))["parts"]["seal"]
    assert (seal["damage"], seal["age_h"]) == (1, 4000)
    assert "mean damage rate is assumed" in seal["warnings"][0]


def test_damage_stated_in_the_plan_belongs_to_the_first_part_only(pump, command):
    assert pump(initial_damage=0.5)["parts"]["seal"]["damage"] == 1.25
    command("asset", "record", "p.twin", "seal", "replacement", "--date", at(4800))
    assert command("asset", "status", "p.twin")["parts"]["seal"]["damage"] == 0.15


@pytest.mark.slow
@pytest.mark.parametrize(
    ("records", "plan", "event", "hours"),
    [
        ([("failure", 2400)], {"policy": "age", "interval": "2000 h"}, "replacement", 6400),
        ([("failure", 2400)], {"policy": "block", "every": "5000 h"}, "replacement", 5000),
        ([("inspection", 5900)], {"policy": "inspection", "every": "7 days"}, "inspection", 6068),
        ([("service", 4000)], {"service": {"every": "1000 h"}}, "service", 5000),
        ([("inspection", 4800, "--worn", "60%")], {}, "replacement", 6400),
        ([("inspection", 4800, "--worn", "85%")], {}, "replacement", 4800),
    ],
)
def test_what_is_due_next(pump, records, plan, event, hours):
    first = pump(*records, **plan)["due"][0]
    assert (first["event"], first["date"], first["overdue"]) == (event, at(hours), hours < 6000)


SERVICE = {"every": "1000 h", "lasts": "600 h", "lapsed": {"life": "1000 h"}}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("records", "service", "create", "ran", "overdue"),
    [
        ([], {}, (), 3000, 0),
        ([], {"every": "2400 h"}, (), 3000, 1200),
        ([], {"every": "never"}, (), 3000, 2400),
        ([], {"every": "never"}, ("--since", at(-2400)), 4200, 3600),
        ([("service", 1200)], {}, (), 3000, 1800),
        ([("service", 1200), ("service", 4800)], {}, (), 3000, 1200),
        ([("service", 1200), ("replacement", 3600)], {}, (), 1200, 600),
    ],
)
def test_an_overdue_service_shortens_the_life(pump, records, service, create, ran, overdue):
    seal = pump(*records, create=create, service=SERVICE | service)["parts"]["seal"]
    assert seal["unserviced_h"] == pytest.approx(overdue, abs=1e-6)
    assert seal["damage"] == pytest.approx((ran - overdue) / 4000 + overdue / 1000)
    assert any("was overdue for" in text for text in seal["warnings"]) == bool(overdue)


def test_an_unrecorded_service_does_not_lengthen_the_life(pump):
    """It may have been done, so to have lasted without it proves nothing."""
    overdue = pump(("service", 1200), service=SERVICE)["parts"]["seal"]
    Path("p.twin").unlink()
    assert overdue["life_factor"] == pytest.approx(pump()["parts"]["seal"]["life_factor"])


def test_the_forecast_takes_the_planned_service(pump):
    """Half of the running time is then unserviced, so a rated life takes 1,600 h."""
    seal = pump(("replacement", 6000), service=SERVICE | {"every": "2400 h"})["parts"]["seal"]
    assert seal["handbook"]["remaining_h"]["p10"] == pytest.approx(1600, rel=1e-3)


def test_a_service_of_unknown_effect_is_said_to_count_for_nothing(pump):
    seal = pump(service={"every": "1000 h"})["parts"]["seal"]
    assert "adds nothing" in seal["warnings"][0] and seal["damage"] == 0.75


def test_a_part_that_starts_worn_falls_due_sooner(pump):
    first = pump(policy="age", interval="4500 h", initial_damage=0.25)["due"][0]
    assert first["date"] == at(6000 + 2 * (4500 - 1000 - 3000))


def test_a_set_falls_due_together_and_a_lone_renewal_is_queried(command):
    write("model.toml", parts={"motor": motor(), "a": SEAL, "b": SEAL})
    plan = {"a": {"policy": "age", "interval": "1000 h", "together": "b"}}
    spec = {"time": "time", "columns": {"motor.speed": "n"}}
    write("duty.toml", model="model.toml", log=spec, maintenance=plan)
    Path("log.csv").write_text(f"time,n (rpm)\n{at(0)},900\n{at(600)},900")
    command("asset", "create", "p.twin", "--scenario", "duty.toml")
    command("asset", "ingest", "p.twin", "log.csv")
    command("asset", "record", "p.twin", "a", "failure", "--date", at(400))
    found = command("asset", "status", "p.twin")
    assert [(d["part"], d["date"]) for d in found["due"]] == [("a", at(1400)), ("b", at(1400))]
    assert "in a set with a" in found["parts"]["b"]["warnings"][0]
    command("asset", "record", "p.twin", "b", "replacement", "--date", at(401))
    assert not command("asset", "status", "p.twin")["parts"]["b"]["warnings"]


def test_an_exact_reading_sets_the_remaining_useful_life(pump):
    seal = pump(("inspection", 6000, "--worn", "60%"), reading_sd=0)["parts"]["seal"]
    assert seal["remaining_h"]["p50"] == pytest.approx(3000 / 0.6 - 3000, rel=0.02)


def test_a_failure_without_prior_damage_is_flagged_and_not_used(pump):
    seal = pump(("failure", 0))["parts"]["seal"]
    assert "does not update" in seal["warnings"][0] and seal["life_factor"]["p50"] > 1


def test_unrecorded_replacements_do_not_lengthen_the_life(pump):
    seal = pump(("replacement", 6000), create=("--set", "seal.life=30 h"))["parts"]["seal"]
    assert "100 times its B10 life. That is implausibly long" in seal["warnings"][0]
    assert seal["rated_life_h"] == pytest.approx(30, rel=1e-3)


@pytest.mark.slow
def test_records_count_once_and_can_be_removed(pump, command):
    found = pump(("failure", 2400), ("failure", 2400))
    assert len(found["records"]) == 1
    command("asset", "forget", "p.twin", "--record", found["records"][0]["id"])
    assert command("asset", "status", "p.twin")["parts"]["seal"]["damage"] == 0.75
    for words, message in (
        (("record", "p.twin", "seel", "failure"), 'Did you mean "seal"?'),
        (("record", "p.twin", "seal", "replaced"), 'Did you mean "replacement"?'),
        (("record", "p.twin", "seal", "failure", "--date", "02/01/2027"), "like 2027-01-13"),
        (("record", "p.twin", "seal", "inspection", "--worn", "40"), "--worn"),
        (("status", "p.twin", "--before", "2027-01-02"), "must be after 2027-09-08"),
        (("forget", "p.twin", "--record", 7), "no record 7"),
    ):
        assert message in command("asset", *words, refused=True)


def test_text_stays_text_on_the_page(pump):
    note = "</script><b>'); DROP TABLE records; --"
    found = pump(("service", 10, "--note", note), create=("--name", "<i>Pump</i>"))
    page = Path("out/dashboard.html").read_text(encoding="utf-8")
    assert found["records"][0]["note"] == note
    assert note not in page and "<i>Pump" not in page and "&lt;i&gt;Pump" in page


def test_without_logs_the_planned_duty_is_assumed(command):
    write("model.toml", parts={"motor": motor(), "seal": SEAL})
    write("duty.toml", model="model.toml", horizon="1 year", calendar={"shifts": "06:00-12:00"})
    since = (datetime.now() - timedelta(hours=4000)).isoformat()
    command("asset", "create", "p.twin", "--scenario", "duty.toml", "--since", since)
    found = command("asset", "status", "p.twin")
    assert found["parts"]["seal"]["damage"] == pytest.approx(0.25, rel=0.005)
    assert found["parts"]["seal"]["life_factor"]["p50"] == pytest.approx(1, rel=1e-3)
    assert "No log has been ingested" in found["warnings"][0]


def test_a_record_dated_in_the_future_does_not_reset_the_damage(pump):
    status = pump(("replacement", 24 * 365 * 70))
    assert status["parts"]["seal"]["damage"] == pytest.approx(3000 / 4000)
    assert "in the future, so it is ignored" in status["warnings"][0]
