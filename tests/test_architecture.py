"""Rules of the code base that import-linter cannot state."""

import ast
import doctest
import graphlib
import inspect
import re
from functools import cache
from pathlib import Path
from typing import get_origin

import grimp
import pytest

import twin
from twin import plugin
from twin.parts import PART_TYPES

PACKAGE = Path(twin.__file__).parent
MAX_SWITCHES = 5


@cache
def modules():
    return {path: ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}


def _is_type_of_a_part(node):
    return bool(re.search(r"""(\.type|\[.type.\]|\.get\(.type.\)|\bkind)$""", ast.unparse(node)))


def _type_names(nodes):
    constants = (node for node in nodes if isinstance(node, ast.Constant))
    return [node for node in constants if node.value in PART_TYPES.built_in]


def switches(tree):
    """The lines on which code picks out a concrete part type, by its class or by its name."""
    for node in ast.walk(tree):
        match node:
            case ast.ImportFrom(module=module, names=names) if module:
                full = (f"{module}.{alias.name}" for alias in names)
                found = any(re.match(r"twin\.parts\.[a-z]", name) for name in full)
            case ast.Import(names=names):
                found = any(alias.name.startswith("twin.parts.") for alias in names)
            case ast.Compare(left, _, others):
                sides = [left, *others]
                texts = [n for s in sides if not _is_type_of_a_part(s) for n in ast.walk(s)]
                literal = any(isinstance(n, ast.Constant) and n.value for n in texts)
                by_type = any(ast.unparse(side).endswith(".type") for side in sides)
                named = any(map(_is_type_of_a_part, sides)) and _type_names(texts)
                found = named or (by_type and literal)
            case ast.Match(subject):
                found = ast.unparse(subject).endswith(".type")
            case ast.Subscript(value, index):
                found = ast.unparse(value) == "PART_TYPES" and _type_names([index])
            case ast.Tuple(items) | ast.List(items) | ast.Set(items) | ast.Dict(items):
                found = len(_type_names(items)) > max(len(items) / 2, 1)
            case _:
                found = False
        if found:
            yield node.lineno


@pytest.mark.parametrize(
    "code",
    [
        "from twin.parts.shafts.shaft import Shaft",
        "from twin.parts import shafts",
        "import twin.parts.shafts.shaft",
        "part.type == 'shaft'",
        "raw['type'] in ('brake',)",
        "'screw' in part.type",
        "kind != 'bearing'",
        "HOLD = ('wire_rope', 'brake')",
        "CARE = {'bearing': 1, 'chain': 2}",
        "isinstance(part, PART_TYPES['drum'])",
        "match part.type:\n  case 'drum': ...",
    ],
)
def test_a_switch_is_recognised(code):
    assert list(switches(ast.parse(code)))


def test_other_packages_ask_for_roles_and_traits():
    found = [
        f"{path.relative_to(PACKAGE)}:{line}"
        for path, tree in modules().items()
        if not path.is_relative_to(PACKAGE / "parts") and path.name != "plugin.py"
        for line in switches(tree)
    ]
    for path in (*PACKAGE.rglob("*.html"), *PACKAGE.rglob("*.js")):
        text = path.read_text(encoding="utf-8")
        found += [path.name] * len(re.findall(r"\.type\s*(?:[=!]=+|(?:not )?in\b)", text))
    assert len(found) <= MAX_SWITCHES, found


def test_no_modules_import_each_other_even_for_annotations():
    graph = grimp.build_graph("twin", cache_dir=None)
    inner = graph.modules - {"twin"}  # which only gathers the public names, when they are used
    imports = {name: graph.find_modules_directly_imported_by(name) & inner for name in inner}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) == len(inner)


def undocumented():
    classes = {}
    for tree in modules().values():
        for node in (node for node in tree.body if isinstance(node, ast.ClassDef)):
            classes.setdefault(node.name, []).append(node)

    def is_documented(owner, name):
        own = (n for n in owner.body if isinstance(n, ast.FunctionDef) and n.name == name)
        bases = (re.match(r"\w+", ast.unparse(base))[0] for base in owner.bases)
        inherited = (c for base in bases for c in classes.get(base, ()) if c is not owner)
        return any(map(ast.get_docstring, own)) or any(is_documented(c, name) for c in inherited)

    def public(body):
        named = (node for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef))
        return (node for node in named if not node.name.startswith("_"))

    for path, tree in modules().items():
        for node in public(tree.body):
            where = f"{path.relative_to(PACKAGE)}: {node.name}"
            if not ast.get_docstring(node):
                yield where
            # The members of a protocol describe a shape, and are documented where they are real.
            if isinstance(node, ast.ClassDef) and "Protocol" not in map(ast.unparse, node.bases):
                members = public(node.body)
                yield from (f"{where}.{m.name}" for m in members if not is_documented(node, m.name))


def test_every_public_function_and_class_has_a_docstring():
    assert list(undocumented()) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", twin.__all__)
def test_the_public_api_has_examples_that_run(name):
    text = inspect.getdoc(getattr(twin, name))
    example = doctest.DocTestParser().get_doctest(text, {"twin": twin}, name, None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted and not outcome.failed


def test_the_plugin_api_is_documented():
    found = {name: getattr(plugin, name) for name in plugin.__all__}
    assert [name for name, x in found.items() if not (get_origin(x) or x).__doc__] == []
