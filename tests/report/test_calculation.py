import html
import math
import re
from pathlib import Path

import numpy as np
import pytest

import twin
from tests.helpers import line, load, machine
from twin import units as u
from twin.core.assessment import Assessment
from twin.methods.trace import record_heading, record_value, recording
from twin.model import bundled
from twin.report.calculation import typeset
from twin.report.calculation.diagrams import forces_on, shear_along
from twin.report.calculation.page import calculation_steps, chapters, write_report
from twin.solver.analysis import Analysis


def plain(markup):
    marked = re.sub(r"<sup>(.*?)</sup>", r"^\1", str(markup))
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", marked)).split())


def analysed(model):
    analysis = Analysis(model)
    analysis.add_nominal()
    return analysis


def test_a_bearings_calculation_steps_can_be_followed():
    chapter = chapters(machine(line(roll=load(250, radial="4 kN"))), "si")["a"]
    lines = {row.title: row for row in chapter.steps}
    life = lines["Basic rating life in revolutions"]
    assert plain(life.symbols) == "10⁶ · (C / P)^p"
    assert plain(life.numbers) == "10⁶ · (50,000 N / (3,000 N))^3"
    assert plain(life.result) == "4.63·10^9" and life.source == "ISO 281"
    assert plain(lines["Basic rating life"].result) == "77,160 h"


@pytest.mark.slow
@pytest.mark.parametrize("name", bundled.names("model"))
def test_every_formula_can_be_typeset_and_gives_the_result_beside_it(name):
    for assessment in analysed(twin.load_model(name)).assessments.values():
        for step in (step for step in assessment.steps if step.function):
            symbols, numbers = typeset.lines(step, "us")
            assert symbols and numbers and "[SI]" not in numbers, step.title
            assert "unknown" not in numbers and symbols.count("(") == symbols.count(")")
            assert np.allclose(step.function(**step.arguments), step.result), step.title


def test_a_step_is_shown_again_under_a_new_heading():
    assessment = Assessment()
    with recording(assessment.steps):
        for title in ("First", "Second"):
            record_heading(title)
            record_value("Torque", "T", 5.0, u.TORQUE)
            record_value("Torque", "T", 5.0, u.TORQUE)
    assert [row.title for row in calculation_steps(assessment, "si")] == [
        "First",
        "Torque",
        "Second",
        "Torque",
    ]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["rice-mill", "clamshell-crane", "drill-pedestal"])
def test_the_forces_listed_for_each_shaft_balance(name):
    states = [s for s in analysed(twin.load_model(name)).nominal.states.values() if s.bending]
    assert states
    for forces in map(forces_on, states):
        moment = sum(force.radial * force.x + force.couple for force in forces)
        sums = [sum(f.radial for f in forces), sum(f.axial for f in forces), moment]
        assert np.abs(sums).max() < 1e-3


def test_the_diagrams_of_an_evenly_loaded_shaft():
    model = machine(line(roll=load(500, radial="4 kN", span="1000 mm")))
    state = analysed(model).nominal.states["shaft"]
    shear = shear_along(state.bending.x, forces_on(state))
    assert np.abs(shear) == pytest.approx(np.abs(2000 - 4000 * state.bending.x), abs=1e-6)
    peaks = {d.title: d.peak for d in chapters(model, "si")["shaft"].drawing.diagrams}
    sag = 5 * 4000 * 1000**3 / (384 * 206000 * math.pi * 40**4 / 64)
    assert peaks["Bending moment"] == "500 N·m at 500 mm"
    assert peaks["Deflection"] == f"{sag:.4g} mm at 500 mm"


@pytest.mark.parametrize(
    ("system", "force"), [("si", "3,000 N"), ("kgf", "305.9 kgf"), ("us", "674.4 lbf")]
)
def test_the_page_is_in_the_chosen_units_and_names_stay_text(system, force):
    parts = line(**{"<b>roll": load(250, radial="4 kN")})
    page = write_report(machine(parts, name="<script>"), Path("r.html"), system).read_text("utf-8")
    assert f"radial load {force}" in plain(page)
    assert "<script" not in page and "<b>roll" not in page
