"""How the sizer sets the static tension of a friction belt."""

import math
from collections.abc import Mapping
from typing import TypeVar

from twin.core.sizes import DesignVariables, Size, SizeSeries

P = TypeVar("P")
_ROUNDED_TO = 5.0  # N


class TensionedSizes(SizeSeries[P]):
    """Belt sizes in which a free tension is set for the heaviest step of the duty."""

    def corrected(self, size: Size, limits: Mapping[str, float]) -> Size | None:
        if "slip" not in limits or "tension" not in size or size["tension"] is not None:
            return None
        return size | {"tension": _ROUNDED_TO * math.ceil(limits["slip"] / _ROUNDED_TO)}

    def explain(self, key: str, is_default: bool, variables: DesignVariables) -> str | None:
        return "the minimum that does not slip" if key == "tension" else None
