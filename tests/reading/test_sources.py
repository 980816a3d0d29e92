"""Paths, folders, pipes and ZIPs."""

import json
import os
import pickle
import threading
import zipfile

import pytest

from ghglint import GhglintError
from ghglint.engine.run.loading import load
from ghglint.errors import UnusableFileError
from ghglint.reading import archives
from ghglint.reading.reader import read
from ghglint.reading.sources import collect
from tests.support.running import invoke
from tests.support.saved_forms import INPUTS, REPORT, zipped

posix = pytest.mark.skipif(os.name != "posix", reason="needs pipes and symbolic links")

FILES = {
    "2023/Report.XML": REPORT,
    "2023/inputs.xml": INPUTS,
    "2023/": "",
    "método.pdf": "%PDF",
    "notes.xml": "<notes>",
    "__MACOSX/2023/._Report.XML": b"\0\5\26\7",
}
UPLOAD = zipped(FILES)


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def write(tmp_path):
    def write_file(name, content=REPORT):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return write_file


def check(*arguments, stdin=None):
    result = invoke("check", "--format=json", "--select=xml,rollup", *arguments, stdin=stdin)
    return result.exit_code, json.loads(result.stdout)


def places(output):
    return [(f["path"].replace(os.sep, "/"), f["line"]) for f in output["findings"]]


def patched(archive, offset, value):
    """A ZIP with one field of its first member's entry in the index overwritten."""
    at = archive.index(b"PK\x01\x02") + offset
    return archive[:at] + value + archive[at + len(value) :]


def test_a_walk_finds_each_file_once_in_a_stable_order(write):
    wanted = [write("b.XML"), write("a/Año 2023 [é].xml"), write("a/z/c.xml"), write("b/d.xml")]
    for name in (
        ".git/a.xml",
        "._b.xml",
        "~$b.xml",
        "b.XML.bak",
        "env/pyvenv.cfg",
        "env/lib/a.xml",
    ):
        write(name)
    code, output = check(".", "a", "b.XML")
    assert (code, places(output)) == (1, [(name, 11) for name in wanted])


@posix
def test_a_walk_neither_waits_on_a_pipe_nor_follows_a_loop(write, tmp_path):
    write("data/report.xml")
    os.mkfifo("data/pipe.xml")
    (tmp_path / "data/to-pipe.xml").symlink_to("pipe.xml")
    (tmp_path / "data/same.xml").symlink_to("report.xml")
    (tmp_path / "data/loop").symlink_to("..")
    (tmp_path / "data/self.xml").symlink_to("self.xml")
    sources, failures = collect(["data"])
    assert [source.path for source in sources] == ["data/report.xml"]
    assert [failure.path for failure in failures] == ["data/self.xml"]


@posix
def test_a_named_pipe_is_read_once(write):
    os.mkfifo("pipe")
    threading.Thread(target=write, args=["pipe"], daemon=True).start()
    assert places(check("pipe")[1]) == [("pipe", 11)]


@pytest.mark.parametrize("path", ["missing.xml", "missing.zip", "report.xml/inner.xml", ""])
def test_a_path_that_cannot_be_read_stops_no_other(path, write):
    code, output = check(path, write("report.xml"))
    assert (code, places(output)) == (2, [("report.xml", 11)])
    assert output["failures"][0]["path"] == path
    assert output["failures"][0]["message"].startswith("cannot be read: ")


@pytest.mark.parametrize(
    ("name", "given"),
    [("up.zip", "up.zip"), ("up.ZIP", "."), ("up", "up"), ("up.zip", "up.zip/2023/Report.XML")],
)
def test_a_report_is_checked_inside_its_zip(name, given, write, tmp_path):
    write(name, UPLOAD)
    assert places(check(given)[1]) == [(f"{name}/2023/Report.XML", 11)]
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_a_zip_is_read_from_standard_input():
    code, output = check("-", stdin=UPLOAD)
    assert (code, places(output)) == (1, [("<stdin>/2023/Report.XML", 11)])
    assert sorted(file["kind"] for file in output["files"]) == ["inputs", "report"]


def test_a_member_knows_its_neighbours_and_survives_pickling(write):
    member, *_, plain = collect([write("up.zip", UPLOAD), write("plain.xml")])[0]
    assert pickle.loads(pickle.dumps(member)).read() == REPORT.encode()
    assert read(member).archive_names == tuple(name for name in FILES if name != "2023/")
    assert read(plain).archive_names is None
    assert member._replace(data=b"other").read() == b"other"


def test_odd_member_names_stay_inside_the_zip_and_apart(write):
    write("up.zip", zipped(dict.fromkeys(["../a.xml", "/a.xml", "b\\c.xml"], REPORT)))
    paths = [path for path, _ in places(check("up.zip")[1])]
    assert paths == ["up.zip/a.xml", "up.zip/a.xml (2)", "up.zip/b/c.xml"]


ONE = zipped({"r.xml": REPORT})
DAMAGED = {
    "cut off": (UPLOAD[:300], "cut off"),
    "no bytes": (b"", "empty file"),
    "renamed": (REPORT, "not one"),
    "encrypted": (patched(ONE, 8, b"\1"), "password"),
    "wrong checksum": (patched(ONE, 16, b"oops"), "damaged"),
    "understated size": (patched(ONE, 24, b"\x10\0\0\0"), "damaged"),
    "garbled": (ONE[:60] + bytes(40) + ONE[100:], "damaged"),
    "bzip2": (zipped({"r.xml": REPORT}, zipfile.ZIP_BZIP2), "bzip2"),
}
UNRELATED = {
    "empty": (zipped({}), "ZIP is empty"),
    "other files": (zipped({"a.pdf": "%PDF", "pom.xml": "<project/>"}), "no e-GGRT report"),
    "nested": (zipped({"inner.zip": zipped({"a.pdf": "%PDF"})}), "no e-GGRT report"),
    "workbook": (zipped({"[Content_Types].xml": "<Types/>"}), "Excel"),
}


@pytest.mark.parametrize("case", DAMAGED | UNRELATED)
def test_a_bad_zip_is_explained_and_only_an_unrelated_one_is_passed_over(case, write):
    content, words = (DAMAGED | UNRELATED)[case]
    code, output = check(write("up.zip", content))
    (finding,) = output["findings"]
    assert (code, finding["rule"]) == (1, "xml.archive")
    assert words in f"{finding['message']} {finding['help']}"
    assert check(".")[0] == check("up.zip", "--skip-foreign")[0] == (case in DAMAGED)


@pytest.mark.parametrize(
    ("limit", "value"), [("MAX_ZIP_MEMBERS", 4), ("MAX_ZIP_INDEX", 99), ("MAX_ZIP_EXPANSION", 999)]
)
def test_a_zip_past_a_limit_is_refused(limit, value, write, monkeypatch):
    monkeypatch.setattr(archives, limit, value)
    code, output = check(write("up.zip", UPLOAD))
    assert (code, [finding["rule"] for finding in output["findings"]]) == (1, ["xml.limit"])


def test_a_member_past_the_limit_is_refused_by_its_stated_size(write):
    archive = zipped({"big.xml": REPORT.ljust(200_000), "r.xml": REPORT})
    findings = check(write("up.zip", patched(archive, 24, b"\0\0\0\xf0")))[1]["findings"]
    assert [finding["rule"].partition(".")[0] for finding in findings] == ["xml", "rollup"]
    assert "256 MiB" in findings[0]["message"]


def test_load_takes_the_one_report_of_a_zip_or_a_folder(write):
    assert load(write("one/up.zip", UPLOAD)).facility == load("one").facility == "1000001"
    write("one/second.xml")
    with pytest.raises(GhglintError, match="holds 2 reports"):
        load("one")


def test_load_says_why_it_cannot(write):
    with pytest.raises(UnusableFileError, match=r"cut\.xml:15:\d+: the file is cut off"):
        load(write("cut.xml", REPORT.partition("Dioxide")[0]))
    with pytest.raises(UnusableFileError, match="the file is empty"):
        load(write("up.zip", zipped({"report.xml": "", "inputs.xml": INPUTS})))
    with pytest.raises(GhglintError, match=r"missing\.xml: cannot be read: \w"):
        load("missing.xml")
    write("other/pom.xml", "<project/>")
    write("other/logo.xml", "<svg/>")
    with pytest.raises(GhglintError, match="holds no e-GGRT report"):
        load("other")
