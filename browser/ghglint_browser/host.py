"""Answers the worker's requests with the application that `ghglint serve` runs."""

import io
import json
import re
import time
from collections.abc import Callable
from contextlib import chdir, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import quote

from flask import Flask, request
from jinja2 import FileSystemBytecodeCache
from werkzeug.test import Client, TestResponse

import ghglint.web
from ghglint.output.common.pages import environment
from ghglint.web.activity import Activity
from ghglint.web.app import create_app
from ghglint.web.guard import HOST, Guard
from ghglint.web.uploads import received

from .saving import SavedStore

_ORIGIN = f"http://{HOST}"
#: Nothing listens here, so the token is no secret; and addresses must outlast a worker.
ROOT = f"{_ORIGIN}/ghglint/"
_STATIC = Path(ghglint.web.__file__).with_name("static")
#: The build fills it, since compiling them would add a second to the first review.
COMPILED_TEMPLATES = Path(__file__).with_name("templates")
_SECONDS_BETWEEN_REPORTS = 0.1
_EMPTY_REPORT = b'<GHG xmlns="http://www.ccdsupport.com/schema/ghg"/>'


class _ReportedActivity(Activity):
    """A busy worker cannot be asked for its progress, so it tells."""

    def __init__(self, report: Callable[[str], None]) -> None:
        super().__init__()
        self._report, self._reported = report, 0.0

    def doing(self, what: str) -> None:
        super().doing(what)
        self._report(json.dumps(self.progress))

    def advance(self, done: int, total: int) -> None:
        super().advance(done, total)
        if time.monotonic() > self._reported + _SECONDS_BETWEEN_REPORTS:
            self._reported = time.monotonic()
            self._report(json.dumps(self.progress))


class Host:
    def __init__(self, report: Callable[[str], None]) -> None:
        environment().bytecode_cache = FileSystemBytecodeCache(str(COMPILED_TEMPLATES))
        self.store = SavedStore()
        self._activity = _ReportedActivity(report)
        self._client = Client(self._app(self.store), use_cookies=False)

    def _app(self, store: SavedStore) -> Flask:
        guard = Guard(80)
        guard.token = "ghglint"
        app = create_app(guard, self._activity, store)
        app.post(f"/{guard.token}/command")(_command)
        return app

    def restore(self, state: Any, contents: Any) -> None:
        self.store.restore(state.to_bytes(), {n: data.to_bytes() for n, data in contents})

    def answer(self, method: str, url: str, headers: str, body: Any = None) -> tuple[str, bytes]:
        """The status, headers and final address as JSON, and the body."""
        asked = json.loads(headers)
        data = body.to_bytes() if body else b""
        response = _ask(self._client, url, method=method, headers=asked, data=data)
        content = response.get_data()
        if asked.get("Accept") == "text/html":
            content = self_contained(content.decode()).encode()
        head = [response.status_code, dict(response.headers), response.request.url]
        return json.dumps(head), content

    def warm_up(self) -> None:
        """Load the rules and templates while the user looks for a file."""
        client = Client(self._app(SavedStore()))
        listed = json.dumps([["report.xml", len(_EMPTY_REPORT)]]).encode()
        reply = _ask(client, f"{ROOT}files", method="POST", data=listed + b"\n" + _EMPTY_REPORT)
        _ask(client, json.loads(reply.text)["address"])


def _ask(client: Client, url: str, **options: Any) -> TestResponse:
    path = url.removeprefix(_ORIGIN).partition("#")[0]
    return client.open(path, base_url=_ORIGIN, follow_redirects=True, **options)


def self_contained(page: str) -> str:
    """A page with its style sheets and icon in it, and without the script that the shell adds.

    All text from files is escaped, so these tags are the templates' own.
    """

    def inlined(link: re.Match[str]) -> str:
        text = (_STATIC / link[2]).read_text("utf-8")
        if link[1] == "icon":
            return f'<link rel="icon" href="data:image/svg+xml,{quote(text)}">'
        return f"<style>{text}</style>"

    page = re.sub(r'<link rel="(icon|stylesheet)" href="[^"]*/([\w.-]+)">', inlined, page)
    page = re.sub(r'<script type="module" src="[^"]*"></script>', "", page)
    # Every page is shown in one window, where a plain script could not declare its names twice.
    return page.replace("<script>", '<script type="module">')


def _command() -> dict[str, object]:
    """Run `ghglint` on some files. It lets a test hold this engine against the installed one."""
    from ghglint.cli.group import cli

    output = io.StringIO()
    with TemporaryDirectory() as folder, chdir(folder):  # Pyodide's files are all in memory
        for name, data in received(request.stream):
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(data or b"")
        try:
            with redirect_stdout(output):
                cli.main(request.args.getlist("argument"), "ghglint")
        except SystemExit as end:
            return {"exit_code": end.code, "stdout": output.getvalue()}
