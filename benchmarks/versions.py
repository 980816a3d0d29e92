"""Times this version beside another's command, in turns and in processor time.

    python benchmarks/versions.py OTHER/bin/ghglint

Install both in the same way: an editable install starts later. A ratio is the median of those of
neighbouring runs, which a change in the machine's speed disturbs least.
"""

import shutil
import sys
from contextlib import chdir
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import large_reports
import many_rows
from many_reports import usual_folders, write_year
from measuring import GHGLINT, cost
from one_report import REPORTS

LARGE = {
    "1,000 units": lambda: large_reports.repeated("UnitDetails", 1000),
    "5 MB": lambda: large_reports.of_megabytes(5),
    "5,000 rows of Subpart W": lambda: many_rows.report(5000, 2023, False),
}


def compare(title, path, other, runs):
    def seconds(command):
        return cost([*command, path, "--jobs", 1], processor_time=True).seconds

    pairs = []
    for run in range(runs):
        # Each goes first half of the time.
        order = -1 if run % 2 else 1
        pairs.append([seconds(command) for command in [[other], GHGLINT][::order]][::order])
    theirs, ours = map(median, zip(*pairs, strict=True))
    ratio = median(own / its for its, own in pairs)
    print(f"{title:<42}{runs:4} runs{theirs:8.2f} s{ours:8.2f} s{ratio:7.2f} x", flush=True)


def main(other):
    cost([other, "rules"])  # writes its bytecode, if it has none
    # In a folder of its own, so that no config or neighbour is read with a report.
    with TemporaryDirectory() as folder, chdir(folder):
        report = Path("report.xml")
        for title, source in REPORTS.items():
            shutil.copyfile(source, report)
            compare(title, report, other, runs=100)
        for title, text in LARGE.items():
            report.write_text(text(), encoding="utf-8")
            compare(title, report, other, runs=20)
        write_year(usual_folders(), Path("year"))
        compare("a programme year", "year", other, runs=4)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
