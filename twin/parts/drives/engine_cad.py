"""The envelope of an engine."""

from twin.core.part import State
from twin.core.solids import Layout, Solids
from twin.parts.drives.engine import Engine
from twin.parts.drives.unit_cad import boxed_unit, nameplate


def solids(part: Engine, state: State, layout: Layout) -> Solids:
    """Yield the envelope of the engine."""
    yield boxed_unit(state, layout, 11, 18, f"diesel engine, {nameplate(part)}")
