"""The parts list."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from twin.cad.cache import SolidCache
from twin.cad.scene import SceneItem
from twin.files import write_csv
from twin.units import mm

_HEADER = ("part", "quantity", "designation", "material", "mass_kg", "make_or_buy", "note", "file")


def _row(item: SceneItem, store: SolidCache, faults: Mapping[str, str]) -> list[object]:
    body, volume = item.body, store.volume(item.stem)
    material, density = body.material.name, body.material.density
    mass = float(f"{volume * mm**3 * density:.4g}") if volume and density else ""
    note = body.note if volume else f"NOT BUILT: {store.errors[item.stem]}"
    note = "; ".join(filter(None, (faults.get(item.part), note)))
    file = f"parts/{item.file}.step" if volume else ""
    made = "make" if body.made else "buy"
    return [item.name, len(body.frames), body.designation, material, mass, made, note, file]


def write_bom(
    items: Sequence[SceneItem],
    shapeless: Mapping[str, str],
    faults: Mapping[str, str],
    store: SolidCache,
    path: Path,
) -> Path:
    """A part with no solid keeps its line, so that it is not left out of an order."""
    missing = [[name, *[""] * 5, f"NOT BUILT: {why}", ""] for name, why in shapeless.items()]
    return write_csv(path, _HEADER, [*(_row(item, store, faults) for item in items), *missing])
