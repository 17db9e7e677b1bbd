"""From a scenario to its results."""

from functools import partial
from operator import index

from twin.duty.scenario import Scenario
from twin.duty.scenario_file import MOST_RUNS
from twin.errors import InputError
from twin.simulation.batches import Progress, play_all
from twin.simulation.damage_model import DamageModel
from twin.simulation.replication import ReplicationRunner
from twin.simulation.results import RunResult
from twin.simulation.run_config import RunConfig
from twin.simulation.step_sampler import StepSampler
from twin.simulation.stepwise import stepwise_player
from twin.simulation.summary import summarise
from twin.simulation.workers import Maker


def simulate(
    scenario: Scenario,
    *,
    runs: int | None = None,
    seed: int | None = None,
    jobs: int = 1,
    cluster: str | None = None,
    stepwise: bool = False,
    progress: Progress | None = None,
) -> RunResult:
    """Simulate the scenario's duty many times. The results depend on neither `jobs` nor `cluster`.

    `stepwise` runs every step of every cycle: the slow reference, one run unless told otherwise.
    """
    wear = DamageModel.of(scenario)
    return play(scenario, wear, runs, seed, jobs, cluster, stepwise, progress)


def play(
    scenario: Scenario,
    wear: DamageModel,
    runs: int | None,
    seed: int | None,
    jobs: int = 1,
    cluster: str | None = None,
    stepwise: bool = False,
    progress: Progress | None = None,
) -> RunResult:
    """`wear` may come from a scenario that differs only in its policies."""
    runs = (1 if stepwise else scenario.file.runs) if runs is None else runs
    if not 1 <= runs <= MOST_RUNS:
        raise InputError(f"must be from 1 to {MOST_RUNS:,}", ("runs",))
    if seed is not None and seed < 0:
        raise InputError("must be at least 0", ("seed",))
    # The draws hash the seed's text, which differs for a numpy integer.
    plan = RunConfig.of(wear, scenario.file, scenario.file.seed if seed is None else index(seed))
    make: Maker = partial(ReplicationRunner, plan)
    if stepwise:
        make = partial(stepwise_player, plan, StepSampler(wear, runs * scenario.file.machines))
    outcomes, trace = play_all(plan, make, runs, jobs, cluster, progress)
    return summarise(scenario, wear, plan, outcomes, trace, stepwise)
