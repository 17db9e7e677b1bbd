"""A formula from any package is typeset as far as it can be, and never stops a report."""

import ast
import html
import importlib
import inspect
import re
import runpy
from pathlib import Path

import pytest

import twin
from tests.helpers import motor, scenario
from twin import units as u
from twin.core.assessment import Assessment
from twin.methods.trace import CalcStep, recording
from twin.parts import PART_TYPES
from twin.report.calculation import typeset
from twin.report.calculation.page import calculation_steps, write_report

HEAD = """
import functools
import math
from typing import Annotated
import numpy as np
from twin import units as u
from twin.methods.formula_types import Force, Length
from twin.methods.trace import formula
"""
DECORATOR = '@formula("Moment", "M", u.TORQUE)\n'
TYPED = "def moment(F: Force, r: Length):\n    "


def plain(markup):
    if markup is None:
        return None
    marked = re.sub(r"<sup>(.*?)</sup>", r"^\1", str(markup))
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", marked)).split())


def define(definition, future=""):
    path = Path("formulas.py").resolve()
    path.write_text(future + HEAD + DECORATOR + definition + "\n", encoding="utf-8")
    return runpy.run_path(str(path))["moment"]


def shown(function, system="si", arguments=(2000.0, 0.05)):
    assessment = Assessment()
    with recording(assessment.steps):
        function(*arguments)
    (line,) = calculation_steps(assessment, system)
    assert line.title == "Moment"
    return plain(line.symbols), plain(line.numbers), plain(line.result)


@pytest.mark.parametrize(
    ("body", "symbols", "numbers"),
    [
        ('"""Return it.\n\n    More.\n    """\n    return F * r', "F · r", "2,000 N · 50 mm"),
        ("return abs(F) * r", "abs(F) · r", "abs(2,000 N) · 50 mm"),
        ("return min(F, 2 * F) * r", "min(F, 2 · F) · r", "min(2,000 N, 2 · 2,000 N) · 50 mm"),
        ("d = r + r\n    return F * d / 2", "F · (r + r) / 2", "2,000 N · (50 mm + 50 mm) / 2"),
        ("r = r / 2\n    return F * r * 2", "F · r / 2 · 2", "2,000 N · 50 mm / 2 · 2"),
        (
            "return F * r if F > 0 else 0",
            "F · r if F > 0, else 0",
            "2,000 N · 50 mm if 2,000 N > 0, else 0",
        ),
    ],
)
def test_docstrings_plain_calls_and_local_variables_are_typeset(body, symbols, numbers):
    assert shown(define(TYPED + body)) == (symbols, numbers, "100 N·m")


@pytest.mark.parametrize(
    "body",
    [
        "if F < 0:\n        return 0.0\n    return F * r",
        "F *= r\n    return F",
        "return [F * r][0]",
        "return F * r % 1000",
        "return F.real * r",
        "return np.array(F).max() * r",
        "return round(F * r, ndigits=3)",
        "return (not r == 0) * F * r",
        "return sum(F * x for x in (r,))",
        "x = F * r\n    " + "x = (x + x) / 2\n    " * 40 + "return x",
    ],
)
def test_an_unsupported_body_shows_its_title_and_result_alone(body):
    assert shown(define(TYPED + body)) == (None, None, "100 N·m")


def test_a_formula_whose_source_cannot_be_trusted_shows_its_result_alone():
    namespace = {}
    exec(HEAD + DECORATOR + TYPED + "return F * r", namespace)
    wrapped = define("@np.errstate(all='ignore')\n" + TYPED + "return F * r")
    anonymous = namespace["formula"]("Moment", "M", u.TORQUE)(lambda F, r: F * r)
    for function in (namespace["moment"], wrapped, anonymous):
        assert shown(function) == (None, None, "100 N·m")


@pytest.mark.parametrize(
    "annotation", ["", ": float", ": float | None", ": Annotated[float, 'mm']", ": 'Undefined'"]
)
def test_an_argument_with_no_unit_is_marked_as_si(annotation):
    function = define(f"def moment(F: Force, r{annotation}):\n    return F * r")
    assert shown(function, "us")[:2] == ("F · r", "449.6 lbf · 0.05 [SI]")


def test_string_annotations_give_their_units():
    definition = "def moment(F: Force, r: Length | None) -> Undefined:\n    return F * r"
    function = define(definition, future="from __future__ import annotations")
    assert shown(function, "kgf")[1] == "203.9 kgf · 50 mm"


def test_only_standard_gravity_is_shown_as_an_acceleration():
    own = define(TYPED + "return F * r * g\ng = 1.0")
    assert shown(own)[1] == "2,000 N · 50 mm · g"
    argument = define("def moment(F: Force, g: Length):\n    return F * g")
    assert shown(argument)[1] == "2,000 N · 50 mm"


def test_values_that_are_not_numbers_leave_the_formula_in_symbols():
    function = define("def moment(F: Force, word):\n    return F * len(word)")
    assert shown(function, arguments=(50.0, "ab")) == ("F · len(word)", None, "100 N·m")
    function = define("def moment(*forces):\n    return sum(forces)")
    assert shown(function, arguments=(60.0, 40.0)) == ("sum(forces)", None, "100 N·m")
    assert shown(define(TYPED + "return None"))[2] == "not a single number"


def test_both_pages_are_written_for_a_part_with_an_unsupported_formula(monkeypatch):
    moment, kind = (
        define(TYPED + '"""Return it."""\n    return [F * r][0]'),
        PART_TYPES["wear_part"],
    )
    assess = kind.assess
    monkeypatch.setattr(kind, "assess", lambda *args: (moment(2000.0, 0.05), assess(*args)))
    parts = {"motor": motor(), "seal": {"type": "wear_part", "life": "4000 h"}}
    duty = scenario(parts, horizon="1 year", runs=1)
    report = write_report(duty.machine, Path("r.html"))
    for page in (report, twin.write_results(twin.simulate(duty), "o")):
        assert "<i>M</i> = <b>100\u00a0N·m</b>" in page.read_text("utf-8")


def built_in_formulas():
    root = Path(twin.__file__).parent
    for path in sorted(root.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if any(
                ast.unparse(d).startswith("formula(") for d in getattr(node, "decorator_list", ())
            ):
                module = ".".join(path.relative_to(root.parent).with_suffix("").parts)
                yield getattr(importlib.import_module(module), node.name)


@pytest.mark.slow
def test_every_built_in_formula_is_fully_typeset():
    formulas = [formula.__wrapped__ for formula in built_in_formulas()]
    assert len(formulas) > 50
    for function in formulas:
        arguments = dict.fromkeys(inspect.signature(function).parameters, 2.0)
        step = CalcStep("", "x", u.NUMBER, "", 1.0, function, arguments)
        symbols, numbers = typeset.lines(step, "si")
        assert symbols and numbers, function.__qualname__
        assert all(typeset.argument_kind(function, name) for name in arguments), function.__name__
