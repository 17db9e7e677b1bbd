"""What a check finds. Attributes are in SI units; `to_dict` gives the JSON, in shop units."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from twin import units as u
from twin.core.assessment import LoadSpectrum
from twin.core.failure import FailureMode
from twin.core.part import Part
from twin.units import json_number
from twin.version import FORMAT


@dataclass(frozen=True)
class Check:
    """A value against its limit, at the operating point where it comes closest or fails worst."""

    name: str
    value: float
    limit: float
    kind: u.Kind
    is_maximum: bool
    utilisation: float  # over 1 fails
    remedy: str
    when: str = ""  # which point of a duty
    failing_share: float = 0.0  # of the duty's time
    is_fit: bool = False  # of fit, whose margin says nothing

    @property
    def ok(self) -> bool:
        return self.utilisation <= 1 + 1e-9

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "ok": self.ok,
            "value": json_number(self.value, self.kind),
            "limit": json_number(self.limit, self.kind),
            "unit": self.kind.shop,
            "limit_is": "maximum" if self.is_maximum else "minimum",
            "cure": None if self.ok else self.remedy,
            **(
                {"when": self.when, "failing_share": json_number(self.failing_share)}
                if self.when
                else {}
            ),
        }


@dataclass(frozen=True)
class ModeLife:
    mode: FailureMode
    life: float  # running seconds
    lower_bound: bool
    outside: bool

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.mode.name,
            "life_h": json_number(self.life, u.TIME),
            "reliability": self.mode.distribution.reliability,
            "weibull_shape": self.mode.distribution.shape,
            "simulated": self.mode.simulated,
            "lower_bound": self.lower_bound,
            "outside_range": self.outside,
            "method": self.mode.method,
            "source": self.mode.source,
            "validity": self.mode.validity,
        }


@dataclass(frozen=True)
class PartResult:
    type: str
    definition: Part  # for its roles and traits
    design_life: float | None
    figures: Mapping[str, tuple[float, u.Kind]]
    checks: tuple[Check, ...]
    modes: tuple[ModeLife, ...]
    warnings: tuple[str, ...]
    assumed: Mapping[str, str]
    skipped: Mapping[str, str]
    overloads: tuple[str, ...]  # ways in which it fails at once
    tables: Mapping[str, Mapping[str, tuple[u.Array, u.Kind]]]
    spectrum: LoadSpectrum | None
    advice: Mapping[str, str]

    @property
    def consumable(self) -> bool:
        return self.definition.consumable

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    @property
    def governing_check(self) -> Check | None:
        """The check with the least margin."""
        telling = (check for check in self.checks if not (check.is_fit and check.ok))
        return max(telling, key=lambda check: check.utilisation, default=None)

    @property
    def limiting_mode(self) -> ModeLife | None:
        """The mode that sets its life, if any wears it."""
        wearing = [mode for mode in self.modes if mode.mode.simulated and math.isfinite(mode.life)]
        return min(wearing, key=lambda mode: mode.life, default=None)

    @property
    def life(self) -> float:
        return self.limiting_mode.life if self.limiting_mode else math.inf

    def findings(self) -> dict[str, Any]:
        figures = {kind.key(name): json_number(x, kind) for name, (x, kind) in self.figures.items()}
        tables = {
            title: {
                kind.key(name): [json_number(x, kind) for x in values]
                for name, (values, kind) in table.items()
            }
            for title, table in self.tables.items()
        }
        return {
            **figures,
            **tables,
            "advice": dict(self.advice),
            "overloads": list(self.overloads),
            "ok": self.ok,
            "life_is_lower_bound": bool(self.limiting_mode and self.limiting_mode.lower_bound),
            "design_life_h": json_number(self.design_life, u.TIME),
            "modes": [mode.to_dict() for mode in self.modes],
            "checks": [check.to_dict() for check in self.checks],
            "skipped": [{"name": name, "needs": needs} for name, needs in self.skipped.items()],
            "warnings": list(self.warnings),
            "assumed": dict(self.assumed),
        }

    def to_dict(self) -> dict[str, Any]:
        return {"type": self.type, "life_h": json_number(self.life, u.TIME), **self.findings()}


@dataclass(frozen=True, repr=False)
class CheckResult:
    """A machine at its stated operating point."""

    name: str
    parts: Mapping[str, PartResult]
    warnings: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return all(part.ok for part in self.parts.values())

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "model": self.name,
            "ok": self.ok,
            "warnings": list(self.warnings),
            "parts": {name: part.to_dict() for name, part in self.parts.items()},
        }

    def __repr__(self) -> str:
        return f"<CheckResult of {self.name!r}, {'ok' if self.ok else 'failing'}>"
