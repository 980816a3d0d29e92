"""Small reports are checked in groups, and nothing but the time shows it."""

import json
import multiprocessing
import os
import shutil
from decimal import Decimal

import pytest

import ghglint
from ghglint.engine.run import groups, job_run
from tests.support.running import FIXTURES, invoke


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(FIXTURES, tmp_path / "all")
    whole = (FIXTURES / "faulty/steel-2023.xml").read_bytes()
    (tmp_path / "all/faulty/cut.xml").write_bytes(whole[:900])
    return tmp_path / "all"


def group_sizes(monkeypatch):
    sizes, check = [], job_run.JobRun.check_together

    def counted(runs):
        sizes.append(len(runs))
        check(runs)

    monkeypatch.setattr(job_run.JobRun, "check_together", staticmethod(counted))
    return sizes


def test_the_result_is_that_of_one_job_at_a_time(folder, monkeypatch):
    sizes = group_sizes(monkeypatch)
    together = ghglint.lint(folder, jobs=1).to_dict()
    assert max(sizes) > 1
    sizes.clear()
    monkeypatch.setattr(groups, "_BYTES_PER_GROUP", 1)
    assert ghglint.lint(folder, jobs=1).to_dict() == together
    assert max(sizes) == 1
    assert together["findings"]


def test_a_plugin_sees_one_file_at_a_time(folder, monkeypatch):
    (folder / "house").mkdir()
    (folder / "house/odd.py").write_text(
        "from ghglint import Rule\nclass Odd(Rule):\n    name = 'house.odd'\n"
    )
    (folder / "ghglint.toml").write_text('rule-folders = ["house"]')
    sizes = group_sizes(monkeypatch)
    ghglint.lint(folder, jobs=1, config=folder / "ghglint.toml")
    assert set(sizes) == {1}


def fail_on_the_cut_file(monkeypatch, fail):
    read = job_run.read
    monkeypatch.setattr(job_run, "read", lambda s: fail() if "cut.xml" in s.path else read(s))


def assert_only_the_cut_file_is_lost(result, whole):
    assert [failure.path.endswith("cut.xml") for failure in result.failures] == [True]
    assert result.files == [file for file in whole.files if "cut.xml" not in file.path]


def test_running_out_of_memory_in_a_group_costs_one_file(folder, monkeypatch):
    def fail():
        raise MemoryError

    whole = ghglint.lint(folder, jobs=1)
    fail_on_the_cut_file(monkeypatch, fail)
    assert_only_the_cut_file_is_lost(ghglint.lint(folder, jobs=1), whole)


@pytest.mark.skipif(multiprocessing.get_all_start_methods()[0] != "fork", reason="needs fork")
def test_a_worker_that_dies_in_a_group_costs_one_file(folder, monkeypatch):
    for number in range(30):
        shutil.copy(FIXTURES / "clean/power-2023.xml", folder / f"faulty/z{number}.xml")
    whole = ghglint.lint(folder, jobs=1)
    fail_on_the_cut_file(monkeypatch, lambda: os._exit(3))
    result = ghglint.lint(folder, jobs=2)
    assert_only_the_cut_file_is_lost(result, whole)
    assert "died (exit status 3)" in result.failures[0].message


@pytest.mark.parametrize("options", [["--jobs", "1"], ["--jobs", "2"], ["--hide-inputs"]])
def test_the_summary_gives_the_lines_of_the_largest_untested_figures(folder, options):
    files = json.loads(invoke(folder, "--format", "json", *options).stdout)["files"]
    untested = [
        (abs(Decimal(each["co2e"])), f"({file['path']}:{each['line']})")
        for file in files
        if file["evidence"]
        for each in file["evidence"]["figures"]
        if each["status"] == "untested" and each["kind"] in ("direct", "supplied")
    ]
    untested.sort(key=lambda pair: pair[0], reverse=True)
    listed = invoke(folder, *options).stdout.partition("Largest untested:\n")[2].splitlines()
    for (_, place), line in zip(untested[:3], listed[:3], strict=True):
        assert line.endswith(place)
