"""Typesetting of a formula from its source code: once in symbols, and once with its numbers.

Formulas may come from other packages, so nothing here raises for one that it cannot typeset. The
report then shows the step's title and result alone.
"""

import ast
import inspect
import re
import textwrap
from collections.abc import Callable, Iterator
from functools import cache
from typing import Annotated, Any, get_args, get_origin

import numpy as np
from markupsafe import Markup, escape

from twin import units as u
from twin.methods.trace import CalcStep
from twin.schema import Measure

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "eps": "ε", "eta": "η", "theta": "θ", "kappa": "κ",
    "mu": "μ", "nu": "ν", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "pi": "π",
}  # fmt: skip
_ABBREVIATIONS = {
    "maximum": "max",
    "minimum": "min",
    "log10": "lg",
    "arcsin": "asin",
    "minute": "min",
    "hour": "h",
}
_OPERATORS = {ast.Add: (" + ", 1), ast.Sub: (" − ", 1), ast.Mult: (" · ", 2), ast.Div: (" / ", 2)}
_COMPARISONS = {ast.Lt: " < ", ast.LtE: " ≤ ", ast.Gt: " > ", ast.GtE: " ≥ "}
_ATOM, _POWER = 4, 3
_MAX_NODES = 500  # a longer formula could not be read
Term = tuple[Markup, int]  # its text, and the precedence of its outermost operator


class _UnsupportedError(Exception):
    """The formula holds something that has no typeset form."""


def symbol(name: str) -> Markup:
    """Return a name as a symbol: ``sigma_a`` is an italic σ with the subscript a."""
    head, _, tail = name.partition("_")
    head, tail = _GREEK.get(head, _ABBREVIATIONS.get(head, head)), _GREEK.get(tail, tail)
    return Markup("<i>{}</i>").format(head) + (Markup("<sub>{}</sub>").format(tail) if tail else "")


def result(step: CalcStep, system: u.System) -> Markup:
    """Return a step's result with its unit."""
    try:
        return _superscripts(_quantity(step.result, step.kind, system))
    except _UnsupportedError:
        return escape(step.result if isinstance(step.result, str) else "not a single number")


def lines(step: CalcStep, system: u.System) -> tuple[Markup | None, Markup | None]:
    """Return a step's formula in symbols and with its numbers; None for either that fails."""
    if step.function is None or (node := expression(step.function)) is None:
        return None, None
    symbols = _Typesetter(step.function).attempt(node)
    return symbols, symbols and _NumberTypesetter(step, system).attempt(node)


@cache
def expression(function: Callable[..., Any]) -> ast.expr | None:
    """Return the expression that a function returns, with its local variables substituted.

    The result is None if the source is not available, or the body is more than a docstring, plain
    assignments and one return.
    """
    if hasattr(function, "__wrapped__"):  # another decorator may change the result
        return None
    try:
        source = ast.parse(textwrap.dedent(inspect.getsource(function)))
    except (OSError, TypeError, SyntaxError):
        return None
    match source.body:
        case [ast.FunctionDef(name, body=body)] if name == function.__name__:
            return _returned(body)
    return None


def _returned(body: list[ast.stmt]) -> ast.expr | None:
    variables: dict[str, ast.expr] = {}

    class Substitution(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            return variables.get(node.id, node)

    for statement in body:
        match statement:
            case ast.Expr(ast.Constant(str())):
                continue
            case ast.Assign([ast.Name(name)], value):
                variables[name] = Substitution().visit(value)
                if sum(1 for _ in ast.walk(variables[name])) > _MAX_NODES:
                    break
            case ast.Return(ast.expr() as value):
                returned: ast.expr = Substitution().visit(value)
                return returned
            case _:
                break
    return None


def argument_kind(function: Callable[..., Any], name: str) -> u.Kind | None:
    """Return the kind of quantity that an argument is annotated with, if there is exactly one."""
    kinds = list(_kinds(function.__annotations__.get(name), function.__globals__))
    return kinds[0] if kinds and all(kind is kinds[0] for kind in kinds) else None


def _kinds(annotation: Any, namespace: dict[str, Any]) -> Iterator[u.Kind]:
    if isinstance(annotation, str):
        # One at a time, since `get_type_hints` gives up on all if one name is not defined.
        try:
            annotation = eval(annotation, namespace)
        except Exception:
            return
    for item in get_args(annotation):
        if isinstance(item, u.Kind | Measure):
            yield item.kind if isinstance(item, Measure) else item
        elif get_origin(item) is Annotated:  # as in `Force | None`
            yield from _kinds(item, namespace)


def _quantity(value: Any, kind: u.Kind | None, system: u.System) -> str:
    """Return the value at the first operating point. With no kind, it is marked as in SI units."""
    try:
        values = np.ravel(value)
    except (TypeError, ValueError):
        raise _UnsupportedError from None
    if not values.size or values.dtype.kind not in "biuf":
        raise _UnsupportedError
    number = float(values[0])
    text = u.show(number, kind, system) if kind else f"{u.figures(number)} [SI]"
    return re.sub(r"e(-?\d+)", r"·10^\1", text).replace(" ", "\u00a0")


def _superscripts(text: str) -> Markup:
    return Markup(re.sub(r"\^(-?\d+)", r"<sup>\1</sup>", str(escape(text))))


class _Typesetter:
    """Sets an expression in symbols."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function, self.parameters = function, inspect.signature(function).parameters

    def attempt(self, node: ast.expr) -> Markup | None:
        """Return the typeset expression, or None if any of it is unsupported."""
        try:
            return self._text(node)
        except (_UnsupportedError, OverflowError, RecursionError):
            return None

    def _argument(self, name: str) -> Term:
        return symbol(name), _ATOM

    def _constant(self, name: str, value: object) -> Term:
        """Return a name from outside the function: π, g, a unit or another constant."""
        return symbol(name) if name in ("pi", "g") else escape(
            _ABBREVIATIONS.get(name, name)
        ), _ATOM

    def _lookup(self, node: ast.expr) -> tuple[str, object]:
        """Return the name and value of a global, or of a module's member such as ``np.pi``."""
        match node:
            case ast.Name(name) if name not in self.parameters:
                return name, self.function.__globals__.get(name)
            case ast.Attribute(owner, name) if inspect.ismodule(module := self._lookup(owner)[1]):
                return name, getattr(module, name, None)
        raise _UnsupportedError

    def _text(self, node: ast.expr, precedence: int = 0) -> Markup:
        text, own = self._term(node)
        return Markup("({})").format(text) if own < precedence else text

    def _term(self, node: ast.expr) -> Term:
        text = self._text
        match node:
            case ast.Name(name) if name in self.parameters:
                return self._argument(name)
            case ast.Name() | ast.Attribute():
                return self._constant(*self._lookup(node))
            case ast.Constant(int() | float() as value):
                return escape({1e6: "10⁶", 1e9: "10⁹"}.get(value) or u.figures(value, 8)), _ATOM
            case ast.UnaryOp(ast.USub(), operand):
                return "−" + text(operand, _POWER), 1
            case ast.BinOp(left, ast.Pow(), right):
                return text(left, _ATOM) + Markup("<sup>{}</sup>").format(text(right)), _POWER
            case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
                sign, level = _OPERATORS[type(operator)]
                right_level = level + isinstance(operator, ast.Sub | ast.Div)
                return text(left, level) + sign + text(right, right_level), level
            case ast.Compare(left, [comparison], [right]) if type(comparison) in _COMPARISONS:
                return text(left) + _COMPARISONS[type(comparison)] + text(right), 0
            case ast.IfExp(test, yes, no) | ast.Call(
                ast.Attribute(_, "where"), [test, yes, no], []
            ):
                return Markup("{} if {}, else {}").format(*map(text, (yes, test, no))), 0
            case ast.Call(callee, arguments, []):
                name = self._lookup(callee)[0]
                title = "√" if name == "sqrt" else _ABBREVIATIONS.get(name, name)
                inner = Markup(", ").join(map(text, arguments))
                return Markup("{}({})").format(title, inner), _ATOM
        raise _UnsupportedError


class _NumberTypesetter(_Typesetter):
    """Sets an expression with the values of one step in place of its arguments."""

    def __init__(self, step: CalcStep, system: u.System) -> None:
        assert step.function is not None
        super().__init__(step.function)
        self.arguments, self.system = step.arguments, system

    def _argument(self, name: str) -> Term:
        if any(p.kind is p.VAR_POSITIONAL for p in self.parameters.values()):
            raise _UnsupportedError  # the step cannot tell which value has which name
        value = self.arguments.get(name, self.parameters[name].default)
        text = _quantity(value, argument_kind(self.function, name), self.system)
        level = _ATOM if re.fullmatch(r"[\d.,]+", text) else 0 if text[0] == "-" else 2
        return _superscripts(text), level

    def _constant(self, name: str, value: object) -> Term:
        if name == "g" and value is u.g:
            return _superscripts(_quantity(u.g, u.ACCELERATION, self.system)), 0
        return super()._constant(name, value)
