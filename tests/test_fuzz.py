"""Whatever is in a file, the answer is a result or an InputError."""

import copy
import json
import math
import tomllib
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import twin
from tests.helpers import DATA, inline, motor, refusal, write
from twin import units as u

ROOT = Path(__file__).parents[1]
QUICK = settings(derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
WORDS = ["auto", "default", "never", "", "motor", "shaft", "NaN", "1e400", "0", "5 %", "2027-01-01"]
UNITS = ["mm", "m", "kW", "N", "N*m", "rpm", "h", "s", "years", "deg", "kg", "°C", "MPa", "m/s"]
NUMBERS = st.sampled_from([0, -1, 1, 2, 0.5, 7, 1000, 1e-9, 1e12, 10**30])
SCALARS = st.one_of(
    NUMBERS,
    st.booleans(),
    st.sampled_from(WORDS),
    st.builds("{} {}".format, NUMBERS, st.sampled_from(UNITS)),
)
VALUES = (
    SCALARS
    | st.lists(SCALARS, max_size=3)
    | st.dictionaries(st.sampled_from(WORDS), SCALARS, max_size=1)
)


def places(value, at=()):
    inner = (
        value.items()
        if isinstance(value, dict)
        else enumerate(value)
        if isinstance(value, list)
        else ()
    )
    for key, entry in inner:
        yield (*at, key)
        yield from places(entry, (*at, key))


def spoiled(path, data):
    """The file with one value replaced, rescaled or removed."""
    whole = copy.deepcopy(tomllib.loads(path.read_text(encoding="utf-8")))
    whole.pop("start", None)
    *above, key = data.draw(st.sampled_from(list(places(whole))))
    table = whole
    for step in above:
        table = table[step]
    unit = str(table[key]).partition(" ")[2]
    table[key] = data.draw(VALUES | NUMBERS.map(lambda number: f"{number} {unit}".strip()))
    if data.draw(st.integers(0, 9)) == 0:
        del table[key]
    text = "\n".join(f"{json.dumps(name)} = {inline(value)}" for name, value in whole.items())
    Path("file.toml").write_text(text, encoding="utf-8")
    return "file.toml"


@settings(QUICK, max_examples=300)
@given(st.text(max_size=12) | st.text("0123456789.,/ -+e^*()%°kNmWrpinh", max_size=12))
def test_any_text_is_a_finite_quantity_or_refused(text):
    for kind in (u.LENGTH, u.TORQUE, u.SPEED, u.NUMBER):
        with suppress(twin.InputError):
            assert math.isfinite(u.parse(text, kind))


@settings(QUICK, max_examples=60)
@given(st.binary(max_size=40))
def test_any_bytes_are_refused_by_the_files_name(junk):
    Path("junk.toml").write_bytes(junk)
    assert "junk.toml" in refusal(twin.load_model, "junk.toml")
    assert "junk.toml" in refusal(twin.load_scenario, "junk.toml")


@pytest.mark.slow
@pytest.mark.parametrize(
    "path",
    [
        DATA / "winch.toml",
        *(
            ROOT / "models" / f"{name}.toml"
            for name in ("rice-mill", "drill-pedestal", "tensile-tester")
        ),
    ],
    ids=lambda path: path.stem,
)
@settings(QUICK, max_examples=50)
@given(data=st.data())
def test_a_spoiled_model_is_checked_or_refused(path, data):
    try:
        json.dumps(twin.check(twin.load_model(spoiled(path, data))).to_dict(), allow_nan=False)
    except twin.InputError as error:
        assert "file.toml" in str(error)


@pytest.mark.slow
@settings(QUICK, max_examples=120)
@given(data=st.data())
def test_a_spoiled_scenario_is_run_or_refused(data):
    write("seal.toml", parts={"motor": motor(), "seal": {"type": "wear_part", "life": "400 h"}})
    try:
        result = twin.simulate(twin.load_scenario(spoiled(DATA / "fleet.toml", data)), runs=1)
        json.dumps(result.to_dict(), allow_nan=False)
    except twin.InputError as error:
        assert "file.toml" in str(error)
