"""What the drawing of a turned part shows, in metres."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from twin.catalog.keys import KeySection
from twin.solids.outlines import Corner


class KeywayShape(Protocol):
    """The size and position of a keyway in a shaft."""

    @property
    def owner(self) -> str: ...
    @property
    def section(self) -> KeySection: ...
    @property
    def key(self) -> Any: ...
    @property
    def diameter(self) -> float: ...
    @property
    def length(self) -> float: ...
    @property
    def start(self) -> float: ...
    @property
    def middle(self) -> float: ...
    @property
    def end(self) -> float: ...


@dataclass(frozen=True)
class Seat:
    """A stretch of shaft that is finished to a fit."""

    owner: str
    start: float
    end: float
    fit: str


@dataclass(frozen=True)
class ShaftDrawingSpec:
    outline: Sequence[Corner]
    segments: Sequence[tuple[float, float, float]]  # start, end and diameter
    bore: float
    seats: Sequence[Seat]
    keyways: Sequence[KeywayShape]
    threads: Sequence[tuple[float, float, float]]  # start, end and root diameter
    notes: Sequence[str]


@dataclass(frozen=True)
class Groove:
    middle: float
    section: Sequence[Corner]  # from lip to lip, radius and z
    pitch_diameter: float


@dataclass(frozen=True)
class BoltHoles:
    circle: float
    diameter: float


@dataclass(frozen=True)
class WheelDrawingSpec:
    outline: Sequence[Corner]
    fit: str  # of the bore
    key: KeySection | None = None
    keys: int = 1
    grooves: Sequence[Groove] = ()
    notes: Sequence[str] = ()
    lower: Sequence[Corner] | None = None  # the other half, where a helix makes it differ
    hollows: Sequence[Sequence[Corner]] = ()
    holes: BoltHoles | None = None


DrawingSpec = ShaftDrawingSpec | WheelDrawingSpec
