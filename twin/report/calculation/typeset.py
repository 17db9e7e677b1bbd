"""A formula's own source, set as text: once in symbols and once with the numbers put in."""

import ast
import inspect
import re
import textwrap
from collections.abc import Callable
from functools import cache
from typing import Any, get_args

import numpy as np
from markupsafe import Markup, escape

from twin import units as u
from twin.methods.trace import CalcStep

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "eps": "ε", "eta": "η", "theta": "θ", "kappa": "κ",
    "mu": "μ", "nu": "ν", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "pi": "π",
}  # fmt: skip
_SPELT = {
    "maximum": "max",
    "minimum": "min",
    "log10": "lg",
    "arcsin": "asin",
    "minute": "min",
    "hour": "h",
}
_SIGNS = {ast.Add: (" + ", 1), ast.Sub: (" − ", 1), ast.Mult: (" · ", 2), ast.Div: (" / ", 2)}
_COMPARE = {ast.Lt: " < ", ast.LtE: " ≤ ", ast.Gt: " > ", ast.GtE: " ≥ "}
_ATOM, _POWER = 4, 3
Names = Callable[[str], tuple[Markup, int]]


def symbol(name: str) -> Markup:
    head, _, tail = name.partition("_")
    head, tail = _GREEK.get(head, _SPELT.get(head, head)), _GREEK.get(tail, tail)
    return Markup("<i>{}</i>").format(head) + (Markup("<sub>{}</sub>").format(tail) if tail else "")


@cache
def expression(function: Callable[..., Any]) -> ast.expr:
    (definition,) = ast.parse(textwrap.dedent(inspect.getsource(function))).body
    assert isinstance(definition, ast.FunctionDef)
    (last,) = definition.body
    assert isinstance(last, ast.Return) and last.value
    return last.value


def _set(node: ast.expr, names: Names, tightness: int = 0) -> Markup:
    text, binds = _bare(node, names)
    return Markup("({})").format(text) if binds < tightness else text


def _bare(node: ast.expr, names: Names) -> tuple[Markup, int]:
    match node:
        case ast.Name(name) | ast.Attribute(attr=name):
            return names(name)
        case ast.Constant(int() | float() as value):
            return escape(
                "10⁶" if value == 1e6 else "10⁹" if value == 1e9 else u.figures(value, 8)
            ), _ATOM
        case ast.UnaryOp(operand=operand):
            return "−" + _set(operand, names, _POWER), 1
        case ast.BinOp(left, ast.Pow(), right):
            return _set(left, names, _ATOM) + Markup("<sup>{}</sup>").format(
                _set(right, names)
            ), _POWER
        case ast.BinOp(left, operator, right):
            sign, binds = _SIGNS[type(operator)]
            return _set(left, names, binds) + sign + _set(
                right, names, binds + isinstance(operator, ast.Sub | ast.Div)
            ), binds
        case ast.Compare(left, [operator], [right]):
            return _set(left, names) + _COMPARE[type(operator)] + _set(right, names), 0
        case ast.Call(ast.Attribute(attr="where"), [test, yes, no]):
            return Markup("{} if {}, else {}").format(
                *(_set(part, names) for part in (yes, test, no))
            ), 0
        case ast.Call(ast.Attribute(attr=name), arguments):
            inner = Markup(", ").join(_set(argument, names) for argument in arguments)
            return Markup("{}({})").format(
                "√" if name == "sqrt" else _SPELT.get(name, name), inner
            ), _ATOM
    raise ValueError(f"a formula cannot hold: {ast.unparse(node)}")


def value(number: Any, kind: u.Kind, system: u.System) -> str:
    return re.sub(r"e(-?\d+)", r"·10^\1", u.show(float(np.ravel(number)[0]), kind, system)).replace(
        " ", "\u00a0"
    )


def raised(text: str) -> Markup:
    return Markup(re.sub(r"\^(-?\d+)", r"<sup>\1</sup>", str(escape(text))))


def lines(step: CalcStep, system: u.System) -> tuple[Markup, Markup]:
    """The formula in symbols, and with its numbers."""
    function = step.function
    assert function is not None
    parameters = inspect.signature(function).parameters

    def in_symbols(name: str) -> tuple[Markup, int]:
        is_unit = name not in parameters and name not in ("pi", "g")
        return escape(_SPELT.get(name, name)) if is_unit else symbol(name), _ATOM

    def in_numbers(name: str) -> tuple[Markup, int]:
        if name == "g":
            return raised(value(u.g, u.ACCELERATION, system)), 0
        if name not in parameters:
            return in_symbols(name)
        kind = get_args(parameters[name].annotation)[1]
        text = value(step.arguments.get(name, parameters[name].default), kind, system)
        return raised(text), _ATOM if re.fullmatch(r"[\d.,]+", text) else 0 if text[0] == "-" else 2

    return _set(expression(function), in_symbols), _set(expression(function), in_numbers)
