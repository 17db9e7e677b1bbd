"""Output of a body's drawing, as DXF and as SVG."""

from pathlib import Path

from twin.cad.drawings.shaft import draw_shaft
from twin.cad.drawings.sheet import ratio
from twin.cad.drawings.svg import to_svg
from twin.cad.drawings.wheel import draw_wheel
from twin.cad.scene import SceneItem
from twin.files import replacing, writable_folder, write_text
from twin.solids.drawing_spec import ShaftDrawingSpec

_GENERAL_NOTE = "Fits follow usual practice and are not part of the calculation. Break sharp edges."


def write_drawing(item: SceneItem, machine: str, folder: Path) -> list[Path]:
    """Write the body's drawing, if it has one, as DXF and SVG. Return the paths written."""
    body, drawing = item.body, item.body.drawing
    if drawing is None:
        return []
    sheet = draw_shaft(drawing) if isinstance(drawing, ShaftDrawingSpec) else draw_wheel(drawing)
    facts = [
        body.designation,
        f"Machine: {machine}",
        f"Material: {body.material.name}. Quantity: {len(body.frames)}",
        f"Scale {ratio(sheet.scale)} on A3. Dimensions in mm, lengths from the left face",
        "General tolerances: ISO 2768-m",
    ]
    sheet.frame(item.name, facts, [*drawing.notes, _GENERAL_NOTE])
    with replacing(dxf := writable_folder(folder) / f"{item.file}.dxf") as scratch:
        sheet.document.saveas(scratch)
    return [dxf, write_text(folder / f"{item.file}.svg", to_svg(sheet))]
