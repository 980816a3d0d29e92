"""Times one whole run, all rules, on reports of several kinds, beside schema validators."""

import shutil
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from measuring import GHGLINT, race, reference, show

VALIDATE = """
import sys
from lxml import etree
etree.XMLSchema(etree.parse(sys.argv[1])).validate(etree.parse(sys.argv[2]))
"""

BASELINE = "lxml, EPA's schema only"
REFERENCE = reference()
FIXTURES = Path(__file__).resolve().parent.parent / "fixtures"
SCHEMA = REFERENCE / "epa-schema-v15.1/GHG_Final_v15.1.xsd"
SAMPLE = REFERENCE / "epa-samples/subpart-x-2020.xml"
REPORTS = {
    "steel, clean": FIXTURES / "clean/steel-2023.xml",
    "steel, with findings": FIXTURES / "faulty/steel-2023.xml",
    "a landfill, clean": FIXTURES / "clean/landfill-2023.xml",
    "a gas producer, clean": FIXTURES / "clean/gas-producer-2023.xml",
    "EPA's Subpart X sample, with findings": SAMPLE,
}


def measure(title, report, peers=False):
    """In a folder of its own, so that no config or neighbour is read with it."""
    print(f"{title} ({report.stat().st_size / 1000:.0f} kB)")
    with TemporaryDirectory() as folder, chdir(folder):
        copy = shutil.copy(report, folder)
        commands = {
            BASELINE: [sys.executable, "-c", VALIDATE, SCHEMA, copy],
            "ghglint": [*GHGLINT, copy],
        }
        if peers:
            commands["ghglint --schema"] = [*GHGLINT, copy, "--schema", SCHEMA]
        if peers and (xmllint := shutil.which("xmllint")):
            commands["xmllint --schema"] = [xmllint, "--noout", "--schema", SCHEMA, copy]
        # The sample is not valid, which xmllint says with 3.
        costs = race(commands, runs=21, statuses=(0, 1, 3))
        if peers and (slow := shutil.which("xmlschema-validate", path=Path(sys.executable).parent)):
            costs |= race({"xmlschema-validate": [slow, "--schema", SCHEMA, copy]}, runs=3)
    show(costs, BASELINE)


if __name__ == "__main__":
    for title, report in REPORTS.items():
        measure(title, report, peers=report == SAMPLE)
