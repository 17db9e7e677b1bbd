"""The kernel's processes, on computers where things go wrong."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import twin
from twin.cad import workers
from twin.cad.kernel import tasks

BEARING = ("calc", "bearing", "designation=6309", "radial=1kN", "speed=500rpm", "--cad")


def run(*words, **environment):
    paths = os.pathsep.join([str(Path("broken").resolve()), str(Path(twin.__file__).parents[1])])
    return subprocess.run(
        [sys.executable, "-m", "twin", *words],
        env=os.environ | {"PYTHONPATH": paths} | environment,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )


def test_a_hung_or_crashed_kernel_fails_only_that_job(monkeypatch):
    script = """
import sys, time
for line in sys.stdin:
    time.sleep(99 if "hang" in line else 0)
    sys.exit() if "crash" in line else print("{}", flush=True)
"""
    monkeypatch.setattr(workers, "COMMAND", (sys.executable, "-c", script))
    with workers.Workers(limit=3) as pool:
        hung, crashed, *rest = pool.run([{"task": task} for task in ("hang", "crash", "a", "b")])
    assert "over 3 s" in hung["error"] and "crashed" in crashed["error"] and rest == [{}, {}]


@pytest.mark.parametrize("error", ["ImportError", "OSError"])
def test_a_missing_system_library_is_named_with_its_remedy(error):
    Path("broken").mkdir()
    Path("broken/OCP.py").write_text(f"raise {error}('libGL.so.1: cannot open shared object file')")
    done = run(*BEARING, "out")
    message = " ".join(done.stderr.split())
    assert done.returncode == 2 and "libGL.so.1" in message and "Traceback" not in message
    assert {"linux": "libgl1", "win32": "Visual C++"}.get(sys.platform, "pip install") in message


def test_any_folder_name_works_without_utf_8():
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert run(*BEARING, "Bengkel é 工场", **plain).returncode == 0
    assert Path("Bengkel é 工场/parts/bearing.step").is_file()


def test_a_file_that_the_kernel_gave_up_on_is_not_kept(monkeypatch):
    def give_up(shape, path):
        Path(path).write_text("half")
        return False

    monkeypatch.setattr(tasks.cq.Shape, "exportBrep", give_up)
    ring = {"builder": "turned", "outline": [(1, 0), (2, 0), (2, 1), (1, 1)], "hollows": []}
    with pytest.raises(ValueError, match="could not be written"):
        tasks.build_part({"spec": ring, "volume": (9, 10), "solids": 1, "stem": "ring"})
    assert not Path("ring.brep").exists()
