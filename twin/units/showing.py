"""Formatting SI values for reports, files and JSON."""

import math
import re
from typing import Any

from twin.units.conversions import conversion
from twin.units.kinds import NUMBER, Kind, System, day, hour, minute, year


def express(value: Any, kind: Kind, system: System = "si") -> Any:
    """Convert an SI number or array to the unit that reports use."""
    scale, offset = conversion(kind.unit(system), kind)
    return (value - offset) / scale


def figures(number: float, digits: int = 4) -> str:
    """Format a number to significant digits, such as 51,710 or 0.0432."""
    if not math.isfinite(number):
        return "∞" if number > 0 else "-∞" if number < 0 else "unknown"
    rounded = float(f"{number:.{digits}g}") + 0.0
    if rounded and not 1e-4 <= abs(rounded) < 1e8:
        return re.sub(r"\.?0*e\+?(-?)0*", r"e\1", f"{rounded:.{digits - 1}e}")
    return f"{rounded:,.10f}".rstrip("0").rstrip(".")


def show(value: float, kind: Kind, system: System = "si", digits: int = 4) -> str:
    """Format an SI value with its unit."""
    return f"{figures(express(value, kind, system), digits)} {kind.unit(system)}".rstrip()


def typed(value: float, kind: Kind) -> str:
    """Format an SI value as it would be typed in a file."""
    return f"{express(value, kind):.6g} {kind.shop}".rstrip()


def rough_time(seconds: float) -> str:
    """Format a calendar time to two digits in a convenient unit, such as "7 months"."""
    for unit, size in (("years", year), ("months", year / 12), ("days", day), ("hours", hour)):
        if seconds >= 2 * size:
            return f"{figures(seconds / size, 2)} {unit}"
    quick = seconds < 2 * minute
    return f"{figures(seconds / (1 if quick else minute), 2)} {'seconds' if quick else 'minutes'}"


def json_number(value: float | None, kind: Kind = NUMBER) -> float | None:
    """Return an SI value for JSON: in engineering units, and null if it is infinite or unknown."""
    if value is None or not math.isfinite(value):
        return None
    return float(f"{express(value, kind):.10g}") + 0.0
