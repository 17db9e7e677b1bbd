"""Built solids, kept by the hash of their recipe so that only what changed is built again."""

import hashlib
import json
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from twin.cad.workers import Job, Workers
from twin.files import writable_folder, write_text
from twin.solids.spec import SolidSpec

_KERNEL = Path(__file__).with_name("kernel")
_SUFFIXES = ("step", "stl", "brep", "npz", "json")
_OURS = re.compile(rf"[0-9a-f]{{24}}\.({'|'.join(_SUFFIXES)})")


class SolidCache:
    def __init__(self, folder: Path) -> None:
        self.folder = writable_folder(folder).resolve()
        self._version = b"".join(path.read_bytes() for path in sorted(_KERNEL.glob("*.py")))
        self.built: set[Path] = set()
        self.errors: dict[Path, str] = {}
        self._assembly: Path | None = None

    def _hashed(self, description: object) -> Path:
        text = json.dumps(description).encode()
        return self.folder / hashlib.sha256(self._version + text).hexdigest()[:24]

    def stem(self, spec: SolidSpec) -> Path:
        return self._hashed([spec.to_job(), spec.volume, spec.solids])

    def volume(self, stem: Path) -> float | None:
        """In mm³, if the solid is there and whole."""
        with suppress(OSError, ValueError, TypeError):
            if all(stem.with_suffix(f".{suffix}").is_file() for suffix in _SUFFIXES):
                return float(json.loads(stem.with_suffix(".json").read_bytes()))
        return None

    def build(self, specs: Iterable[SolidSpec], workers: Workers) -> None:
        wanted = {stem: r for r in specs if self.volume(stem := self.stem(r)) is None}
        # The longest recipes take longest, and go first so that no worker is left with one.
        wanted = dict(sorted(wanted.items(), key=lambda pair: -len(str(pair[1].arguments))))
        jobs = [
            {
                "task": "part",
                "folder": str(self.folder),
                "stem": stem.name,
                "recipe": r.to_job(),
                "volume": r.volume,
                "solids": r.solids,
            }
            for stem, r in wanted.items()
        ]
        for stem, answer in zip(wanted, workers.run(jobs), strict=True):
            if "error" in answer:
                self.errors[stem] = answer["error"]
            else:
                write_text(stem.with_suffix(".json"), json.dumps(answer["volume"]))
                self.built.add(stem)

    def build_assembly(self, assembly: Job, workers: Workers) -> Path:
        """Write the STEP file of an assembly unless it is cached, and return its stem."""
        stem = self._assembly = self._hashed(assembly)
        if not stem.with_suffix(".step").is_file():
            job = {"task": "assembly", "folder": str(self.folder), "stem": stem.name, **assembly}
            (answer,) = workers.run([job])
            if "error" in answer:
                self.errors[stem] = answer["error"]
        return stem

    def keep_only(self, stems: set[Path]) -> None:
        kept = {*stems, self._assembly}
        for path in self.folder.iterdir():
            if _OURS.fullmatch(path.name) and path.with_suffix("") not in kept:
                path.unlink()
