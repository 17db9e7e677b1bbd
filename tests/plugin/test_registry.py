"""Packages that go wrong are named, and harm only the models that use them."""

import json
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import twin
from tests.helpers import line, machine, on, refusal
from twin.cli import app
from twin.report.schemas import json_schema

PLAIN = """
from twin.plugin import Location, NoSolid, Part, field

class Thing(Part):
    on: Location = field("its location")

    def assess(self, state, assessment):
        assessment.add_result("answer", 42.0)
"""
SOLIDS = """
    def solids(self, state, layout):
        yield NoSolid("It is a coating.")
"""


@pytest.fixture
def package(activate):
    def install(source, type_name="thing"):
        info = Path("site/acme-1.0.dist-info")
        info.mkdir(parents=True)
        (info / "METADATA").write_text("Metadata-Version: 2.1\nName: acme\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text(f"[machine_twin.parts]\n{type_name} = acme:Thing\n")
        Path("site/acme.py").write_text(source)
        activate(Path("site").resolve())

    yield install
    sys.modules.pop("acme", None)


def using(type_name):
    return line(extra={"type": type_name, "on": on(500)})


def listed():
    return json.loads(CliRunner().invoke(app, ["list", "--json"]).stdout)


def test_the_least_type_is_two_methods_and_its_name_is_read_as_ours_are(package):
    package(PLAIN + SOLIDS, "Spray-Coat")
    assert twin.check(machine(using("spray coat"))).to_dict()["parts"]["extra"]["answer"] == 42
    assert "spray_coat" in listed()["part_types"]
    assert 'Did you mean "spray_coat"' in refusal(machine, using("spray_cot"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "problem"),
    [
        ("import no_such_module", "does not load (ModuleNotFoundError"),
        ("class Thing: ...", "is not a subclass of twin.plugin.Part"),
        (PLAIN, "does not define solids"),
    ],
    ids=["import", "class", "solids"],
)
def test_a_broken_type_is_refused_with_its_package_and_spares_the_rest(package, source, problem):
    package(source)
    said = refusal(machine, using("thing"))
    assert said.startswith("model.toml: parts.extra.type: ") and f"package acme {problem}" in said
    assert twin.check(machine(line())).ok
    assert "bearing" in json.dumps(json_schema("model"))
    assert "thing" not in listed()["part_types"] and problem in listed()["warnings"][0]


def test_a_package_cannot_take_over_a_name_in_silence(package):
    package(PLAIN + SOLIDS, "bearing")
    assert "is defined by machine-twin and acme" in refusal(machine, line())
