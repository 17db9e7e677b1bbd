import doctest
import json
import subprocess
import sys

import pytest

import twin
from tests.helpers import motor, scenario
from twin.report import formatting, notebook

pytestmark = pytest.mark.slow


def test_results_get_their_tables_once_ipython_is_loaded():
    script = (
        "import sys; sys.modules['IPython'] = sys; import twin; "
        "print('<table' in twin.check(twin.load_model('rice-mill'))._repr_html_())"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.strip() == "True", done.stderr


def test_results_show_as_tables_in_a_notebook():
    notebook.register_displays()
    upkeep = {"<i>": {"planned": {"cost": 10}, "unplanned": {"cost": 100}}}
    duty = scenario(
        {"motor": motor(), "<i>": {"type": "wear_part", "life": "4000 h"}},
        horizon="5 years",
        runs=5,
        maintenance=upkeep,
    )
    run, plan = twin.simulate(duty), twin.optimize(duty)
    both = twin.compare({"<i>": duty, "again": duty})
    for result in (twin.check(duty.machine), run, plan, both):
        table = result._repr_html_()
        assert "<td>&lt;i&gt;</td>" in table and "<i>" not in table
    assert "<td>B10 = 4,000 h</td>" in run._repr_html_()
    for result in (run, both):
        assert "<th>MTBF</th><th>MTTR</th>" in result._repr_html_()
        assert f"{formatting.hours(run.mtbf)}</td>" in result._repr_html_()
    assert "passes every check" in twin.size(duty.machine)._repr_html_()
    assert json.loads(notebook.figures(plan)["interval.<i>"].to_json())["data"]
    assert "lives" not in notebook.figures(both) and "survival" in notebook.figures(both)


@pytest.mark.parametrize("name", ["figures", "write_results"])
def test_the_docstring_example_runs(name):
    (example,) = doctest.DocTestFinder().find(getattr(twin, name), globs={})
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


def test_plotly_is_imported_only_for_a_page_or_a_figure():
    script = (
        "import sys, twin.report.notebook, twin.report.run.files; print('plotly' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
