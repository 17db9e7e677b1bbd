"""Single values as text."""

import math
import re
import unicodedata
from collections.abc import Mapping
from typing import get_args

from twin import units as u
from twin.errors import InputError
from twin.solver.results import Check, ModeLife, PartResult

# Beyond a century of running, something other than the calculated mode ends a part's life.
BELIEVABLE = 1e6 * u.hour
FAR_OFF = 30 * u.year  # on the calendar: no maintenance plan reaches further
CENTURY = 100 * u.year
_QUANTITY = re.compile(r"(?P<typed>-?\d[\d.]*(?:e[+-]?\d+)? (?P<unit>[^ ,]+))(?P<remark>, .*)?")


def _spelt(unit: str) -> str:
    return unicodedata.normalize("NFKC", unit).replace("·", "*")


_KINDS = {
    _spelt(unit): kind
    for kind in vars(u).values()
    if isinstance(kind, u.Kind) and (kind.kgf or kind.us)
    for unit in filter(None, (kind.shop, kind.kgf))
} | {"kN": u.FORCE, "GPa": u.STRESS}


def known(units: u.System) -> u.System:
    """Checked, where it comes from a script."""
    if units not in get_args(u.System):
        raise InputError(f'no units "{units}". Choose si, kgf or us.', ("units",))
    return units


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def percent(share: float, digits: int = 2) -> str:
    """Never rounded to all or nothing."""
    if math.isnan(share):
        return "unknown"
    if 0 < share < 0.001 or 0.995 <= share < 1 - 1e-6:
        return "under 0.1 %" if share < 0.5 else "over 99 %"
    return u.show(share, u.SHARE, digits=digits)


def at_most(limit: float, digits: int) -> str:
    """A limit is rounded down."""
    if not math.isfinite(limit):
        return u.figures(limit)
    step = 10.0 ** (math.floor(math.log10(limit)) + 1 - digits) if limit > 0 else 1.0
    return u.figures(math.floor(limit / step + 1e-9) * step, digits)


def hours(seconds: float) -> str:
    return u.show(seconds, u.TIME, digits=3)


def believable(seconds: float) -> str:
    """A life in running hours, as far as any can be believed."""
    return f"> {hours(BELIEVABLE)}" if seconds > BELIEVABLE else hours(seconds)


def calendar(seconds: float) -> str:
    """A life on the calendar, likewise."""
    return "over a century" if seconds > CENTURY else f"about {u.rough_time(seconds)}"


def flagged(seconds: float, mode: ModeLife) -> str:
    """A life by this mode, marked if it is a lower bound or outside the method's range."""
    bound = "≥ " * (mode.lower_bound and seconds <= BELIEVABLE)
    return f"{bound}{believable(seconds)}{' (!)' * mode.outside}"


def life(part: PartResult) -> str:
    if part.limiting_mode:
        return flagged(part.life, part.limiting_mode)
    return "no wear" if part.modes else ""


def sides(check: Check, system: u.System) -> tuple[str, str]:
    """Its value and its limit, with enough digits to tell them apart if it fails."""
    for digits in range(4, 11):
        value, limit = (u.show(x, check.kind, system, digits) for x in (check.value, check.limit))
        if check.ok or value != limit:
            break
    if check.kind is u.TIME and check.value > max(BELIEVABLE, check.limit):
        value = f"> {u.show(max(BELIEVABLE, check.limit), u.TIME)}"
    return value, limit


def against(check: Check, system: u.System = "si") -> str:
    value, limit = sides(check, system)
    return f"{value}, and it must be at {'most' if check.is_maximum else 'least'} {limit}"


def margin(check: Check) -> str:
    """The share of the allowance that is left."""
    left = 1 - check.utilisation
    if not left > -1e9:
        return ""
    return percent(left) if abs(left) > 1e-9 else "0 %"


def in_units(text: str, system: u.System) -> str:
    """An assumed value, which is kept as it would be typed. Other text stays as it is."""
    if text.startswith("[") and (items := re.findall(r"['\"](.+?)['\"]", text)):
        return f"[{', '.join(in_units(item, system) for item in items)}]"
    match = _QUANTITY.fullmatch(text)
    if not match or not (kind := _KINDS.get(_spelt(match["unit"]))):
        return text
    return u.show(u.parse(match["typed"], kind), kind, system) + (match["remark"] or "")


def assumed(values: Mapping[str, str], system: u.System) -> str:
    return "; ".join(f"{key} = {in_units(text, system)}" for key, text in values.items())
