"""Output never overwrites a file of another kind, and a bad path is refused before any work."""

import io
import sys
from pathlib import Path

import pytest

from tests.helpers import DATA
from twin.cli.encoding import allow_any_text

MODEL = (DATA / "roll.toml").read_text(encoding="utf-8")
SCENARIO = 'format = 1\nmodel = "roll.toml"\nhorizon = "1 year"\n'
WRITERS = {
    "check": ["check", "roll.toml", "--report"],
    "calc": ["calc", "bearing", "designation=6205", "radial=1kN", "--report"],
    "schema": ["schema", "model", "--out"],
    "size": ["size", "roll.toml", "--out"],
}


@pytest.fixture(autouse=True)
def files(tmp_path):
    (tmp_path / "roll.toml").write_text(MODEL, encoding="utf-8")
    (tmp_path / "duty.toml").write_text(SCENARIO, encoding="utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("command", WRITERS)
def test_a_file_replaces_only_one_of_its_own_kind(twin, command):
    status, _, error = twin(*WRITERS[command], "duty.toml")
    assert status == 2 and "left as it is" in error
    assert Path("duty.toml").read_text(encoding="utf-8") == SCENARIO
    assert [twin(*WRITERS[command], "made")[0] < 2 for _ in range(2)] == [True, True]


@pytest.mark.parametrize("command", WRITERS)
@pytest.mark.parametrize("place", [".", "x" * 300, "duty.toml/x"])
def test_an_impossible_place_is_refused(twin, command, place):
    status, out, error = twin(*WRITERS[command], place)
    assert (status, out) == (2, "") and error.startswith(place.removesuffix("/x"))


@pytest.mark.parametrize("name", ["", ".", "con"])
def test_new_needs_a_name(twin, name):
    assert twin("new", name)[0] == 2 and len(list(Path().iterdir())) == 2


@pytest.mark.parametrize("path", [r"C:\Users\me\roll.toml", r"models\fan.toml", r"sub\new.toml"])
def test_a_backslash_in_double_quotes_is_explained(twin, path):
    Path("duty.toml").write_text(SCENARIO.replace("roll.toml", path))
    assert "line 2: a \\ in double quotes" in twin("run", "duty.toml")[2]


@pytest.mark.parametrize("path", [r'".\\roll.toml"', r"'.\roll.toml'", r'"r\u006fll.toml"'])
def test_backslashes_that_toml_understands_work(twin, path):
    Path("variant.toml").write_text(f"format = 1\nextends = {path}")
    assert twin("check", "variant.toml")[0] == twin("check", "roll.toml")[0] < 2


def test_signs_that_a_console_lacks_are_spelt_out(monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii", write_through=True)
    monkeypatch.setattr(sys, "stdout", console)
    allow_any_text()
    console.write("≥ 10¹⁰ h, ∞ N·m, Müller")
    assert console.buffer.getvalue() == b">= 10^10 h, inf N*m, Muller"


@pytest.mark.parametrize("command", ["run", "optimize"])
def test_results_never_replace_the_log(twin, command):
    log = "t,n\n0,1000\n1,1000\n"
    Path("schedule.csv").write_text(log)
    columns = '{ "motor.speed" = { column = "n", unit = "rpm" } }'
    table = f'log = {{ file = "schedule.csv", time = "t", time_unit = "h", columns = {columns} }}'
    Path("duty.toml").write_text(SCENARIO + table)
    status, _, error = twin(command, "duty.toml", "--out", ".")
    assert status == 2 and "would replace it" in error
    assert Path("schedule.csv").read_text() == log
