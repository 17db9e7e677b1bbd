"""A body's drawing, as DXF and as SVG."""

from pathlib import Path

from twin.cad.drawings.shaft import draw_shaft
from twin.cad.drawings.sheet import ratio
from twin.cad.drawings.svg import to_svg
from twin.cad.drawings.wheel import draw_wheel
from twin.cad.scene import SceneItem
from twin.files import replacing, writable_folder, write_text
from twin.solids.drawing_spec import ShaftDrawingSpec

_GENERAL = "Fits are usual practice, not part of the calculation. Break sharp edges."


def write_drawing(item: SceneItem, machine: str, folder: Path) -> list[Path]:
    body, turning = item.body, item.body.drawing
    if turning is None:
        return []
    paper = draw_shaft(turning) if isinstance(turning, ShaftDrawingSpec) else draw_wheel(turning)
    facts = [
        body.designation,
        f"Machine: {machine}",
        f"Material: {body.material.name}. Quantity: {len(body.frames)}",
        f"Scale {ratio(paper.scale)} on A3. Dimensions in mm, lengths from the left face",
        "General tolerances: ISO 2768-m",
    ]
    paper.frame(item.name, facts, [*turning.notes, _GENERAL])
    with replacing(dxf := writable_folder(folder) / f"{item.file}.dxf") as scratch:
        paper.document.saveas(scratch)
    return [dxf, write_text(folder / f"{item.file}.svg", to_svg(paper))]
