"""Checks each file of a diff as `ghglint check` would, and counts its errors."""

from collections.abc import Sequence
from typing import NamedTuple

from ...errors import GhglintError
from ...model.faults import Severity
from ...reading.document import Document
from ..config.settings import Settings
from ..rules.ruleset import RuleSet
from ..run.job import Task
from ..run.linting import baseline_of
from ..run.pairing import plan
from ..run.running import run_job


class OwnErrors(NamedTuple):
    """The errors of one file, with those that its inputs file shows."""

    errors: int = 0
    accepted: int = 0  # errors that a baseline or a comment accepts
    failure: str | None = None  # why the check did not finish


def own_errors(
    documents: Sequence[Document], settings: Settings, rules: RuleSet
) -> dict[str, OwnErrors]:
    """By path. A check that fails must not stop the diff, so it is recorded and not raised."""
    try:
        bare = settings._replace(
            overview=False, contents=False, pastes=False, trials=False, evidence=False
        )
        return _counted(documents, bare, rules)
    except GhglintError as error:
        return {document.path: OwnErrors(failure=str(error)) for document in documents}


def _counted(
    documents: Sequence[Document], settings: Settings, rules: RuleSet
) -> dict[str, OwnErrors]:
    # A folder stands for its report, whose inputs file is then looked for beside it.
    sources = [document.source._replace(named=True) for document in documents]
    task = Task(settings, baseline=baseline_of(settings))
    counts = {source.path: OwnErrors() for source in sources}
    for job in plan(sources, settings):
        paths = {source.path for source in job.sources if source.path in counts}
        if not paths:
            continue
        result = run_job(job._replace(parsed=tuple(documents)), task, rules).result
        errors = [f.path for f in result.findings if f.severity is Severity.ERROR]
        accepted = [f.path for f, *_ in result.acceptances if f.severity is Severity.ERROR]
        for path in paths:
            others = paths - {path}
            counts[path] = OwnErrors(
                sum(place not in others for place in errors),
                sum(place not in others for place in accepted),
                next((f.message for f in result.failures if f.path not in others), None),
            )
    return counts
