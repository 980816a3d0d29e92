"""No import runs in a circle, and a plain run loads no heavy library.

The layers are import-linter's contracts, in pyproject.toml.
"""

import ast
import shutil
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

import ghglint
from ghglint import checks, model
from ghglint.engine.rules.known import LATE_FAMILIES, KnownRules
from ghglint.plugin.rule import HOOKS, overrides
from tests.support.running import FIXTURES, PROJECT


def test_no_import_runs_in_a_circle():
    """Imports for typing and those inside functions count. `prepare` names the circle it meets."""
    grimp = pytest.importorskip("grimp")
    graph = grimp.build_graph("ghglint", "ghglint_rules", cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    assert "ghglint.engine.diffing.comparing" in imports["ghglint.api"]
    TopologicalSorter(imports).prepare()


def test_rules_import_only_what_a_plugin_may():
    exported = {"ghglint": ghglint.__all__, "ghglint.model": model.__all__}
    exported |= {"ghglint.checks": checks.__all__, "ghglint.checks.xml": dir(checks.xml)}
    taken = set()
    for path in (PROJECT / "rules").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and not node.level:
                taken |= {(node.module, alias.name) for alias in node.names}
            elif isinstance(node, ast.Import):
                taken |= {(alias.name, "") for alias in node.names}
    ours = {(module, name) for module, name in taken if module.startswith("ghglint")}
    assert ("ghglint", "Rule") in ours
    assert {
        (module, name) for module, name in ours if name not in exported.get(module, ())
    } == set()


def test_a_plain_run_imports_no_heavy_library(tmp_path):
    report = shutil.copy(FIXTURES / "faulty/steel-2023.xml", tmp_path)
    command = [sys.executable, "-X", "importtime", "-m", "ghglint", report]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "lxml.etree" in imported
    heavy = {"rich", "jinja2", "deepdiff", "xmlschema", "multiprocessing", "ghglint.diff"}
    heavy |= {"openpyxl", "xlsxwriter", "platformdirs"}
    heavy |= {"importlib.metadata", "email", "zipfile", "tempfile", "socket", "tomllib"}
    heavy |= {"csv", "hashlib", "ghglint.model.confidential", "ghglint.model.joining"}
    heavy |= {"calendar", "fractions", "textwrap", "ghglint.engine.run.overview"}
    heavy |= {"html", "pkgutil", "ghglint_rules.yoy.shared"}
    assert imported.isdisjoint(heavy)


def test_checking_calls_no_rule_that_is_imported_late():
    known = KnownRules(())
    late = known.keys() - known.for_checking.keys()
    assert {name.partition(".")[0] for name in late} == set(LATE_FAMILIES)
    hooks = [hook for hook in HOOKS if hook != "check_change"]
    assert not [name for name in late for hook in hooks if overrides(known[name], hook)]


def test_the_process_is_set_up_before_the_bulk_is_imported():
    program = "import sys, ghglint.cli.main; print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {"click", "lxml", "ghglint.model"}.isdisjoint(imported)


def test_a_bare_import_gives_every_public_name():
    program = (
        "import ghglint; assert {*ghglint.__all__} <= {*dir(ghglint)}; ghglint.model.CO2\n"
        "from ghglint import *"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_a_short_run_never_collects_and_a_long_one_does():
    program = (
        "import atexit, gc; from ghglint.cli.main import main\n"
        "def collections(): return sum(each['collections'] for each in gc.get_stats())\n"
        "def go_on():\n"
        "    short, kept = collections() - before, [[] for _ in range(300_000)]\n"
        "    print(short, collections() - before > 0, gc.get_threshold() == usual)\n"
        "gc.collect(); before, usual = collections(), gc.get_threshold()\n"
        "atexit.register(go_on); main()"
    )
    command = [sys.executable, "-c", program, FIXTURES / "faulty/steel-2023.xml"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.stdout.splitlines()[-1], done.returncode) == ("0 True True", 1)
