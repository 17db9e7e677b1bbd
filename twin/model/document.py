"""A TOML file with everything it extends, remembering where each key came from."""

import copy
import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from twin.core.registry import type_name
from twin.errors import InputError, Key
from twin.files import read_text
from twin.model import bundled
from twin.model.bundled import FileKind
from twin.version import FORMAT

LARGEST_FILE = 2_000_000
DEEPEST_EXTENDS = 20
DEFAULT = "default"  # as a value in a part, withdraws what was stated
# A lone backslash in the name of a file. \uXXXX is how some programs write letters.
_BACKSLASHED = re.compile(
    r"""(?m)^[^#'\n]*=\s*"(?:[^"\\\n]|\\\\)*\\(?![\\"]|u[0-9a-fA-F]{4})[^"\n]*\.[a-zA-Z]{3,7}\""""
)
Raw = dict[str, Any]
# Given a table and a key about to be set in it, the keys that this withdraws.
Rivals = Callable[[Key, Raw, str], list[str]]


@dataclass(frozen=True)
class Origin:
    label: str
    folder: Path = Path()


@dataclass
class Document:
    path: Path
    rivals: Rivals
    data: Raw = field(default_factory=dict)
    origins: dict[Key, Origin] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def origin(self, key: Key) -> Origin:
        for length in range(len(key), 0, -1):
            if key[:length] in self.origins:
                return self.origins[key[:length]]
        return Origin(bundled.label(self.path), self.path.parent)

    def paths(self, table: str) -> dict[str, Path]:
        """A table of paths, each relative to the file that states it."""
        return {
            key: bundled.beside(str(text), self.origin((table, key)).folder)
            for key, text in self.data.get(table, {}).items()
        }

    @contextmanager
    def error_context(self, *prefix: str | int) -> Iterator[None]:
        """Errors inside the block get their full key, and the file that holds it."""
        try:
            yield
        except InputError as error:
            if error.file:
                raise
            key = prefix + error.key
            raise InputError(error.problem, key, self.origin(key).label) from None

    def changed(self, changes: Mapping[str, Any], origin: Origin) -> "Document":
        """A copy with the changes laid over it."""
        data, origins = copy.deepcopy(self.data), dict(self.origins)
        document = Document(self.path, self.rivals, data, origins, list(self.warnings))
        document._merge(data, changes, (), origin)
        return document

    def _merge(self, base: Raw, changes: Mapping[str, Any], at: Key, origin: Origin) -> None:
        for key in (key for key, value in changes.items() if value != DEFAULT):
            for rival in self.rivals(at, base, key):
                base.pop(rival, None)
        for key, value in changes.items():
            here, old = (*at, key), base.get(key)
            if value is False and isinstance(old, dict | list) and len(here) <= 2:
                del base[key]
                continue
            if value == DEFAULT and len(here) > 2:
                base.pop(key, None)
                continue
            kept = isinstance(value, dict) and isinstance(old, dict)
            if kept and value.get("type", base[key].get("type")) == base[key].get("type"):
                self._merge(base[key], value, here, origin)
                continue
            if old is not None:
                self.origins = {k: o for k, o in self.origins.items() if k[: len(here)] != here}
            base[key], self.origins[here] = copy.deepcopy(value), origin


def read_document(
    path: Path, kind: FileKind, rivals: Rivals, chain: tuple[Path, ...] = ()
) -> Document:
    own, warnings = _read_toml(path, kind)
    origin = Origin(bundled.label(path), path.parent)
    base = Document(path, rivals)
    if (parent := own.pop("extends", None)) is not None:
        with base.error_context("extends"):
            found = bundled.find(str(parent), kind, path.parent)
            chain = (*chain, path.resolve())
            if found.resolve() in chain:
                raise InputError(f'"{parent}" leads back to this file. Remove one extends.')
            if len(chain) > DEEPEST_EXTENDS:
                raise InputError(
                    f"more than {DEEPEST_EXTENDS} levels of files extend each other. Merge some."
                )
        base = read_document(found, kind, rivals, chain)
        base.path = path
        # A variant is not its parent, and should not report under the parent's name.
        for key in ("name", "about"):
            base.data.pop(key, None)
    base.warnings += warnings
    return base.changed(own, origin)


def _read_toml(path: Path, kind: FileKind) -> tuple[Raw, list[str]]:
    text, warnings = read_text(path, LARGEST_FILE)
    label = bundled.label(path)
    if path_line := _BACKSLASHED.search(text):
        line = text.count("\n", 0, path_line.end()) + 1
        problem = f"line {line}: a \\ in double quotes changes the path. Use / or 'single quotes'."
        raise InputError(problem, file=label)
    try:
        data = tomllib.loads(text.replace("\u00a0", " "))
    except (ValueError, RecursionError) as error:
        hint = 'Check that line; text and quantities go in straight quotes, as in "45 mm".'
        problem = " ".join((f"not valid TOML: {error}.", hint, *warnings))
        raise InputError(problem, file=label) from None
    version = data.get("format")
    if type(version) is int and version > FORMAT:
        problem = f"{version} is newer than this program reads. Upgrade machine-twin."
        raise InputError(problem, ("format",), label)
    if type(version) is not int or version != FORMAT:
        raise InputError(f"start the file with the line: format = {FORMAT}", ("format",), label)
    if kind == "scenario" and "parts" in data:
        problem = f'this is a model. Give a scenario: a file with model = "{path.name}" and a duty.'
        raise InputError(problem, file=label)
    if kind == "model" and data.keys() & {"model", "cycle", "log"}:
        raise InputError("this is a scenario. Give the model file that it names.", file=label)
    parts = data.get("parts")
    for part in parts.values() if isinstance(parts, dict) else ():
        if isinstance(part, dict) and isinstance(part.get("type"), str):
            part["type"] = type_name(part["type"])
    return data, warnings
