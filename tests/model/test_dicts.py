"""A dict stands for a file wherever the library reads a model or a scenario."""

import copy
import tomllib
from pathlib import Path
from types import MappingProxyType

import numpy as np
import pytest

import twin
from tests.helpers import DATA, line, load, refusal, write

PUMP = {
    "name": "Pump",
    "parts": {
        "motor": {"type": "motor", "power": "auto", "speed": "1450 rpm"},
        "pump": {"type": "load", "on": "motor", "power": "5 kW"},
        "seal": {"type": "Wear-part", "life": "3000 h"},
    },
}


def test_a_dict_gives_what_its_file_gives_and_is_not_changed():
    keys = tomllib.loads((DATA / "reducer.toml").read_text(encoding="utf-8")) | {"name": "Reducer"}
    before = copy.deepcopy(keys)
    from_file = twin.check(twin.load_model(DATA / "reducer.toml", {"name": "Reducer"}))
    assert twin.check(twin.load_model(keys)).to_dict() == from_file.to_dict()
    assert keys == before


def test_later_changes_to_the_dict_do_not_reach_the_machine():
    keys = copy.deepcopy(PUMP)
    machine = twin.load_model(keys)
    keys["parts"]["pump"]["power"] = "50 kW"
    assert twin.size(machine).choices[0].after == "5.5 kW"


def test_pythons_own_values_are_taken():
    write("base.toml", parts=line())
    box = {"type": "gearbox", "from": {"shaft": "shaft", "at": "1 m"}, "ratio": (2, np.float64(4))}
    parts = {"box": box | {"step": np.int64(2), "rated_torque": None}}
    machine = twin.load_model(MappingProxyType({"extends": Path("base.toml"), "parts": parts}))
    assert twin.check(machine).to_dict()["parts"]["box"]["driven_speed_rpm"] == pytest.approx(250)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            {"parts": line(work=load(500, power=5))},
            "model dict: parts.work.power: 5 needs its unit",
        ),
        ({"parts": {1: {}}}, "model dict: parts: the key 1 is not text"),
        ({"parts": {"a": {"type": {"motor"}}}}, "model dict: parts.a.type: a set is not allowed"),
        ({"format": 99, "parts": {}}, "model dict: format: 99 is newer"),
        ({"extends": "rice-mil"}, 'model dict: extends: no model file or bundled model "rice-mil"'),
        ({"model": "rice-mill"}, "model dict: this is a scenario"),
        ({}, "model dict: parts: missing"),
    ],
)
def test_a_bad_dict_is_refused_by_its_key(keys, message):
    assert refusal(twin.load_model, keys).startswith(message)


def test_a_dict_that_contains_itself_is_refused():
    keys = {}
    keys["parts"] = keys
    assert "contains itself" in refusal(twin.load_model, keys)


def test_a_sized_dict_is_written_as_a_file_that_reads_back():
    path = twin.size(PUMP).write("pump.toml")
    assert tomllib.loads(path.read_text(encoding="utf-8"))["parts"]["motor"]["power"] == "5.5 kW"
    Path("elsewhere").mkdir()
    heavier = {"extends": "pump.toml", "parts": {"pump": {"power": "7 kW"}}}
    written = twin.load_model(twin.size(heavier, resize_all=True).write("elsewhere/heavy.toml"))
    assert written.parts["motor"].power == 7500
    assert "extends this file" in refusal(twin.size(heavier).write, "pump.toml")


@pytest.mark.parametrize("form", ["dict", "machine", "path"])
def test_a_scenario_dict_takes_its_model_in_any_form(form):
    model = {"dict": PUMP, "machine": twin.load_model(PUMP), "path": write("pump.toml", **PUMP)}
    keys = {"model": model[form], "horizon": "6000 h", "set": {"seal": {"life": "2000 h"}}}
    run = twin.simulate(twin.load_scenario(keys, {"pump.power": "7 kW"}), runs=2)
    assert run.parts["seal"].damage == pytest.approx(3)
    assert run.scenario.machine.parts["motor"].power == 7500
    assert twin.write_results(run, "out").is_file()


def test_a_scenario_dict_is_sized_for_and_names_its_own_errors():
    peak = {"model": PUMP, "horizon": "1 year"}
    peak["cycle"] = [{"duration": "1 h", "set": {"pump.power": "10 kW"}}]
    assert twin.size(PUMP, scenario=peak).choices[0].after == "11 kW"
    assert refusal(twin.load_scenario, {"model": PUMP}).startswith(
        "scenario dict: horizon: missing"
    )
    assert refusal(twin.load_scenario, {"model": 5}).startswith(
        "scenario dict: model: needs a path"
    )
    assert refusal(twin.load_scenario, {}).startswith("scenario dict: model: missing")
