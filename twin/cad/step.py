"""The STEP files of the parts and of the assembly, with the model's names put in.

The kernel garbles non-ASCII names and rejects duplicates, so it writes placeholders and they are
replaced here. As a result, renaming a part does not invalidate a cached file.
"""

import re
from collections.abc import Sequence
from pathlib import Path

from twin.cad.cache import SolidCache
from twin.cad.scene import SceneItem
from twin.cad.workers import Workers

_PART_PLACEHOLDER = re.compile(r"Open CASCADE STEP translator [\d.]+ \d+")
# A product (a body) has its placeholder twice, as id and as name. An instance has it once.
_ASSEMBLY_PLACEHOLDER = re.compile(r"'(@[\w.]+)'(,\s*'\1')?")


def _escape(name: str) -> str:
    """Encode a name as the contents of an ISO 10303-21 string."""
    plain = name.replace("\\", "\\\\").replace("'", "''")
    return re.sub(
        r"[^ -~]+", lambda m: f"\\X2\\{m[0].encode('utf-16-be').hex().upper()}\\X0\\", plain
    )


def _read(stem: Path) -> str:
    return stem.with_suffix(".step").read_text(encoding="latin-1")


def part_text(item: SceneItem) -> str:
    """Return the STEP text of one body, in its own frame."""
    return _PART_PLACEHOLDER.sub(lambda _: _escape(item.name), _read(item.stem))


def build_assembly(items: Sequence[SceneItem], cache: SolidCache, workers: Workers) -> Path:
    """Build the assembly of the items unless it is cached, and return its stem in the cache.

    A failure is recorded under that stem in `cache.errors`.
    """
    bodies = [
        {
            "stem": item.stem.name,
            "colour": item.colour,
            "instances": {
                f"@{index}.{number}": frame.tolist()
                for number, frame in enumerate(item.body.frames)
            },
        }
        for index, item in enumerate(items)
    ]
    return cache.build_assembly({"name": "@machine", "bodies": bodies}, workers)


def assembly_text(title: str, items: Sequence[SceneItem], stem: Path) -> str:
    """Return the STEP text of the assembly that `build_assembly` made from the same items."""
    products = {"@machine": title}
    instances: dict[str, str] = {}
    for index, item in enumerate(items):
        products[f"@{index}.0"] = item.name  # the kernel names a product after its first instance
        instances |= {f"@{index}.{number}": name for number, (name, _) in enumerate(item.placed())}

    def named(match: re.Match[str]) -> str:
        if match[2]:
            return "'{0}','{0}'".format(_escape(products[match[1]]))
        return f"'{_escape(instances[match[1]])}'"

    return _ASSEMBLY_PLACEHOLDER.sub(named, _read(stem))
