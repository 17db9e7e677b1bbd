"""SVG converted from the DXF entities, so that the two cannot differ. Text stays selectable."""

from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

from twin.cad.drawings.sheet import DASHES, HEIGHT, LAYERS, WIDTH, Sheet

_CAP_HEIGHT = 0.716  # cap height over font size: DXF specifies the first, and SVG the second
_HEAD = (
    f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH:g}mm" height="{HEIGHT:g}mm" '
    f'viewBox="0 0 {WIDTH:g} {HEIGHT:g}" font-family="Arial, Helvetica, sans-serif" '
    'stroke-linejoin="round" fill-rule="evenodd">'
    '\n<defs><pattern id="hatch" width="1.9" height="1.9" '
    'patternUnits="userSpaceOnUse" patternTransform="rotate(45)">'
    '<path d="M1 0V2" stroke="#000" stroke-width="0.13"/></pattern></defs>\n'
    '<rect width="100%" height="100%" fill="#fff"/>'
)


def to_svg(sheet: Sheet) -> str:
    """Return the sheet as an SVG document that prints at A3 size."""
    return "\n".join([_HEAD, *_shapes(sheet, sheet.document.modelspace()), "</svg>\n"])


def _shapes(sheet: Sheet, entities: Iterable[Any]) -> Iterator[str]:
    from ezdxf.path.converter import make_path

    for entity in entities:
        kind, dxf = entity.dxftype(), entity.dxf
        if kind in ("DIMENSION", "INSERT"):
            yield from _shapes(sheet, entity.virtual_entities())
        elif kind == "TEXT":
            at = entity.get_placement()[1]
            yield _text(
                sheet,
                sheet.words[dxf.handle],
                at,
                dxf.height,
                dxf.rotation,
                dxf.halign,
                dxf.valign == 2,
            )
        elif kind == "MTEXT":
            across, down = (dxf.attachment_point - 1) % 3, (dxf.attachment_point - 1) // 3
            yield _text(
                sheet,
                entity.plain_text(),
                dxf.insert,
                dxf.char_height,
                entity.get_rotation(),
                across,
                down == 1,
            )
        elif kind != "POINT":
            loops = (p.flattening(0.02 / sheet.scale, 1) for p in make_path(entity).sub_paths())
            route = "".join("M" + "L".join(_point(sheet, at) for at in loop) for loop in loops)
            if kind in ("HATCH", "SOLID"):
                yield f'<path d="{route}" fill="{"url(#hatch)" if kind == "HATCH" else "#000"}"/>'
                continue
            pattern = " ".join(f"{abs(length):g}" for length in DASHES.get(dxf.layer, ()))
            dashes = f' stroke-dasharray="{pattern}"' if pattern else ""
            width = LAYERS.get(dxf.layer, LAYERS["THIN"]) / 100
            yield f'<path d="{route}" fill="none" stroke="#000" stroke-width="{width}"{dashes}/>'


def _point(sheet: Sheet, point: Any) -> str:
    return f"{point.x * sheet.scale:.2f} {HEIGHT - point.y * sheet.scale:.2f}"


def _text(
    sheet: Sheet, words: str, at: Any, height: float, turn: float, across: int, middle: bool
) -> str:
    height *= sheet.scale
    return (
        f'<text transform="translate({_point(sheet, at)}) rotate({-turn:.1f})" '
        f'y="{middle * height / 2:.2f}" font-size="{height / _CAP_HEIGHT:.2f}" '
        f'text-anchor="{("start", "middle", "end")[across]}">{escape(words)}</text>'
    )
