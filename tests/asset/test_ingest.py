import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from importlib.metadata import version
from pathlib import Path

import numpy as np
import pytest

from tests.helpers import DATA, bearing, line, load, real_record, write
from twin.asset import store, usage_history
from twin.asset.status import status

ROWS = [
    (6, 1.5, 1450),
    (7, 6.25, 1450),
    (8, 4.5, 1450),
    (9, 0.5, 0),
    (10, 7.75, 1200),
    (11, 3.5, 1200),
    (12, 0.5, 0),
]
COLUMNS = {"roll.radial": "force", "motor.speed": "speed"}
BY_HAND = {"left": 2.226e-4, "right": 3.611e-4}


def log(name, rows=ROWS, day=13):
    lines = (f"2027-01-{day} {hour:02}:00:00,{force},{speed}\n" for hour, force, speed in rows)
    Path(name).write_text("time,force (kN),speed (rpm)\n" + "".join(lines))
    return name


def create(command, model=DATA / "roll.toml", **spec):
    spec = {"columns": COLUMNS, **({} if "sample_rate" in spec else {"time": "time"}), **spec}
    write("duty.toml", model=model, log={"file": "whole.csv", **spec})
    command("asset", "create", "a.twin", "--scenario", "duty.toml")


def damage():
    return {name: part.damage for name, part in status(Path("a.twin")).parts.items()}


@pytest.mark.slow
@pytest.mark.parametrize(
    "pieces",
    [[(0, 7)], [(0, 7), (0, 7)], [(0, 5), (2, 7)], [(2, 7), (0, 5)], [(3, 7), (0, 3)],
     [(5, 7), (0, 2), (1, 6), (2, 4)]],
)  # fmt: skip
def test_any_split_into_files_gives_the_damage_of_a_run(command, pieces):
    create(command)
    log("whole.csv")
    new = 0
    for number, (first, last) in enumerate(pieces):
        added = command("asset", "ingest", "a.twin", log(f"{number}.csv", ROWS[first:last]))
        new += added["logs"][0]["rows_new"]
    run, found = command("run", "duty.toml", "--runs", 1), command("asset", "status", "a.twin")
    assert (new, found["running_h"]) == (7, 5)
    for name, part in run["parts"].items():
        assert found["parts"][name]["damage"] == pytest.approx(part["damage"], rel=1e-9)
    assert {n: found["parts"][n]["damage"] for n in BY_HAND} == pytest.approx(BY_HAND, rel=1e-3)


def test_a_break_between_files_is_standstill_and_is_reported(command):
    create(command)
    command("asset", "ingest", "a.twin", log("1.csv", ROWS[:2]), log("2.csv", ROWS[:2], day=20))
    found = command("asset", "status", "a.twin")
    assert found["running_h"] == 2
    assert any("No file covers 7 days" in text for text in found["warnings"])


def test_a_machine_that_has_not_run_gets_no_forecast(command):
    create(command)
    command("asset", "ingest", "a.twin", log("1.csv", [(6, 1, 0), (7, 1, 0)]))
    assert command("asset", "status", "a.twin")["failure_chance"] is None
    assert "nothing to forecast from" in command("asset", "status", "a.twin", text=True)


def test_a_corrected_file_takes_precedence_and_can_be_removed(command):
    create(command)
    command("asset", "ingest", "a.twin", log("1.csv"))
    before = damage()
    added = command("asset", "ingest", "a.twin", log("2.csv", [(6, 7, 1450), ROWS[1]]))["logs"][0]
    assert (added["rows_known"], added["rows_changed"]) == (2, 1)
    assert damage()["left"] > before["left"]
    command("asset", "forget", "a.twin", "--log", added["id"])
    assert damage() == before


@pytest.mark.slow
def test_logs_without_dates_need_a_start(command):
    create(command, sample_rate="1/h")
    assert "--start" in command("asset", "ingest", "a.twin", log("1.csv", ROWS[:3]), refused=True)
    command("asset", "ingest", "a.twin", "1.csv", "--start", "2027-01-13 06:00")
    command("asset", "ingest", "a.twin", log("2.csv", ROWS[3:6]), "--start", "2027-01-13 9:00")
    assert damage()["right"] == pytest.approx(BY_HAND["right"], rel=1e-3)
    command("asset", "ingest", "a.twin", "1.csv", "--start", "2027-03-01")
    assert command("asset", "status", "a.twin")["running_h"] == 5 + 3


@pytest.mark.slow
def test_records_are_on_the_clock_of_the_logs(command):
    create(command, time_zone="Asia/Jakarta")
    command("asset", "ingest", "a.twin", log("1.csv"))
    command("asset", "record", "a.twin", "left", "replacement", "--date", "2027-01-13 10:30")
    command("asset", "record", "a.twin", "right", "replacement", "--date", "2027-01-13T03:30Z")
    found = command("asset", "status", "a.twin")
    assert found["as_of"] == "2027-01-13T12:00:00"
    assert [found["parts"][name]["age_h"] for name in ("left", "right", "belt")] == [1.5, 1.5, 5]


@pytest.mark.slow
def test_a_new_export_in_another_zone_moves_no_record(command):
    create(command, time_zone="Asia/Jakarta")
    command("asset", "ingest", "a.twin", log("1.csv"))
    command("asset", "record", "a.twin", "left", "replacement", "--date", "2027-01-13 10:30")
    spec = {"time": "time", "time_zone": "UTC", "columns": COLUMNS}
    write("new.toml", model=DATA / "roll.toml", log=spec)
    later = log("2.csv", [(5, 1, 900), (6, 1, 900)])
    command("asset", "ingest", "a.twin", later, "--scenario", "new.toml")
    found = command("asset", "status", "a.twin")
    assert (found["as_of"], found["parts"]["left"]["age_h"]) == ("2027-01-13T13:00:00", 2.5)
    with closing(sqlite3.connect("a.twin")) as db:
        rows = db.execute("SELECT mapping, version FROM logs ORDER BY id").fetchall()
    assert [json.loads(mapping)["time_zone"] for mapping, _ in rows] == ["Asia/Jakarta", "UTC"]
    assert rows[0][1] == found["version"] == version("machine-twin")


def test_a_long_status_blocks_no_writer(command, monkeypatch):
    def record_meanwhile(*arguments, accumulate=usage_history.accumulate):
        command("asset", "record", "a.twin", "left", "service")
        return accumulate(*arguments)

    create(command)
    command("asset", "ingest", "a.twin", log("1.csv"))
    monkeypatch.setattr(store, "LOCK_TIMEOUT", 0.1)
    monkeypatch.setattr(usage_history, "accumulate", record_meanwhile)
    assert status(Path("a.twin")).records == []


def test_the_file_needs_no_other(command):
    Path("source").mkdir()
    Path("source/own.csv").write_text(
        "name,kind,d (mm),C (kN),C0 (kN)\nX1,deep_groove_ball,40,20,15\n"
    )
    parts = line(b=bearing(1000, designation="X1"), roll=load(500, radial="1 kN"))
    write("source/base.toml", self_weight=False, catalogues={"bearings": "own.csv"}, parts=parts)
    create(command, write("source/model.toml", extends="base.toml"))
    shutil.rmtree("source")
    Path("duty.toml").unlink()
    command("asset", "ingest", "a.twin", log("1.csv", [(6, 4, 1000), (8, 4, 1000)]))
    assert damage()["b"] == pytest.approx(120 * 1000 / (1e6 * (20 / 2) ** 3))


@pytest.mark.slow
def test_a_named_choice_is_kept(command):
    columns = {"drill.material": "work"}
    Path("whole.csv").write_text(
        "time,work\n2027-01-13 06:00,aluminium\n2027-01-13 07:00,cast_iron\n2027-01-13 09:00,\n"
    )
    create(command, "drill-pedestal", columns=columns)
    command("asset", "ingest", "a.twin", "whole.csv", "whole.csv")
    run = command("run", "duty.toml", "--runs", 1)["parts"]
    assert damage() == pytest.approx({name: part["damage"] for name, part in run.items()})


def test_one_bad_file_stops_them_all_and_a_new_mapping_reads_it(command):
    create(command)
    Path("2.csv").write_text("time,force (kN),speed (rpm)\n02/01/2027,1,900\n02/02/2027,1,900\n")
    before = Path("a.twin").read_bytes()
    error = command("asset", "ingest", "a.twin", log("1.csv"), "2.csv", refused=True)
    assert error.startswith("2.csv: log.time_format") and "--scenario" in error
    assert Path("a.twin").read_bytes() == before
    spec = {"time": "time", "time_format": "month-first", "columns": COLUMNS}
    write("new.toml", model=DATA / "roll.toml", log=spec)
    command("asset", "ingest", "a.twin", "2.csv", "--scenario", "new.toml")
    assert command("asset", "status", "a.twin")["running_h"] == 24


def test_files_that_are_not_this_kind_of_asset_are_left_alone(command):
    create(command)
    for name in ("a.twin", log("1.csv")):
        before = Path(name).read_bytes()
        assert "exists" in command("asset", "create", name, "--scenario", "duty.toml", refused=True)
        assert Path(name).read_bytes() == before
    assert "not an asset" in command("asset", "ingest", "1.csv", "a.twin", refused=True)
    assert "no such asset" in command("asset", "status", "b.twin", refused=True)
    Path("b.twin").write_bytes(Path("a.twin").read_bytes()[:5000])
    assert "damaged" in command("asset", "status", "b.twin", refused=True)
    with closing(sqlite3.connect("a.twin")) as db:
        db.execute("PRAGMA user_version = 2")
    assert "Upgrade" in command("asset", "status", "a.twin", refused=True)


# Stops with one file written and not committed. The small cache puts those pages on the disk.
PAUSING = """
import sys
from pathlib import Path
from twin.asset import ingest

def save_and_wait(store, log, series, save=ingest.save):
    store.db.execute("PRAGMA cache_size = 2")
    saved = save(store, log, series)
    print("midway", flush=True)
    sys.stdin.readline()
    return saved

ingest.save = save_and_wait
ingest.ingest(Path("a.twin"), [Path("long.csv")])
"""


@pytest.mark.slow
def test_a_killed_ingest_and_a_second_writer_lose_nothing(command, monkeypatch):
    create(command)
    command("asset", "ingest", "a.twin", log("1.csv"))
    before, size = damage(), Path("a.twin").stat().st_size
    times = np.datetime64("2027-02-01T00:00:00") + np.arange(60_001) * 6
    forces = np.random.default_rng(1).uniform(1, 3, times.size)
    rows = (f"{time},{force:.6f},1450" for time, force in zip(times, forces, strict=True))
    Path("long.csv").write_text("\n".join(["time,force (kN),speed (rpm)", *rows]))
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", PAUSING], **pipes) as writer:
        try:
            assert writer.stdout.readline() == "midway\n"
            assert Path("a.twin").stat().st_size > size
            monkeypatch.setattr(store, "LOCK_TIMEOUT", 0.1)
            error = command("asset", "record", "a.twin", "left", "failure", refused=True)
            assert "another program" in error
        finally:
            writer.kill()
    assert damage() == before
    with closing(sqlite3.connect("a.twin")) as db:
        assert db.execute("PRAGMA integrity_check").fetchone() == ("ok",)
    assert command("asset", "ingest", "a.twin", "long.csv")["logs"][0]["rows_new"] == 60_001
    assert command("asset", "status", "a.twin")["running_h"] == pytest.approx(105)


@pytest.mark.slow
def test_an_overload_stands_until_inspection_or_replacement(command):
    def left():
        return command("asset", "status", "a.twin")["parts"]["left"]

    create(command)
    command("asset", "ingest", "a.twin", log("1.csv", [ROWS[0], (7, 90, 0), *ROWS[2:]]))
    command("asset", "record", "a.twin", "left", "inspection", "--date", "2027-01-13 06:30")
    assert left()["overloaded"] and left()["failure_chance"] is None
    command("asset", "record", "a.twin", "left", "replacement", "--date", "2027-01-13 08:00")
    assert not left()["overloaded"] and left()["remaining_h"]["p10"] > 0


@pytest.mark.slow
def test_a_steel_test_overloads_the_small_tester(command):
    path = real_record("bam-s355-tensile-test.csv")
    travel = {"column": "Crosshead separation", "position": True}
    columns = {"specimen.force": "Load", "specimen.speed": travel}
    create(command, "tensile-tester", file=path, time="Time", columns=columns)
    added = command("asset", "ingest", "a.twin", path, "--start", "2027-01-13")["logs"][0]
    assert added["rows_read"] == 12781
    assert command("asset", "status", "a.twin", text=True).splitlines()[1].startswith("Overloaded.")
    found = command("asset", "status", "a.twin")
    assert found["overloaded"] and found["parts"]["specimen"]["overloads"]
    assert found["parts"]["lower"]["remaining_h"]["p50"] is None
    assert "Overloaded." in command("run", "duty.toml", "--runs", 1, text=True)
