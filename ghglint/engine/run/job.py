"""A job, what a run asks of each, and what comes of it. All of it is picklable."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from ...reading.identity import Identity
from ...reading.sources import Failure, Source
from ..config.settings import Settings
from ..rules.ruleset import RuleSet
from .result import LintResult

if TYPE_CHECKING:
    from ...reading.document import Document
    from ..accepting.baseline import Baseline, Tally

J = TypeVar("J")
T = TypeVar("T")


class Job(NamedTuple):
    """Files that are checked together. A job is independent of every other."""

    sources: tuple[Source, ...]  # asked for, and the only ones that may be fixed
    partners: tuple[Source, ...] = ()  # found on disk; they get only the findings across files
    worksheet: Source | None = None
    rivals: tuple[str, ...] = ()  # the paths of candidates that could not be told apart
    failures: tuple[Failure, ...] = ()
    identity: Identity = Identity("unknown")  # of its first source, at a glance
    parsed: tuple["Document", ...] = ()  # files that this process has read already


class Fixing(NamedTuple):
    unsafe: bool = False
    write: bool = True  # otherwise the files stay as they are, and the result lists the changes


class Task(NamedTuple):
    settings: Settings
    fixing: Fixing | None = None
    baseline: "Baseline | None" = None
    accept: bool = True  # heed suppression comments and the baseline
    update_baseline: bool = False
    #: Sees each `JobRun` while its findings still hold their nodes. It needs `jobs=1`.
    observer: Callable[[Any], None] | None = None


class Outcome(NamedTuple):
    """What one job came to. `tallies` is empty unless there is a baseline."""

    result: LintResult
    tallies: tuple["Tally", ...] = ()


class Work(NamedTuple, Generic[J, T]):
    """One kind of job, as functions that a worker can import."""

    run: Callable[[J, Task, RuleSet], T]
    lost: Callable[[J, str], T]  # what comes of a job whose process died, given the message
    sources: Callable[[J], Iterable[Source]]
    #: Runs several small jobs, with the same outcomes as `run` but sooner.
    run_together: Callable[[Sequence[J], Task, RuleSet], list[T]] | None = None
