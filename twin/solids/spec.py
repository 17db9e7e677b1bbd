"""How to make a solid, as plain data. The functions take metres; recipes are in millimetres."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from twin.solids import profiles
from twin.solids.outlines import Corner, area, flattened, in_mm, rectangle
from twin.solids.transforms import towards
from twin.units import Array, mm


@dataclass(frozen=True)
class SolidSpec:
    """A function in `makers` and its arguments, with what must be true of its result."""

    maker: str
    arguments: Mapping[str, Any]
    volume: tuple[float, float]  # least and most, by formula
    solids: int = 1

    def to_job(self) -> dict[str, Any]:
        return {"maker": self.maker, **self.arguments}


def near(volume: float, share: float = 1e-3) -> tuple[float, float]:
    return volume * (1 - share), volume * (1 + share)


def turned(outline: Sequence[Corner], hollows: Sequence[Sequence[Corner]] = ()) -> SolidSpec:
    """A half-section, swept about z."""
    outer, inner = in_mm(outline), [in_mm(hollow) for hollow in hollows]
    whole, *empty = (profiles.volume(flattened(corners)) for corners in (outer, *inner))
    return SolidSpec("turned", {"outline": outer, "hollows": inner}, near(whole - sum(empty)))


def prism(
    outline: Sequence[Corner], start: float, end: float, holes: Sequence[Sequence[Corner]] = ()
) -> SolidSpec:
    """An outline across z, drawn out along it."""
    outer, inner = in_mm(outline), [in_mm(hole) for hole in holes]
    volume = (area(outer) - sum(map(area, inner))) * (end - start) / mm
    arguments = {"outline": outer, "holes": inner, "start": start / mm, "end": end / mm}
    return SolidSpec("prism", arguments, near(volume))


def box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> SolidSpec:
    return prism(rectangle(*x, *y), *z)


def copies(spec: SolidSpec, frames: Sequence[Array]) -> SolidSpec:
    arguments = {"of": spec.to_job(), "frames": [np.round(f, 9)[:3].tolist() for f in frames]}
    least, most = (len(frames) * volume for volume in spec.volume)
    return SolidSpec("copies", arguments, (least, most), spec.solids * len(frames))


def bars(section: Sequence[Corner], ends: Iterable[tuple[Array, Array]]) -> SolidSpec:
    """One section between pairs of points. Bars of one length are built once."""
    frames: dict[float, list[Array]] = {}
    for start, end in ends:
        frames.setdefault(round(float(np.linalg.norm(end - start)), 5), []).append(
            towards(start, end)
        )
    return group(*(copies(prism(section, 0, length), placed) for length, placed in frames.items()))


def group(*specs: SolidSpec) -> SolidSpec:
    """Solids that stay apart, like the rings and balls of a bearing."""
    least, most = np.sum([spec.volume for spec in specs], axis=0)
    solids = sum(spec.solids for spec in specs)
    return SolidSpec("group", {"of": [r.to_job() for r in specs]}, (least, most), solids)


def fused(*specs: SolidSpec, overlap: float = 0.02) -> SolidSpec:
    """One solid, from pieces that share at most `overlap` of their volume."""
    least, most = group(*specs).volume
    return SolidSpec("fused", {"of": [r.to_job() for r in specs]}, (least * (1 - overlap), most))


def cut(blank: SolidSpec, tool: SolidSpec, removed: tuple[float, float] = (0.5, 1.0)) -> SolidSpec:
    """`removed` bounds the share of the tool that lies in the metal."""
    least = blank.volume[0] - removed[1] * tool.volume[1]
    most = blank.volume[1] - removed[0] * tool.volume[0]
    return SolidSpec(
        "cut", {"blank": blank.to_job(), "tool": tool.to_job()}, (least, most), blank.solids
    )


class Helix(NamedTuple):
    first: float  # z of the groove's start, towards +x
    pitches: int
    hand: int = 1  # -1 for left


def grooved(
    core: SolidSpec,
    section: Sequence[Corner],
    span: tuple[float, float],
    helices: Sequence[Helix],
    pitch: float,
    starts: int = 1,
) -> SolidSpec:
    """Helical grooves, one after another, in the core's cylinder over `span`."""
    corners = in_mm(section)
    removed = profiles.volume(flattened(corners)) * sum(helix.pitches for helix in helices)
    arguments = {
        "core": core.to_job(),
        "section": corners,
        "span": in_mm([span])[0],
        "helices": [(first / mm, pitches, hand) for first, pitches, hand in helices],
        "pitch": pitch / mm,
        "starts": starts,
    }
    return SolidSpec(
        "grooved", arguments, (core.volume[0] - 1.01 * removed, core.volume[1] - 0.99 * removed)
    )
