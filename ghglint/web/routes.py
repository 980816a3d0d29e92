"""The addresses at which the engine works. A view's parts and downloads stand below it."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from typing import Any

from flask import Blueprint, Response, redirect, request, url_for
from werkzeug.exceptions import Gone, NotFound
from werkzeug.wrappers import Response as AnyResponse

from ..engine.config.settings import Settings
from ..engine.rules.ruleset import RuleSet
from ..explain.elements import explain_element
from ..output.common.escaping import spelled_out
from ..output.common.pages import advice_worded_by, findings_with_controls
from ..output.reference.rules import usual_severity
from ..plugin.rule import describe, fragments
from . import corrections, downloads, source_lines
from .activity import Activity
from .controls import LIMITS, dropped
from .rendering import fragment, framed, own_page, page_advice
from .result_cache import ResultCache, Switches
from .uploads import Batch, BatchStore, received
from .views import View, first_view

_VIEW = "/<batch>/<any(review, report, comparison, resubmission, facility, portfolio):name>/"
_FINDINGS_AT_A_TIME = 100


def switches() -> Switches:
    """Hiding is in a cookie too, as Back leads to addresses from before it was switched on."""
    hidden = "hide_inputs" in request.args or "hide_inputs" in request.cookies
    return Switches("public" in request.args, hidden)


def controls(batch: Batch | None = None, view: View | None = None) -> dict[str, Any]:
    """The values of `frame.html`."""
    return {
        "batch": batch,
        "dropped": dropped(batch) if batch else [],
        "view": view,
        "switches": switches(),
        "limits": LIMITS,
        "link": _link,
        "stamp": corrections.stamp(view.cache) if view else "",
        "fixed_name": downloads.fixed_name,
    }


def _link(batch: Batch, name: str, file: int | None) -> str:
    on: dict[str, Any] = {key: 1 for key, value in switches()._asdict().items() if value}
    return url_for("work.show", batch=batch.id, name=name, file=file, **on)


def _correcting(view: View) -> AbstractContextManager[None]:
    return findings_with_controls(partial(corrections.controls_for, view))


class Routes:
    def __init__(self, activity: Activity, store: BatchStore) -> None:
        self._activity = activity
        self._store = store
        self._last: ResultCache | None = None  # only one batch's results are kept

    def blueprint(self) -> Blueprint:
        blueprint = Blueprint("work", __name__)
        routes: list[tuple[str, str, Callable[..., Any]]] = [
            ("POST", "/files", self.receive),
            ("GET", "/rules/<name>", self.rule),
            ("GET", "/<batch>/", self.home),
            ("GET", "/<batch>/open/<int:rank>", self.open_facility),
            ("GET", "/<batch>/source", self.source),
            ("GET", "/<batch>/element", self.element),
            ("GET", _VIEW, self.show),
            ("GET", _VIEW + "findings", self.findings),
            ("GET", _VIEW + "<any(page, workbook, worksheet, changes):what>", self.download),
            ("GET", _VIEW + "dialog", self.dialog),
            ("POST", _VIEW + "change", self.change),
            ("POST", _VIEW + "fixed/<int:number>", self.fixed),
        ]
        for method, rule, function in routes:
            alone = self._activity.working()(function)
            blueprint.add_url_rule(rule, function.__name__, alone, methods=[method])
        return blueprint

    def _batch(self, name: str) -> Batch:
        if batch := self._store.get(name):
            batch.catch_up()
            return batch
        raise Gone("ghglint no longer has those files. Please drop them again.")

    def _cache(self, name: str) -> ResultCache:
        batch = self._batch(name)
        if not (self._last and self._last.batch is batch and self._last.switches == switches()):
            self._last = ResultCache(batch, switches(), self._activity)
        self._last.catch_up()
        return self._last

    def _view(self, batch: str, name: str) -> View:
        file = request.args.get("file", type=int)
        return View(self._cache(batch), name, file, request.args.get("rows", ""))

    def receive(self) -> dict[str, str]:
        """New files join those of the batch `to`: all, all but one, or only the schema."""
        kept, copies, notices = [], None, list[str]()
        uploads = received(request.stream)
        if earlier := self._store.get(request.args.get("to", "")):
            tops = [each.name for each in dropped(earlier)]
            gone = dict(enumerate(tops)).get(request.args.get("without", -1, type=int))
            kept = [upload for upload in earlier.uploads if upload.top != gone]
            uploads, notices = corrections.take_back(earlier, uploads)
            # A corrected copy keeps its partners, wherever on the window it is dropped.
            if "instead" in request.args and not notices:
                kept = [upload for upload in kept if upload.name in earlier.schema_names]
            else:
                copies = earlier.copies
        elif "to" in request.args and "instead" not in request.args:
            self._batch(request.args["to"])
        self._activity.doing("Sorting the files")
        batch = Batch(uploads, copies, kept)
        batch.notices += notices
        if earlier and "discard" not in request.args:
            corrections.refuse_to_lose_work(earlier, batch)
        self._last = None
        self._store.put(batch)
        return {"address": url_for("work.home", batch=batch.id)}

    def home(self, batch: str) -> AnyResponse:
        cache = self._cache(batch)
        if not cache.batch.sources:
            return own_page("start.html", problem="", **controls(cache.batch))
        return redirect(_link(cache.batch, *first_view(cache)))

    def open_facility(self, batch: str, rank: int) -> AnyResponse:
        cache = self._cache(batch)
        if not 1 <= rank <= len(facilities := cache.portfolio.facilities):
            raise NotFound
        file = cache.batch.job_numbers[facilities[rank - 1].latest.path]
        return redirect(_link(cache.batch, "facility", file))

    def show(self, batch: str, name: str) -> Response:
        view = self._view(batch, name)
        values = controls(view.cache.batch, view)
        values["findings"] = view.findings
        # The script has the work done before it leaves a page, which can show progress and errors.
        if request.headers.get("Prefer") == "return=minimal":
            return Response(status=204)
        self._activity.doing("Writing the page")
        with advice_worded_by(page_advice), _correcting(view):
            return framed(view.document(), **values)

    def findings(self, batch: str, name: str) -> Response:
        """Those that pass the filter. The facility's own have "-" for a subpart."""
        view = self._view(batch, name)
        every = view.findings
        severity, subpart = request.args.get("severity"), request.args.get("subpart")
        found = [
            finding
            for finding in every
            if severity in ("", None, finding.severity.value)
            and subpart in ("", None, finding.subpart or "-")
        ]
        found.sort(key=lambda finding: -finding.severity.rank)
        start = max(request.args.get("start", 0, type=int), 0)
        end = start + _FINDINGS_AT_A_TIME
        with _correcting(view):
            return fragment("findings.html", every=every, found=found, start=start, end=end)

    def source(self, batch: str) -> Response:
        cache, shown = self._cache(batch), request.args.get("path")
        source = next((s for s in cache.batch.sources if spelled_out(s.path) == shown), None)
        if source is None:
            raise NotFound
        line, column = (max(request.args.get(key, 1, type=int), 1) for key in ("line", "column"))
        worksheet = any(job.worksheet is source for job in cache.batch.jobs)
        hide = cache.switches.hide_inputs
        rows = source_lines.around(source, line, column, worksheet=worksheet, hide=hide)
        return fragment("source.html", path=source.path, line=line, rows=rows)

    def rule(self, name: str) -> Response:
        rules = RuleSet(Settings())
        check = rules.checks.named(name)
        if (rule := check or rules.known.get(name)) is None:
            raise NotFound
        severity = usual_severity(check, rules) if check else rule.severity
        what, why = describe(rule)
        examples = {"This is wrong": rule.failing, "This is right": rule.passing}
        files = {title: fragments(example) for title, example in examples.items()}
        return fragment(
            "rule.html", rule=rule, severity=severity, what=what, why=why, examples=files
        )

    def element(self, batch: str) -> Response:
        explanation = explain_element(request.args.get("name", ""), self._batch(batch).schema)
        return fragment("element.html", explanation=explanation)

    def download(self, batch: str, name: str, what: str) -> Response:
        view = self._view(batch, name)
        self._activity.doing(f"Writing the {what}")
        response: Response = getattr(downloads, what)(view)
        return response

    def dialog(self, batch: str, name: str) -> Response:
        return corrections.dialog(self._view(batch, name), request.args)

    def change(self, batch: str, name: str) -> dict[str, str]:
        return corrections.change(self._view(batch, name), request.get_json())

    def fixed(self, batch: str, name: str, number: int) -> Response:
        view = self._view(batch, name)
        corrections.refuse_if_stale(view, request.args)
        return downloads.fixed(view, number)
