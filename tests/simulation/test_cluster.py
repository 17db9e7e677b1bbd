import multiprocessing
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import twin
from tests.helpers import refusal, scenario
from tests.simulation.machines import seal
from twin.simulation import workers

pytestmark = pytest.mark.slow


def test_a_cluster_that_loses_a_worker_gives_the_same_results(monkeypatch):
    distributed = pytest.importorskip("distributed")
    duty, killed = scenario(seal("400 h"), horizon="20 years", runs=160), []
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with (
        distributed.LocalCluster(n_workers=2, **options) as cluster,
        distributed.Client(cluster) as client,
    ):
        victim = next(iter(client.run(os.getpid).values()))

        def kill_one(done, total):
            if not killed:
                os.kill(victim, getattr(signal, "SIGKILL", signal.SIGTERM))
                killed.append(done / total)

        result = twin.simulate(duty, cluster=cluster.scheduler_address, progress=kill_one)
        assert distributed.default_client() is client
        with monkeypatch.context() as patch:
            patch.setattr(workers, "program_version", lambda: "0.0")
            said = refusal(twin.simulate, duty, runs=2, cluster=cluster.scheduler_address)
    assert "Install 0.0 on all" in said
    assert killed[0] < 0.5
    assert result.to_dict() == twin.simulate(duty).to_dict()


@pytest.mark.skipif(os.name != "posix", reason="sends Ctrl-C as a signal")
def test_ctrl_c_leaves_no_file_and_no_traceback():
    scenario(seal("400 h"), horizon="20 years", runs=500_000)
    words = [sys.executable, "-m", "twin", "run", "duty.toml", "--out", "out"]
    # A background job ignores Ctrl-C, and would hand that on to the command.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen(words, stderr=subprocess.PIPE, text=True)
    signal.signal(signal.SIGINT, inherited)
    with process:
        try:
            while not Path("out").exists() and process.poll() is None:
                time.sleep(0.05)
            time.sleep(1)
            process.send_signal(signal.SIGINT)
            errors = process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert process.returncode and "Traceback" not in errors
    assert not list(Path("out").iterdir())


def test_a_script_needs_no_main_guard():
    scenario(seal(), horizon="1 year", runs=9)
    code = "import twin; print(twin.simulate(twin.load_scenario('duty.toml'), jobs=2).runs)"
    Path("script.py").write_text(code)
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, timeout=90)
    assert (done.stdout, done.stderr) == ("9\n", "")


def test_an_interrupted_simulation_leaves_no_worker():
    def stop(done, total):
        if done > 1:
            raise KeyboardInterrupt

    before = set(multiprocessing.active_children())
    with pytest.raises(KeyboardInterrupt) as kept_as_in_a_notebook:
        twin.simulate(scenario(seal(), horizon="1 year", runs=2000), jobs=2, progress=stop)
    assert kept_as_in_a_notebook and set(multiprocessing.active_children()) <= before
