"""The work on one job: fixing, checking and accepting."""

import gc
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from operator import attrgetter

from ...reading.reserve import with_reserve
from ...reading.sniffing import searchable
from ...reading.sources import Failure, out_of_memory
from ..evidence.result import MOST_NAMED
from ..rules.ruleset import RuleSet
from .groups import is_plain, size_of
from .job import Job, Outcome, Task, Work
from .job_run import JobRun
from .memory import collector_paused
from .result import LintResult


def run_job(job: Job, task: Task, rules: RuleSet) -> Outcome:
    """All the work on one job. `rules` is `RuleSet(task.settings)`, which a process makes once."""
    # Fixing reads a file again and again, and would keep every tree until the end.
    with suppress(MemoryError), nullcontext() if task.fixing else collector_paused():
        return _work(job, task, rules)
    gc.collect()  # only now that the error is gone does nothing hold the trees
    return Outcome(LintResult(failures=[*job.failures, *too_large(job)]))


def run_together(jobs: Sequence[Job], task: Task, rules: RuleSet) -> list[Outcome]:
    """Several small jobs, none of which fixes. If memory runs out, they are run one by one."""
    with suppress(MemoryError), collector_paused():
        return _work_together(jobs, task, rules)
    gc.collect()
    return [run_job(job, task, rules) for job in jobs]


@with_reserve
def _work_together(jobs: Sequence[Job], task: Task, rules: RuleSet) -> list[Outcome]:
    runs = [JobRun(job, rules, task.settings, wait=True) for job in jobs]
    JobRun.check_together(runs)
    outcomes = [finalize(run, job, task, rules) for run, job in zip(runs, jobs, strict=True)]
    if task.settings.brief_evidence:
        _place_largest(runs)
    for run in runs:
        run.release()
    return outcomes


def _lost(job: Job, message: str) -> Outcome:
    failures = [*job.failures, *(Failure(source.path, message) for source in job.sources)]
    return Outcome(LintResult(failures=failures))


LINTING: Work[Job, Outcome] = Work(run_job, _lost, attrgetter("sources"), run_together)


def too_large(job: Job) -> list[Failure]:
    """The failures of a job that ran out of memory, which is put down to its largest file."""
    worksheets = [job.worksheet] if job.worksheet else []
    largest = max([*job.sources, *job.partners, *worksheets], key=size_of, default=None)
    if largest is None:
        return []
    message = f"was not checked: memory ran out on {largest.path}, which is checked with it"
    others = [Failure(source.path, message) for source in job.sources if source is not largest]
    return [out_of_memory(largest.path), *others]


@with_reserve
def _work(job: Job, task: Task, rules: RuleSet) -> Outcome:
    if task.fixing:
        from ..fixing.loop import Fixer

        run = Fixer(job, task, rules).run()
    else:
        run = JobRun(job, rules, task.settings)
    if task.observer:
        task.observer(run)
    outcome = finalize(run, job, task, rules)
    if task.settings.brief_evidence:
        _place_largest([run])
    if is_plain(task, rules):
        run.release()
    return outcome


def _place_largest(runs: Sequence[JobRun]) -> None:
    """Find the lines of the figures that a summary can name. Each takes a pass over its file."""
    figures = [
        (each, file, run.documents[file.path])
        for run in runs
        for file in run.result.files
        if file.evidence
        for each in file.evidence.figures
    ]
    figures.sort(key=lambda found: found[0].rank, reverse=True)
    for figure, file, document in figures[:MOST_NAMED]:
        assert file.evidence
        [line] = document.positions.lines_of([figure.node])
        placed = (f._replace(line=line) if f is figure else f for f in file.evidence.figures)
        file.evidence = file.evidence._replace(figures=tuple(placed))


def finalize(run: JobRun, job: Job, task: Task, rules: RuleSet) -> Outcome:
    """Finish a run, with what comments and the baseline accept set aside."""
    commented = (b"ghglint" in searchable(d.data) for d in run.documents.values())
    if task.baseline or (task.accept and any(commented)):
        from ..accepting.review import Review

        return Review(run, task, rules).finish(job)
    return Outcome(run.finish())
