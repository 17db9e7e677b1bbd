"""`twin check` on each bundled machine, against `python -c "import numpy"`.

python benchmarks/start_up.py [REPEATS]
"""

import os
import subprocess
import sys
import tempfile
import time

from twin.model import bundled

MOST_RATIO = 8.0
NUMPY = "import numpy"


def seconds(arguments: list[str], environment: dict[str, str]) -> float:
    start = time.perf_counter()
    done = subprocess.run([sys.executable, *arguments], env=environment, capture_output=True)
    if done.returncode not in (0, 1) or done.stderr:  # a published machine fails on purpose
        sys.exit(done.stderr.decode(errors="replace"))
    return time.perf_counter() - start


def main(repeats: int = 7) -> int:
    commands = {NUMPY: ["-c", NUMPY]}
    commands |= {name: ["-m", "twin", "check", name] for name in bundled.names("model")}
    with tempfile.TemporaryDirectory() as cache:
        # With bytecode, as an installed package has it. The first round writes it.
        environment = {**os.environ, "PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
        rounds = [
            {name: seconds(arguments, environment) for name, arguments in commands.items()}
            for _ in range(1 + repeats)
        ]
    best = {name: min(times[name] for times in rounds[1:]) for name in commands}
    for name, taken in best.items():
        print(f"{name:28}{taken:7.3f} s{taken / best[NUMPY]:6.1f} x")
    worst = max(best.values()) / best[NUMPY]
    print(f"The slowest takes {worst:.1f} times as long; the target is {MOST_RATIO:g}.")
    return int(worst > MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:2])))
