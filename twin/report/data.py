"""Results as JSON."""

import json
from pathlib import Path
from typing import Any

from twin.files import write_text


def as_json(data: dict[str, Any]) -> str:
    """Return the data as indented, strict JSON."""
    return json.dumps(data, indent=2, allow_nan=False)


def write_json(path: Path, data: dict[str, Any]) -> Path:
    """Write the data as JSON, and return the path."""
    return write_text(path, as_json(data) + "\n")
