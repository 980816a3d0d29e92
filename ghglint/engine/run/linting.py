"""A whole lint run: paths in, findings out."""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ...errors import GhglintError
from ...reading.sources import Failure, Source, collect
from ..config.globs import path_matches
from ..config.report import ConfigReport, config_report
from ..config.settings import Settings
from ..rules.ruleset import RuleSet
from .job import Fixing, Task
from .pairing import plan
from .result import Change, LintResult
from .running import LINTING, run_job
from .scheduling import run_jobs

if TYPE_CHECKING:
    from ...reading.document import Document
    from ..accepting.baseline import Baseline
    from ..evidence.result import Evidence
    from .job_run import JobRun

_ACCEPT_FAMILY = "accept"


class Gathered(NamedTuple):
    """What some paths hold, less what the config excludes."""

    sources: list[Source]
    failures: list[Failure]
    config: ConfigReport


def lint_paths(
    paths: Iterable[str | os.PathLike[str]], settings: Settings, **actions: Any
) -> LintResult:
    """Lint files, folders and ZIPs. `actions` are the keywords of `lint_sources`."""
    found = gather(list(paths), settings)
    result = lint_gathered(found, settings, **actions)
    if (fixing := actions.get("fixing")) and fixing.write:
        # Standard input is written to standard output, whether or not it was fixed.
        changed = {change.path for change in result.changes}
        result.changes += [
            Change(s.path, s.data, s.data, "utf-8", 0)
            for s in found.sources
            if s.file is None and s.member is None and s.data is not None and s.path not in changed
        ]
    return result


def gather(paths: Sequence[str | os.PathLike[str]], settings: Settings) -> Gathered:
    sources, failures = collect(paths)
    kept = _not_excluded(sources, paths, settings)
    checked = {source.path for source in kept}
    excluded = [source.path for source in sources if source.path not in checked]
    places = {source.file.parent: None for source in kept if source.file}
    return Gathered(kept, failures, config_report(settings, places, excluded))


def lint_gathered(found: Gathered, settings: Settings, **actions: Any) -> LintResult:
    result = lint_sources(found.sources, settings, **actions)
    result.failures[:0] = found.failures
    result.config = found.config
    return result


def lint_sources(
    sources: Sequence[Source],
    settings: Settings,
    *,
    fixing: Fixing | None = None,
    update_baseline: bool = False,
    accept: bool = True,
    progress: Callable[[int, int], None] | None = None,
    observer: Callable[["JobRun"], None] | None = None,
) -> LintResult:
    rules = RuleSet(settings)
    result = LintResult(rules=rules.known, switched_off=rules.switched_off)
    result.has_evidence = settings.evidence
    audit = bool(settings.select) and all(map(_about_accepting, settings.select))
    if audit:
        # Only the other rules can tell whether an acceptance is still used, so they run unseen.
        unwanted = tuple(filter(_about_accepting, rules.switched_off))
        settings, fixing = settings._replace(select=(), ignore=settings.ignore + unwanted), None
        rules = RuleSet(settings)
    baseline = baseline_of(settings, update_baseline) if accept else None
    if settings.contents:
        from .contents import MOST_FILES

        settings = settings._replace(contents=len(sources) <= MOST_FILES)
    task = Task(settings, fixing, baseline, accept, update_baseline, observer)
    outcomes = run_jobs(LINTING, plan(sources, settings), task, rules, progress)

    for outcome in outcomes:
        result.absorb(outcome.result)
    if audit:
        unseen = set(result.switched_off)
        result.findings = [finding for finding in result.findings if finding.rule not in unseen]
    if task.baseline:
        from ..accepting.stale_entries import BaselineUpdater

        updater = BaselineUpdater(
            task.baseline, [tally for o in outcomes for tally in o.tallies], settings
        )
        if update_baseline:
            updater.update(result)
        else:
            updater.report_stale(result, rules)
    if settings.hide_inputs:
        from ..hiding.results import hide

        return hide(result)
    return result


def evidence_for(document: "Document", settings: Settings) -> "Evidence | None":
    """Check a report that is already read, with any inputs file beside it, for its evidence."""
    task, rules = Task(settings, accept=False), RuleSet(settings)
    for job in plan([document.source._replace(named=True)], settings):
        for file in run_job(job._replace(parsed=(document,)), task, rules).result.files:
            if file.evidence and settings.hide_inputs:
                from ..hiding.results import hide

                return hide(file.evidence)
            if file.evidence:
                return file.evidence
    return None


def baseline_of(settings: Settings, updating: bool = False) -> "Baseline | None":
    if settings.baseline:
        from ..accepting.baseline import Baseline

        return Baseline.load(settings.baseline, create=updating)
    if updating:
        raise GhglintError("--update-baseline needs --baseline FILE, or `baseline` in the config")
    return None


def _about_accepting(name: str) -> bool:
    return name.partition(".")[0] == _ACCEPT_FAMILY


def _not_excluded(
    sources: list[Source], paths: Sequence[str | os.PathLike[str]], settings: Settings
) -> list[Source]:
    """A file or ZIP named by hand is checked anyway; what the hook passes is not named by hand."""
    if not settings.exclude:
        return sources
    by_hand = {None} if settings.skip_foreign else {None, *map(Path, paths)}
    return [
        source
        for source in sources
        if source.file in by_hand
        or not any(path_matches(source.path, glob, settings.root) for glob in settings.exclude)
    ]
