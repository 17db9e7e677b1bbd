"""Which fields are left to the sizer, and a first model that can be read."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from twin import units as u
from twin.catalog.tables import using
from twin.errors import InputError
from twin.model.document import DEFAULT, Document, Raw
from twin.model.machine import own_rows
from twin.parts import PART_TYPES
from twin.parts.bearings.catalogue import BEARINGS
from twin.parts.linear.catalogue import BALL_SCREWS
from twin.sizing.evaluator import applied
from twin.sizing.ladders import LADDERS
from twin.sizing.rungs import mm

_SEATS = ("from", "to", "on")


def is_auto(value: object) -> bool:
    return isinstance(value, str) and value.strip().lower() == "auto"


def _parts(document: Document) -> Iterator[tuple[str, Raw]]:
    parts = document.data.get("parts")
    for name, raw in parts.items() if isinstance(parts, dict) else ():
        if isinstance(raw, dict) and isinstance(raw.get("type"), str) and raw["type"] in PART_TYPES:
            yield name, raw


def _within(value: object) -> bool:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return is_auto(value) or any(map(_within, inner))


def has_auto(document: Document) -> bool:
    return any(_within(raw) for _, raw in _parts(document))


def says_auto(raw: Raw) -> bool:
    """Whether the part has no stated size to fall back on."""
    seeds = LADDERS[raw["type"]].seeds
    return _within(raw.get("steps")) or any(
        is_auto(raw.get(key)) for key, seed in seeds.items() if seed not in (None, DEFAULT)
    )


def with_initial_values(document: Document) -> Document:
    """With a stand-in for each "auto", so that it can be built."""
    return applied(document, freedom(document, everything=False)[1])


def freedom(document: Document, everything: bool) -> tuple[dict[str, set[str]], dict[str, Raw]]:
    """The free fields of each part, and the changes that stand in for "auto" at first."""
    free, seeds, catalogues = {}, {}, own_rows(document)
    for name, raw in _parts(document):
        with document.error_context("parts", name), using(catalogues):
            free[name], seeds[name] = _of_part(raw, everything)
    return {n: keys for n, keys in free.items() if keys}, {
        n: seed for n, seed in seeds.items() if seed
    }


def _of_part(raw: Raw, everything: bool) -> tuple[set[str], Raw]:
    ladder, entries = LADDERS.get(raw["type"]), PART_TYPES[raw["type"]].entries()
    sizable = ladder.seeds if ladder else {}
    free, seed = set(sizable) if everything else set(), _standard_keys(raw, everything)
    for key in (key for key, value in raw.items() if is_auto(value) and key in entries):
        if sizable.get(key) is not None:
            free.add(key)
            seed[key] = sizable[key]
        elif not entries[key].required and entries[key].default is None:
            seed[key] = DEFAULT
        else:
            can = (
                ", ".join(k for k, value in sizable.items() if value is not None)
                or "nothing of this part"
            )
            raise InputError(
                f'has no standard sizes, so give a value. "auto" serves for: {can}.', (key,)
            )
    if raw["type"] == "shaft" and isinstance(raw.get("steps"), list):
        steps = [step for step in raw["steps"] if isinstance(step, dict)]
        free = {
            f"steps.{i}"
            for i, step in enumerate(steps)
            if everything or is_auto(step.get("diameter"))
        }
        if any(is_auto(step.get("diameter")) for step in steps):
            seed["steps"] = [
                step | {"diameter": "20 mm"} if is_auto(step.get("diameter")) else step
                for step in steps
            ]
    if is_auto(raw.get("designation")):
        _seed_designation(raw, free, seed)
    if raw["type"] == "v_belt":
        _seed_belt(raw, free, seed)
    return free, seed


def _standard_keys(raw: Raw, everything: bool) -> Raw:
    """A key that is left out is the standard one for its shaft and hub."""
    seed: Raw = {}
    for seat, location in ((seat, raw.get(seat)) for seat in _SEATS):
        key = location.get("key") if isinstance(location, dict) else None
        if is_auto(key):
            seed[seat] = {"key": True}
        elif isinstance(key, dict):
            sizes = {
                k: DEFAULT
                for k in ("section", "length")
                if k in key and (everything or is_auto(key[k]))
            }
            seed |= {seat: {"key": sizes}} if sizes else {}
    return seed


def _seed_designation(raw: Raw, free: set[str], seed: Raw) -> None:
    def stated(key: str) -> Any:
        try:
            return PART_TYPES[raw["type"]].entries()[key].read(raw[key]) if key in raw else None
        except InputError as error:
            raise error.under(key) from None

    if raw["type"] == "bearing":
        rows, key = [row.name for row in BEARINGS.rows if row.kind == stated("kind")], "kind"
    elif raw["type"] == "ball_screw":
        rows, key = [row.name for row in BALL_SCREWS.rows if row.lead == stated("lead")], "lead"
    else:
        return
    if key not in raw:
        free.add(f"any {key}")
    elif not rows:
        raise InputError(
            "the catalogue has none of these. Add your own under [catalogues].", (key,)
        )
    else:
        seed["designation"] = rows[0]


def _seed_belt(raw: Raw, free: set[str], seed: Raw) -> None:
    if "tension" not in raw:
        free |= {"tension"} if free else set()
    if is_auto(raw.get("length")) and "centre_distance" not in raw:
        sizes = [raw.get(key) for key in ("driver_diameter", "driven_diameter")]
        with suppress(InputError, ValueError):  # reading the part will name a bad diameter
            largest = max(
                u.parse(d, u.LENGTH)
                for size in sizes
                for d in (size if isinstance(size, list) else [size])
            )
            seed["centre_distance"] = mm(1.5 * largest)
    elif is_auto(raw.get("length")):
        seed["centre_distance"] = raw["centre_distance"]
