"""Times the real-figure reports, and as many copies as make a programme year, beside lxml."""

import shutil
import sys
import tempfile
from itertools import product
from pathlib import Path

from measuring import GHGLINT, LXML_PARSE, race, reference, show

COPIES = 11
# The folders that docs/performance.md reports on.
USUAL = ("combustion", "other-subparts", "pulp", "with-inputs")
SPAWNED = [
    sys.executable,
    "-c",
    "import multiprocessing; from ghglint.cli.main import main; "
    "multiprocessing.set_start_method('spawn'); main()",
]


def measure(folder, runs):
    files = list(folder.rglob("*.xml"))
    reports = sum(file.name != "inputs.xml" for file in files)
    size = sum(file.stat().st_size for file in files) / 1e6
    print(f"{reports:,} reports and {len(files) - reports:,} inputs files, {size:.0f} MB")
    costs = race(
        {
            "lxml, parsing only": [*LXML_PARSE, folder],
            "ghglint --jobs 1": [*GHGLINT, folder, "--jobs", 1],
            "ghglint --jobs 2": [*GHGLINT, folder, "--jobs", 2],
            "ghglint --jobs 2, spawned": [*SPAWNED, folder, "--jobs", 2],
        },
        runs,
    )
    show(costs, "lxml, parsing only")
    alone, *shared = (cost.seconds for name, cost in costs.items() if "ghglint" in name)
    print(f"  two jobs against one: {alone / shared[0]:.2f} x, spawned {alone / shared[1]:.2f} x")


def usual_folders():
    return [reference() / "real-figures" / name for name in USUAL]


def write_year(folders, year):
    for copy, folder in product(range(COPIES), folders):
        shutil.copytree(folder, Path(year, str(copy), folder.name))


def measure_with_copies(folders):
    with tempfile.TemporaryDirectory() as year:
        write_year(folders, year)
        measure(Path(year, "0"), runs=7)
        measure(Path(year), runs=3)


if __name__ == "__main__":
    print(", ".join(USUAL))
    measure_with_copies(usual_folders())
    print("\nall the real figures")
    measure_with_copies(
        [each for each in (reference() / "real-figures").iterdir() if each.is_dir()]
    )
