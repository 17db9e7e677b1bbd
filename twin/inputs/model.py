"""Models as users ask for them: read, overridden, and sized where they say "auto"."""

from dataclasses import replace
from pathlib import Path

from twin.model.document import Document
from twin.model.machine import Machine, Overrides, build, overridden, read_model
from twin.sizing.design_variables import has_auto


def build_sized(document: Document) -> Machine:
    if not has_auto(document):
        return build(document)
    from twin.sizing.result import notes, size_document

    sized = size_document(document)
    sized.machine.document.warnings += notes(sized)
    return replace(sized.machine, unsized=document)


def load_model(model: str | Path, overrides: Overrides | None = None) -> Machine:
    """Read a model by path or bundled name. `overrides` maps ``"part.field"`` to a value."""
    return build_sized(overridden(read_model(model), overrides or {}))
