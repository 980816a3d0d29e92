"""ghglint.html in Chromium, as its user meets it."""

import base64
import gzip
import json
import re
import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from ghglint.version import VERSION
from tests.support.browser import chromium, complaints, texts
from tests.support.dropped import zipped
from tests.support.page_user import User
from tests.support.running import FIXTURES, PROJECT

pytestmark = pytest.mark.install

STEEL = FIXTURES / "faulty/steel-2023.xml"
CLEAN_STEEL = (FIXTURES / "clean/steel-2023.xml").read_bytes()
WARNS_ON_LEAVING = "return !dispatchEvent(new Event('beforeunload', {cancelable: true}))"


@pytest.fixture(scope="module")
def browser(one_file):
    with chromium() as browser:
        yield browser


@pytest.fixture
def user(browser, one_file, tmp_path):
    yield User(browser, one_file.as_uri(), tmp_path)
    assert complaints(browser) == []


def fix_one(user, left):
    button = user.browser.find_elements("css selector", "[data-action=press]")[-1]
    user.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", button)
    button.click()
    user.sees("#app-said", f"{left} left.")
    user.until(lambda: user.find("body").get_attribute("aria-busy") == "false")


def start_correcting(user):
    user.drop(STEEL)
    user.sees("#verdict", "3 errors.")
    fix_one(user, "2 errors")


def finish_correcting(user):
    """The download is right only if the first change is still in it."""
    fix_one(user, "1 error")
    fix_one(user, "No findings")
    user.sees("#app-changes", "3 changes")
    user.find("[data-fixed]").click()
    assert user.saved("steel-2023-fixed.xml").read_bytes() == CLEAN_STEEL


def parts_of(one_file):
    found = re.findall(r'data-part="(\w+)">([^<]+)<', one_file.read_text("utf-8"))
    return {name: gzip.decompress(base64.b64decode(part)) for name, part in found}


def many_reports(folder, count):
    report = (FIXTURES / "clean/pulp-2023.xml").read_bytes()
    identifier = re.search(rb"<FacilitySiteIdentifier>\d+", report)[0]
    many = {
        f"{n}.xml": report.replace(identifier, b"<FacilitySiteIdentifier>%d" % (500_000 + n))
        for n in range(count)
    }
    (archive := folder / "many.zip").write_bytes(zipped(many))
    return archive


def test_the_file_is_small_and_says_what_it_is(one_file):
    text = one_file.read_text("utf-8")
    assert one_file.stat().st_size <= 15_000_000
    assert f"This is ghglint.html {VERSION}." in text
    pins = re.findall(r"(?m)^(\S+)==(\S+)", (PROJECT / "browser/requirements.txt").read_text())
    for name, version in pins:
        assert f"\n{name} {version}\n" in text.lower().replace("_", "-")


@pytest.mark.parametrize(
    ("holder", "terms"),
    [
        ("Pyodide", "Exhibit B"),
        ("CPython", "PYTHON SOFTWARE FOUNDATION LICENSE VERSION 2"),
        ("Emscripten authors", "Permission is hereby granted"),
        ("Stefan Krah", "Redistributions in binary form"),
        ("Meta Platforms", "Neither the name"),
        ("Vinay Sajip", "Permission to use, copy"),
        ("Daniel Veillard", "Permission is hereby granted"),
        ("Pallets", "Redistributions in binary form"),
    ],
)
def test_the_file_carries_the_terms_of_what_it_bundles(one_file, holder, terms):
    notices = re.search(r'(?s)<details id="notices".*?</details>', one_file.read_text("utf-8"))[0]
    assert any(holder in each and terms in each for each in notices.split("=" * 40 + "\n"))
    assert "&lt;year&gt;" not in notices


def test_every_template_comes_compiled(one_file):
    listed = json.loads(parts_of(one_file)["packages"].partition(b"\n")[0])
    compiled = [name for name, _ in listed if name.startswith("ghglint_browser/templates/")]
    assert len(compiled) == len(list(PROJECT.glob("ghglint/**/templates/*.html")))


def test_the_file_has_no_path_of_the_machine_that_built_it(one_file):
    parts = parts_of(one_file)
    assert len(parts) == 4
    for data in (one_file.read_bytes(), *parts.values()):
        assert str(PROJECT).encode() not in data
        assert not re.search(rb"tmp\w{8}[/\\](source|packages)", data)


def test_a_drop_while_it_starts_is_corrected_and_downloaded(user, browser):
    user.drop(STEEL)
    user.sees("#app-progress:not([hidden])", "Starting ghglint")
    user.sees("#verdict", "3 errors.")
    assert not browser.execute_script(WARNS_ON_LEAVING)
    fix_one(user, "2 errors")

    browser.back()
    user.sees("h1", "Check a report")
    assert browser.execute_script(WARNS_ON_LEAVING)
    browser.forward()
    user.sees("#verdict", "2 errors.")
    finish_correcting(user)
    user.until(lambda: not browser.execute_script(WARNS_ON_LEAVING))

    for button in browser.find_elements("css selector", "#app [data-download]"):
        button.click()
    for ending in ("-review.html", ".xlsx", "-worksheet.xlsx"):
        assert user.saved(f"steel-2023{ending}").stat().st_size > 1000
    user.drop(user.saved("steel-2023-worksheet.xlsx"))
    user.sees("#app-list", "and 1 more")
    browser.find_element("link text", "Report").click()
    user.sees("#app-tabs [aria-current=page]", "Report")
    user.sees("footer", f"ghglint.html {VERSION}")

    user.find("#app-stop").click()
    user.sees("h1", "ghglint has stopped")
    browser.back()
    user.sees("main", "Please drop them again")


def test_a_folder_a_zip_comparing_and_back(user, browser, tmp_path):
    user.drop(FIXTURES / "clean")
    user.sees("h1", "facilities")
    user.find("#search").send_keys("pulp")
    name = texts(browser, "#table tbody button")[0]
    user.find("#table tbody button").click()
    user.find(".app-open").click()
    user.sees("h1", name)
    browser.find_element("link text", "Comparison").click()
    user.sees("#app-tabs [aria-current=page]", "Comparison")

    user.find("#app-hide_inputs").click()
    user.until(lambda: user.find("#app-hide_inputs").get_dom_attribute("checked"))
    browser.back()
    user.sees("#app-tabs [aria-current=page]", "Facility summary")
    assert user.find("#app-hide_inputs").is_selected()
    browser.back()
    user.sees("h1", "facilities")
    user.find("#search").send_keys("pulp")  # its script runs a second time
    assert texts(browser, "#table tbody button") == [name]

    (archive := tmp_path / "steel.zip").write_bytes(zipped({"r.xml": STEEL.read_bytes()}))
    user.drop(archive, x=1000)
    user.sees("#verdict", "3 errors.")
    browser.find_element("link text", "Report").click()
    user.sees("#app-tabs [aria-current=page]", "Report")
    browser.execute_script("window.shown = document.body")
    browser.execute_script("[...document.querySelectorAll('main a[href^=\"#\"]')].at(-1).click()")
    user.until(lambda: "#" in browser.current_url)
    browser.back()
    user.until(lambda: "#" not in browser.current_url)
    assert browser.execute_script("return shown === document.body")
    browser.back()
    user.sees("#app-tabs [aria-current=page]", "Findings")


def test_back_is_not_undone_by_work_that_ends_later(user, browser, tmp_path):
    user.drop(STEEL)
    user.sees("#verdict", "3 errors.")
    browser.find_element("link text", "Report").click()
    user.sees("#app-tabs [aria-current=page]", "Report")
    user.drop(many_reports(tmp_path, 400), x=1000)
    user.sees("#app-progress:not([hidden])", " of 400")
    browser.back()
    user.sees("#app-tabs [aria-current=page]", "Findings")
    browser.forward()
    user.sees("#app-tabs [aria-current=page]", "Report")


def test_a_link_within_the_page_while_the_next_is_written_ends_the_progress_bar(user, browser):
    user.drop(STEEL)
    user.sees("#verdict", "3 errors.")
    script = """
    const {visit} = ghglint;
    ghglint.visit = (...given) => {
      const shown = visit(...given);
      location.hash = "verdict";
      return shown.then(() => { setTimeout(() => { window.settled = true; }, 1000); });
    };
    """
    browser.execute_script(script)
    browser.find_element("link text", "Report").click()
    user.until(lambda: browser.execute_script("return window.settled"))
    assert texts(browser, "#app-progress:not([hidden]), #app-alert:not([hidden])") == []


def test_epas_schema(user, epa_folder):
    user.drop(epa_folder, FIXTURES / "clean/steel-2023.xml")
    user.sees("#app-list", "with EPA's schema")
    user.sees("#verdict", "No findings")


def test_cancelling_and_too_much_lose_no_change(user, tmp_path):
    start_correcting(user)
    with (tmp_path / "huge.xml").open("wb") as file:
        file.truncate(201 * 10**6)
    user.drop(file.name)
    user.sees("#app-alert", "up to 200 MB")

    user.drop(many_reports(tmp_path, 3000))
    user.sees("#app-progress:not([hidden])", " of 3,00")
    user.find("#app-cancel").click()
    user.sees("#app-alert", "Cancelled.")
    finish_correcting(user)


def test_running_out_of_memory_loses_no_change(one_file, tmp_path):
    rows = b"<FacilitySiteDetails>" + b"<a>1</a>" * 3_000_000
    (large := tmp_path / "large.xml").write_bytes(
        (FIXTURES / "clean/pulp-2023.xml").read_bytes().replace(b"<FacilitySiteDetails>", rows, 1)
    )
    with chromium("--js-flags=--wasm-max-mem-pages=3200") as browser:  # 200 MiB
        user = User(browser, one_file.as_uri(), tmp_path)
        start_correcting(user)
        user.drop(large)
        user.sees("#app-alert", "ran out of memory")
        finish_correcting(user)


@pytest.mark.parametrize(
    ("missing", "words"),
    [("WebAssembly", "needs WebAssembly"), ("DecompressionStream", "browser is too old")],
)
def test_a_browser_that_cannot_run_it_says_so(browser, one_file, tmp_path, missing, words):
    added = browser.execute_cdp_cmd(
        "Page.addScriptToEvaluateOnNewDocument", {"source": f"delete window.{missing}"}
    )
    try:
        user = User(browser, one_file.as_uri(), tmp_path)
        user.sees("#app-alert:not([hidden])", words)
        user.find("#app-alert button").click()
        user.drop(STEEL)
        user.sees("#app-alert:not([hidden])", words)
    finally:
        browser.execute_cdp_cmd("Page.removeScriptToEvaluateOnNewDocument", added)
    assert complaints(browser) == []


def test_a_copy_that_was_cut_short_says_so(browser, one_file, tmp_path):
    (copy := tmp_path / "ghglint.html").write_bytes(one_file.read_bytes()[:5_000_000])
    user = User(browser, copy.as_uri(), tmp_path)
    user.drop(STEEL)
    user.sees("#app-alert:not([hidden])", "get a new copy")


@contextmanager
def static_host(folder):
    """Its address, and the list of what it has been asked for."""
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            asked.append(self.path)

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", asked
        finally:
            server.shutdown()


def test_on_a_static_host_it_makes_no_request_and_can_make_none(browser, one_file, tmp_path):
    shutil.copy(one_file, tmp_path / "ghglint.html")
    with static_host(tmp_path) as (host, asked):
        user = User(browser, f"{host}/ghglint.html", tmp_path)
        start_correcting(user)
        finish_correcting(user)
        # The policy logs whatever it blocks, so nothing was even tried.
        assert complaints(browser) == []
        assert browser.execute_script("return performance.getEntriesByType('resource')") == []

        script = """
        const [url, done] = arguments;
        const code = `fetch("${url}").then(() => "sent", () => "blocked").then(postMessage)`;
        Promise.all([
          fetch(url).then(() => "sent", () => "blocked"),
          new Promise((answer) => {
            const worker = new Worker(URL.createObjectURL(new Blob([code])));
            worker.onmessage = ({data}) => answer(data);
          }),
        ]).then(done);
        """
        assert browser.execute_async_script(script, f"{host}/other") == ["blocked", "blocked"]
        assert any("Content Security Policy" in words for words in complaints(browser))
    assert asked == ["/ghglint.html"]
