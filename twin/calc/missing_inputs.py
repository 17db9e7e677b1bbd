"""Telling which results depend on a value that the user left out."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from twin.solver.results import PartResult

# Two guesses for what was left out, far enough apart that no cap hides their effect.
GUESSES = {
    "length": (0.05, 0.0685),
    "force": (1e2, 1e5),
    "torque": (5.0, 5e3),
    "power": (50.0, 5e4),
    "speed of rotation": (10.0, 1e3),
    "linear speed": (0.1, 10.0),
}


def without_guesses(part: PartResult, others: Mapping[str, PartResult]) -> PartResult:
    """Keep what stays the same when each value that was left out is guessed differently."""

    def needs(field: str, item: object) -> str:
        found = {key: getattr(other, field) for key, other in others.items()}
        return " and ".join(
            key for key, x in found.items() if item not in (x.items() if isinstance(x, dict) else x)
        )

    def steady(field: str) -> dict[str, Any]:
        return dict(item for item in getattr(part, field).items() if not needs(field, item))

    skipped = {check.name: keys for check in part.checks if (keys := needs("checks", check))}
    lives = [needs("modes", mode) for mode in part.modes if np.isfinite(mode.life)]
    if unknown := any(lives) or len(lives) < len(part.modes):
        skipped["life"] = max(lives, key=len, default="") or " and ".join(others)
    return replace(
        part,
        checks=tuple(check for check in part.checks if check.name not in skipped),
        modes=() if unknown else part.modes,
        figures=steady("figures"),
        assumed=steady("assumed"),
        advice=steady("advice"),
        warnings=tuple(
            text
            for text in part.warnings
            if not needs("warnings", text) and "method's range" not in text
        ),
        overloads=(),
        tables={},
        skipped=dict(part.skipped) | skipped,
    )
