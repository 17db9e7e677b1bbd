"""Time each machine's export against `import cadquery`: python benchmarks/cad.py [MODEL...]"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import twin

MAX_IMPORTS, MAX_STL_BYTES = 15, 20e6
# For each machine, a change that alters one solid and no other.
CHANGES = {
    "drill-pedestal": ("lever", {"lever.radius": "240 mm"}),
    "tensile-tester": ("screw_shaft", {"screw_shaft.fillet": "0.5 mm"}),
    "rice-mill": ("huller", {"huller.diameter": "320 mm"}),
    "clamshell-crane": ("closing_shaft", {"closing_shaft.fillet": "3 mm"}),
}


def seconds(*arguments: str) -> float:
    """Return the wall time of a Python process that is run with these arguments."""
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main() -> int:
    """Print the figures for each machine, and return 1 if a target is missed."""
    seconds("-c", "import cadquery")  # warm the disk cache
    print(f"{'machine':<16} import s  export s  ratio  largest STL MB  again s  rebuilt")
    met = True
    for name in sys.argv[1:] or CHANGES:
        part, change = CHANGES[name]
        with tempfile.TemporaryDirectory() as out:
            before = seconds("-c", "import cadquery")
            export = seconds("-m", "twin", "cad", name, "--out", out)
            unit = (before + seconds("-c", "import cadquery")) / 2
            largest = max(path.stat().st_size for path in Path(out, "parts").glob("*.stl"))
            start = time.perf_counter()
            rebuilt = twin.export_cad(twin.load_model(name, change), out).rebuilt
            again = time.perf_counter() - start
        met &= export <= MAX_IMPORTS * unit and largest <= MAX_STL_BYTES and rebuilt == (part,)
        print(
            f"{name:<16} {unit:8.1f}  {export:8.1f}  {export / unit:5.1f}  {largest / 1e6:14.1f}  "
            f"{again:7.1f}  {', '.join(rebuilt)}",
            flush=True,
        )
    print(
        f"At most {MAX_IMPORTS} imports, 20 MB and one part rebuilt: {'met' if met else 'MISSED'}"
    )
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
