"""The catalogue's rolling bearings as standard sizes."""

from twin.core.sizes import DesignVariables, Size, SizeSeries, TrialMachine
from twin.errors import InputError
from twin.parts.bearings.catalogue import BEARINGS, BearingRow, Ratings, ordered_like
from twin.parts.bearings.rated_bearing import RatedBearing
from twin.parts.sizes import catalogued, is_unrestricted, start_from_first_row
from twin.units import mm

_USUAL_KINDS = ["deep_groove_ball", "spherical_roller"]


def _ring_volume(row: BearingRow) -> float:
    return ((row.outside_diameter or 0) ** 2 - (row.bore or 0) ** 2) * (row.width or 0)


class BearingSizes(SizeSeries[RatedBearing]):
    """Bearings of the stated kind, or by default deep groove balls and then spherical rollers."""

    monotonic = False
    smallest_reason = "the lightest of its bore"
    imposed_reason = "its seat"

    def __init__(self) -> None:
        self.initial = {"designation": "6204"}

    def prepare(self, variables: DesignVariables) -> None:
        start_from_first_row(variables, BEARINGS, "kind")

    def candidates(self, part: RatedBearing, variables: DesignVariables) -> list[Size]:
        kinds = _USUAL_KINDS if is_unrestricted(variables, "kind") else [part.ratings.kind or ""]
        rows = [r for r in BEARINGS.rows if r.kind in kinds and r.bore and r.outside_diameter]
        rows.sort(key=lambda row: (row.kind != kinds[0], _ring_volume(row), row.bore))
        if part.designation and variables.has_stated_size:
            rows = [ordered_like(part.designation.spelling, row) for row in rows]
        stated = [key for key in Ratings.model_fields if key != "kind"]
        return [catalogued(row, stated) for row in rows]

    def metric(self, part: RatedBearing) -> float:
        return part.ratings.C or 0.0

    def fits(self, name: str, machine: TrialMachine) -> bool:
        """Return True if its bore matches the diameter of its shaft or its pin."""
        try:
            bearing = machine.part(name)
            seat = machine.part(bearing.on.part).stated_diameter_at(bearing.on.x)
        except InputError:
            return False
        bore = bearing.ratings.bore
        return seat is None or not bore or abs(bore - seat) < 0.05 * mm
