"""What was stored or scripted against format 1 keeps working. Its files are only added to."""

import json
import runpy
import shutil

import pytest

import twin
from tests.compatibility import names
from tests.compatibility.answers import COMMANDS, FROZEN, answer, key_paths, outputs
from twin import plugin


def frozen(name):
    return set((FROZEN / "names" / f"{name}.txt").read_text(encoding="utf-8").splitlines())


@pytest.mark.slow
@pytest.mark.parametrize("name", ["interface", "vocabulary", "figures", "plugin"])
def test_no_name_is_gone(name):
    assert frozen(name) - getattr(names, name)() == set()


def test_nothing_becomes_public_by_accident():
    assert set(twin.__all__) <= frozen("interface")
    assert set(plugin.__all__) <= frozen("plugin")


@pytest.mark.slow
@pytest.mark.parametrize("name", COMMANDS)
def test_no_json_key_file_or_column_is_gone(name):
    assert frozen(name) - outputs(name) == set()


@pytest.mark.slow
def test_stored_results_have_the_shape_of_todays():
    stored = json.loads((FROZEN / "results.json").read_text(encoding="utf-8"))
    today = answer("run")
    assert key_paths(stored) <= key_paths(today) and stored["format"] == today["format"]


@pytest.mark.slow
def test_a_program_written_against_it_runs():
    shutil.copytree(FROZEN, ".", dirs_exist_ok=True)
    assert runpy.run_path("program.py")["error"].key == ("parts", "left", "designation")


def test_the_stored_asset_opens_whole():
    status = answer("status")
    assert [record["part"] for record in status["records"]] == ["left"]
    assert status["running_h"] == pytest.approx(4)
    # The log holds the stated point, and the left bearing was changed halfway through it.
    lives = {name: part["life_h"] for name, part in answer("check")["parts"].items()}
    assert status["parts"]["right"]["damage"] == pytest.approx(4 / lives["right"])
    assert status["parts"]["left"]["damage"] == pytest.approx(2 / lives["left"])


def test_the_stored_asset_takes_new_records():
    answer("record")
    life = answer("check")["parts"]["right"]["life_h"]
    assert answer("status")["parts"]["right"]["damage"] == pytest.approx(1 / life)
