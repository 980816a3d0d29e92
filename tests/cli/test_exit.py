"""The installed command ends early, and loses nothing by it."""

import os
import subprocess
import sys

import pytest

from tests.support.running import FIXTURES, run

# Python's own ending would free the object, and so print its last words.
SCRIPT = """
import os
from ghglint.cli.main import script
class Witness:
    def __del__(self, write=os.write): write(2, b"taken apart")
os.witness = Witness()
script()
"""


def script(*arguments, cwd):
    command = [sys.executable, "-c", SCRIPT, *map(str, arguments)]
    options = {"cwd": cwd, "env": os.environ, "encoding": "utf-8"}
    return subprocess.run(command, capture_output=True, check=False, **options)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ([FIXTURES / "clean/steel-2023.xml"], 0),
        ([FIXTURES / "faulty", "--format", "json", "--jobs", "2"], 1),
        (["absent.xml"], 2),
        (["--version"], 0),
    ],
)
def test_its_output_and_status_are_those_of_the_module(tmp_path, arguments, status):
    early = script(*arguments, cwd=tmp_path)
    usual = run(*arguments, cwd=tmp_path, encoding="utf-8")
    assert (early.returncode, early.stdout, early.stderr) == (status, usual.stdout, usual.stderr)
    assert early.stdout or early.stderr


def test_a_file_that_a_plugin_left_open_is_written(tmp_path):
    (tmp_path / "house").mkdir()
    (tmp_path / "house/log.py").write_text("log = open('log.txt', 'w')\nlog.write('loaded')\n")
    (tmp_path / "ghglint.toml").write_text('rule-folders = ["house"]')
    done = script(FIXTURES / "clean/steel-2023.xml", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "taken apart")
    assert (tmp_path / "log.txt").read_text() == "loaded"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX")
def test_a_closed_standard_output_is_an_error_and_no_finding():
    done = run(FIXTURES / "clean/steel-2023.xml", preexec_fn=lambda: os.close(1))
    assert done.returncode == 2
    assert done.stderr == b"ghglint: cannot write the output: standard output is closed\n"
