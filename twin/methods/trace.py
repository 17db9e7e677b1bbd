"""Formulas that record their own use, so the working shown is the working done."""

import functools
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, ParamSpec, TypeVar

from twin import units as u

P = ParamSpec("P")
T = TypeVar("T")


@dataclass(frozen=True)
class CalcStep:
    """One line of a calculation: a formula and its arguments, or a value looked up."""

    title: str
    symbol: str
    kind: u.Kind
    source: str
    result: Any
    function: Callable[..., Any] | None = None
    arguments: Mapping[str, Any] = field(default_factory=dict)


_steps: ContextVar[list[CalcStep] | None] = ContextVar("steps", default=None)


@contextmanager
def recording(steps: list[CalcStep] | None) -> Iterator[None]:
    """Collect the steps taken inside the block; with None, take them off the record."""
    token = _steps.set(steps)
    try:
        yield
    finally:
        _steps.reset(token)


def formula(
    title: str, symbol: str, kind: u.Kind, source: str = ""
) -> Callable[[Callable[P, Any]], Callable[P, Any]]:
    """Mark a function whose body is one expression, true in any consistent units."""

    def decorate(function: Callable[P, Any]) -> Callable[P, Any]:
        @functools.wraps(function)
        def apply(*args: P.args, **kwargs: P.kwargs) -> Any:
            result = function(*args, **kwargs)
            if (steps := _steps.get()) is not None:
                given = dict(zip(function.__code__.co_varnames, args, strict=False)) | kwargs
                steps.append(CalcStep(title, symbol, kind, source, result, function, given))
            return result

        return apply

    return decorate


def record_value(title: str, symbol: str, value: T, kind: u.Kind = u.NUMBER, source: str = "") -> T:
    """Put a value from a table or from the solver on the record, and pass it on."""
    if (steps := _steps.get()) is not None:
        steps.append(CalcStep(title, symbol, kind, source, value))
    return value


def record_heading(title: str) -> None:
    record_value(title, "", None)
