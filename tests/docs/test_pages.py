import json
import re
import shlex
import tomllib
from pathlib import Path

import pytest
from typer.testing import CliRunner

import twin
from tools import reference
from twin.cli import app
from twin.report.schemas import json_schema

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


@pytest.mark.slow
def test_the_tutorial_runs_as_written():
    for name, text in zip(
        ("conveyor.toml", "quarry.toml"), blocks("tutorial.md", "toml"), strict=True
    ):
        Path(name).write_text(text, encoding="utf-8")
    for line in "".join(blocks("tutorial.md", "sh")).splitlines():
        result = CliRunner().invoke(app, shlex.split(line)[1:], catch_exceptions=False)
        assert result.exit_code == 0, f"{line}\n{result.output}"
    assert "# both strands of the belt together" in Path("sized.toml").read_text(encoding="utf-8")
    life, plan, oiling = (
        json.loads(Path(name).read_text(encoding="utf-8"))
        for name in ("life/results.json", "plan/optimization.json", "oiling/comparison.json")
    )
    assert life["ok"]
    assert plan["parts"]["scraper"]["best"]["policy"] == "age"
    assert oiling["cases"][1]["differences"]["failures_per_year"]["mean"] > 0
    assert Path("parts/parts/head.step").is_file() and list(Path("parts").glob("**/head.dxf"))


@pytest.mark.slow
def test_the_python_example_runs_and_the_page_names_the_whole_api():
    exec("".join(blocks("python.md", "python")), {})
    assert Path("results/dashboard.html").is_file()
    text = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in twin.__all__ if f"`{name}" not in text] == []


def test_the_reference_pages_are_current():
    for path, text in reference.pages().items():
        assert path.read_text(encoding="utf-8") == text, "run: make docs"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def unknown_keys(value, schema):
    """The little of JSON Schema that the schemas use to refuse anything."""
    if isinstance(value, list):
        return [key for entry in value for key in unknown_keys(entry, schema.get("items", {}))]
    if not isinstance(value, dict):
        return []
    for case in schema.get("allOf", ()):
        if case["if"]["properties"]["type"]["const"] == value.get("type"):
            schema = case["then"]
    rules = {
        k: schema.get("properties", {}).get(k, schema.get("additionalProperties", {}))
        for k in value
    }
    inner = [key for k, rule in rules.items() if rule for key in unknown_keys(value[k], rule)]
    return [k for k, rule in rules.items() if rule is False] + inner


@pytest.mark.parametrize("kind", ["model", "scenario"])
def test_the_schemas_accept_every_bundled_file_and_catch_a_slip(kind):
    schema = json_schema(kind)
    for path in (ROOT / f"{kind}s").glob("*.toml"):
        assert unknown_keys(tomllib.loads(path.read_text(encoding="utf-8")), schema) == [], path
    slips = {
        "model": {"parts": {"a": {"type": "bearing", "on": {"shfat": "s"}}}},
        "scenario": {"cycle": [{"shfat": 1}]},
    }
    assert unknown_keys(slips[kind], schema) == ["shfat"]
