"""Small machines for tests, written as files the way a user would write them."""

import json
from pathlib import Path

import pytest

import twin
from twin.calc.element import calc as work_out
from twin.solver.power_path import solve

DATA = Path(__file__).with_name("data")
KGF = 9.80665


def real_record(name):
    path = Path(__file__).parents[2] / "shared" / "data" / name
    if not path.is_file():
        pytest.skip(f"{name} is not beside the checkout")
    return path


def inline(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)} = {inline(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(inline, value)) + "]"
    return json.dumps(str(value) if isinstance(value, Path) else value, ensure_ascii=False)


def write(file, /, **keys):
    lines = [f"{key} = {inline(value)}" for key, value in {"format": 1, **keys}.items()]
    Path(file).write_text("\n".join(lines), encoding="utf-8")
    return Path(file)


def machine(parts, **head):
    return twin.load_model(write("model.toml", **{"self_weight": False, **head}, parts=parts))


def checked(parts, **head):
    return twin.check(machine(parts, **head)).to_dict()["parts"]


def calc(kind, /, **values):
    return work_out(kind, values).part.to_dict()


def solved(parts, **head):
    return solve(machine(parts, **head)).states


def scenario(model, **keys):
    model = (
        write("model.toml", self_weight=False, parts=model) if isinstance(model, dict) else model
    )
    return twin.load_scenario(write("duty.toml", model=model, **keys))


def simulated(model, **keys):
    return twin.simulate(scenario(model, **keys)).to_dict()


def on(at, shaft="shaft", **more):
    return {"shaft": shaft, "at": f"{at} mm", **more}


def motor(speed=1000, power="500 kW", **more):
    return {"type": "motor", "power": power, "speed": f"{speed} rpm", **more}


def shaft(diameter=40, length=1000, **more):
    return {"type": "shaft", "diameter": f"{diameter} mm", "length": f"{length} mm", **more}


def bearing(at, shaft="shaft", **more):
    rated = (
        {}
        if more.keys() & {"designation", "kind"}
        else {"kind": "deep_groove_ball", "C": "50 kN", "C0": "30 kN"}
    )
    return {"type": "bearing", "on": on(at, shaft), **rated, **more}


def load(at, shaft="shaft", **more):
    return {"type": "load", "on": on(at, shaft), **more}


def line(speed=1000, **parts):
    """A motor coupled to a 1 m shaft with a bearing at each end. None removes a part."""
    base = {
        "motor": motor(speed),
        "coupling": {"type": "coupling", "from": "motor", "to": on(0, key=False)},
        "shaft": shaft(),
        "a": bearing(0, locating=True),
        "b": bearing(1000),
    }
    return {name: part for name, part in (base | parts).items() if part is not None}


def check_named(part, name):
    return next(check for check in part["checks"] if check["name"] == name)


def failed(part):
    return {check["name"] for check in part["checks"] if not check["ok"]}


def refusal(action, *args, **keys):
    with pytest.raises(twin.InputError) as caught:
        action(*args, **keys)
    return str(caught.value)
