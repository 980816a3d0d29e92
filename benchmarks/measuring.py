"""Timing whole processes, and the inputs that several benchmarks share."""

import compileall
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

GHGLINT = [Path(sys.executable).with_name("ghglint")]
# Parses the files named, or all those in a folder.
LXML_PARSE = [
    sys.executable,
    "-c",
    """
import os, sys
from lxml import etree
for path in sys.argv[1:]:
    found = [os.path.join(d, name) for d, _, names in os.walk(path) for name in names]
    for file in found or [path]:
        etree.parse(file)
""",
]

# An installed package has its bytecode, and a checkout may not.
for package in ("ghglint", "rules"):
    compileall.compile_dir(Path(__file__).parent.parent / package, quiet=1)


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the peak of the largest process


def cost(command, statuses=(0, 1), processor_time=False):
    """`processor_time` counts that of the process and its workers, and not the clock's."""
    start = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(list(map(str, command)), **quiet) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in statuses:
        sys.exit(f"failed: {command}")
    kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    seconds = usage.ru_utime + usage.ru_stime if processor_time else time.perf_counter() - start
    return Cost(seconds, kilobytes / 1024)


def race(commands, runs, statuses=(0, 1), processor_time=False):
    """Each command's median cost. They take turns, so that a busy spell slows them all."""
    costs = {name: [] for name in commands}
    for _ in range(runs):
        for name, command in commands.items():
            costs[name].append(cost(command, statuses, processor_time))
    return {
        name: Cost(*map(statistics.median, zip(*samples, strict=True)))
        for name, samples in costs.items()
    }


def show(costs, baseline):
    for name, (seconds, megabytes) in costs.items():
        ratio = seconds / costs[baseline].seconds
        print(f"  {name:<34}{seconds:8.3f} s{ratio:8.2f} x{megabytes:8.0f} MB")


def reference():
    folder = os.environ.get("GHGLINT_REFERENCE")
    return (
        Path(folder).resolve()
        if folder
        else sys.exit("set GHGLINT_REFERENCE; see docs/performance.md")
    )
