"""An A3 sheet in DXF. The main view is full size in the file, and the border is scaled to suit.

Points are complex numbers, in millimetres on the printed sheet.
"""

import cmath
import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from twin.solids.body import size
from twin.solids.outlines import Corner
from twin.units import mm

WIDTH, HEIGHT, TEXT_HEIGHT = 420.0, 297.0, 3.0
_SCALES = (10, 5, 2, 1, 1 / 2, 1 / 2.5, 1 / 4, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100)
# Line widths, in hundredths of a millimetre.
LAYERS = {"OUTLINE": 50, "THIN": 18, "CENTRE": 18, "HATCH": 13, "DIMENSIONS": 18, "TEXT": 25}
LAYERS |= {"HIDDEN": 25}
# Dash patterns in millimetres. Negative lengths are gaps.
DASHES = {"CENTRE": (11, -2, 1, -2), "HIDDEN": (3, -1.5)}


def fitting_scale(*sizes: tuple[float, float]) -> float:
    """Return the largest usual scale at which every length fits.

    Each size is a length in metres and the space for it on the sheet in millimetres.
    """
    maximum = min(room * mm / length for length, room in sizes)
    return next((scale for scale in _SCALES if scale <= maximum), maximum)


def ratio(scale: float) -> str:
    """Format a scale as a drawing states it, such as 2:1 or 1:5."""
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:.3g}"


def spread(positions: Sequence[float], gap: float) -> list[float]:
    """Move ascending positions as little as possible so that they are at least `gap` apart."""
    clusters: list[list[float]] = []
    for index, position in enumerate(positions):
        clusters.append([position - index * gap])
        while len(clusters) > 1 and _mean(clusters[-2]) > _mean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    levels = [_mean(cluster) for cluster in clusters for _ in cluster]
    return [level + index * gap for index, level in enumerate(levels)]


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)


@dataclass(frozen=True)
class View:
    """A mapping from a radius and an axial position, in metres, to a point on the sheet."""

    origin: complex
    scale: float

    def __call__(self, radius: float, z: float) -> complex:
        return self.origin + complex(z, radius) / mm * self.scale


class Sheet:
    """A DXF document with the layers and styles of a drawing. `scale` is that of the main view."""

    def __init__(self, scale: float) -> None:
        from ezdxf.filemanagement import new

        self.scale = scale
        self.document: Any = new("R2010", units=4)
        self.words: dict[str, str] = {}  # the unescaped text of each entity, by its handle
        self._space = self.document.modelspace()
        for name, dashes in DASHES.items():
            self.document.linetypes.add(name, [v / scale for v in (sum(map(abs, dashes)), *dashes)])
        self.document.styles.get("Standard").dxf.font = "arial.ttf"
        for name, weight in LAYERS.items():
            kind = name if name in DASHES else "Continuous"
            self.document.layers.add(name, lineweight=weight, linetype=kind)
        self.document.dimstyles.get("Standard").dxf.update(
            {"dimscale": 1 / scale, "dimtxt": TEXT_HEIGHT, "dimtad": 1}
            | {"dimasz": 2.5, "dimgap": 0.8}
            | {"dimexo": 1, "dimexe": 1.5, "dimdec": 2, "dimzin": 8, "dimdsep": ord(".")}
            | {"dimtih": 0, "dimtoh": 0, "dimblk": "", "dimtsz": 0}
        )

    def _at(self, point: complex) -> tuple[float, float]:
        return point.real / self.scale, point.imag / self.scale

    def line(self, *points: complex, layer: str = "THIN") -> None:
        """Draw a polyline through the points."""
        self._space.add_lwpolyline(map(self._at, points), dxfattribs={"layer": layer})

    def outline(
        self, view: View, corners: Sequence[Corner], side: int = 1, closed: bool = True
    ) -> list[tuple[float, float, float]]:
        """Draw an outline, and return its DXF vertices as (x, y, bulge).

        `side` is -1 for the half below the axis.
        """
        ends = [view(side * corner[0], corner[1]) for corner in corners]
        rows = []
        for start, end, corner in zip(
            ends, [*ends[1:], ends[0]], [*corners[1:], corners[0]], strict=True
        ):
            bulge = 0.0
            if len(corner) == 4:
                way = view(side * corner[2], corner[3])
                bulge = math.tan(cmath.phase((end - way) / (way - start)) / 2)
            rows.append((*self._at(start), bulge))
        self._space.add_lwpolyline(rows, "xyb", close=closed, dxfattribs={"layer": "OUTLINE"})
        return rows

    def section(self, view: View, *outlines: Sequence[Corner], side: int = 1) -> None:
        """Draw the outlines, and hatch the first with the others as holes in it."""
        fill = self._space.add_hatch(dxfattribs={"layer": "HATCH"})
        fill.set_pattern_fill("ANSI31", color=256, scale=0.6 / self.scale, style=0)
        for index, corners in enumerate(outlines):
            fill.paths.add_polyline_path(self.outline(view, corners, side), flags=int(index == 0))

    def text(
        self,
        words: str,
        at: complex,
        height: float = TEXT_HEIGHT,
        align: str = "LEFT",
        turn: float = 0,
    ) -> None:
        """Write one line of literal text. `height` is in millimetres and `turn` in degrees."""
        from ezdxf.enums import TextEntityAlignment

        words = "".join(letter if letter.isprintable() else " " for letter in words)
        # Escape the sequences that DXF would read as control codes.
        plain = (
            re.sub(r"\\(?=[UM]\+)", r"\\U+005C", words).replace("^", "^ ").replace("%%", "%%%%%%")
        )
        entity = self._space.add_text(
            plain, height=height / self.scale, rotation=turn, dxfattribs={"layer": "TEXT"}
        )
        entity.set_placement(self._at(at), align=TextEntityAlignment[align])
        self.words[entity.dxf.handle] = words

    def dimension(
        self,
        view: View,
        a: complex,
        b: complex,
        through: complex,
        text: str = "<>",
        upright: bool = False,
        label: complex | None = None,
    ) -> None:
        """Dimension the horizontal distance from `a` to `b`, or the vertical one if `upright`.

        The dimension line passes through `through`. The measured value replaces <> in `text`, which
        is placed at `label` if that is given.
        """
        self._space.add_linear_dim(
            self._at(through),
            self._at(a),
            self._at(b),
            location=None if label is None else self._at(label),
            angle=90 if upright else 0,
            text=text,
            dimstyle="Standard",
            override={"dimlfac": self.scale / view.scale},
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()

    def ordinates(self, view: View, features: Iterable[Corner], datum: float, level: float) -> None:
        """Add ordinate dimensions from the face at `datum`, with their text at height `level`.

        Each feature is a radius and an axial position, in metres.
        """
        nearest: dict[str, complex] = {}
        for radius, z in features:
            point, key = view(radius, z), size(z - datum + 1e-9)
            if abs(point.imag - level) < abs(nearest.get(key, 1e9j).imag - level):
                nearest[key] = point
        points = sorted(nearest.values(), key=lambda point: point.real)
        for point, x in zip(
            points, spread([p.real for p in points], 1.5 * TEXT_HEIGHT), strict=True
        ):
            self._space.add_ordinate_x_dim(
                self._at(point),
                self._at(complex(x, level) - point),
                origin=self._at(view(0, datum)),
                dimstyle="Standard",
                override={"dimtad": 0},
                dxfattribs={"layer": "DIMENSIONS"},
            ).render()

    def frame(self, title: str, facts: Sequence[str], notes: Sequence[str]) -> None:
        """Draw the border, the title block with one line for each fact, and the notes."""
        left, right, bottom, top = 10, WIDTH - 10, 10j, (HEIGHT - 10) * 1j
        self.line(
            left + bottom, right + bottom, right + top, left + top, left + bottom, layer="OUTLINE"
        )
        self.line(260 + bottom, 260 + 48j, right + 48j, layer="OUTLINE")
        self.line(260 + 38j, right + 38j)
        self.text(title[:100], 263 + 41j, min(4.5, 170 / max(len(title[:100]), 1)))
        for row, fact in enumerate(facts):
            self.text(fact[:140], 263 + (32.5 - 4.8 * row) * 1j, min(2.6, 190 / len(fact[:140])))
        rows = [row for note in notes for row in textwrap.wrap(note, 135)]
        for index, words in enumerate(reversed(rows)):
            self.text(words, 14 + (13.5 + 4.2 * index) * 1j, 2.4)
        self.document.set_modelspace_vport(
            HEIGHT / self.scale, self._at(complex(WIDTH, HEIGHT) / 2)
        )
