"""Loading a scenario with its model."""

from pathlib import Path

from twin.duty.scenario import OPEN_TO_OVERRIDES, Scenario, bind, flattened
from twin.duty.scenario_file import changed, read_scenario
from twin.inputs.model import build_sized
from twin.model.document import Document
from twin.model.machine import Overrides, overridden, read_model
from twin.sizing.design_variables import has_auto, is_auto


def _is_own(name: str, model: Document) -> bool:
    head, parts = name.partition(".")[0], model.data.get("parts")
    return head in OPEN_TO_OVERRIDES and not (isinstance(parts, dict) and head in parts)


def load_scenario(scenario: str | Path, overrides: Overrides | None = None) -> Scenario:
    """Read a scenario by path or bundled name.

    `overrides` changes its model by ``part.field``, or the scenario itself by a key such as
    ``spares.rope.stock``.
    """
    file, document = read_scenario(scenario)
    with document.error_context("model"):
        model = read_model(file.model, document.origin(("model",)).folder)
    if own := {k: v for k, v in (overrides or {}).items() if _is_own(k, model)}:
        file, document = changed(document, own, "--set")
        overrides = {k: v for k, v in (overrides or {}).items() if k not in own}
    changes = dict(flattened(file.set))
    if has_auto(model):  # the hardware is what `check` would choose, whatever this duty changes
        model = build_sized(overridden(model, overrides or {})).document
        overrides = {k: v for k, v in (overrides or {}).items() if not is_auto(v)}
    model = overridden(model, changes, f"{document.origin(('set',)).label}: set")
    return bind(file, document, build_sized(overridden(model, overrides or {})))
