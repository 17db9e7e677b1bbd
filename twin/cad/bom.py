"""The parts list."""

from collections.abc import Mapping
from pathlib import Path

from twin.cad.cache import SolidCache
from twin.cad.scene import Scene, SceneItem
from twin.files import write_csv
from twin.model.machine import Machine
from twin.units import mm

_HEADER = ("part", "quantity", "designation", "material", "mass_kg", "make_or_buy", "note", "file")


def _row(item: SceneItem, cache: SolidCache, faults: Mapping[str, str]) -> list[object]:
    body, volume = item.body, cache.volume(item.stem)
    material, density = body.material.name, body.material.density
    mass = float(f"{volume * mm**3 * density:.4g}") if volume and density else ""
    note = body.note if volume else f"NOT BUILT: {cache.errors[item.stem]}"
    note = "; ".join(filter(None, (faults.get(item.part), note)))
    file = f"parts/{item.file}.step" if volume else ""
    made = "make" if body.made else "buy"
    return [item.name, len(body.frames), body.designation, material, mass, made, note, file]


def write_bom(
    machine: Machine, scene: Scene, faults: Mapping[str, str], cache: SolidCache, path: Path
) -> Path:
    """Write a line for each body. A part with no solid has one too, so that it is not forgotten."""
    rows = [_row(item, cache, faults) for item in scene.items]
    for name, reason in scene.no_solid.items():
        note = "; ".join(filter(None, (faults.get(name), f"No solid. {reason}")))
        rows.append([name, 1, machine.parts[name].type.replace("_", " "), "", "", "", note, ""])
    rows += [[name, *[""] * 5, f"NOT BUILT: {why}", ""] for name, why in scene.failed.items()]
    return write_csv(path, _HEADER, rows)
