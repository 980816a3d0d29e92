"""Runs small jobs in groups, which keeps each step's code in the processor's cache."""

from collections.abc import Iterator, Sequence

from ...reading.sources import Source
from ..rules.ruleset import RuleSet
from .job import J, T, Task, Work

# The nodes of this much XML still fit in that cache.
_BYTES_PER_GROUP = 256_000


def is_plain(task: Task, rules: RuleSet) -> bool:
    """Whether files are only checked, and no plugin or observer sees them or may keep them."""
    return rules.are_built_in and not (task.fixing or task.observer)


def groups_of(work: Work[J, T], jobs: Sequence[J], task: Task, rules: RuleSet) -> Iterator[list[J]]:
    """The jobs in order. A large one stands alone, and so does one whose size is not known."""
    if not (work.run_together and is_plain(task, rules)):
        yield from ([job] for job in jobs)
        return
    group: list[J] = []
    total = 0
    for job in jobs:
        size = sum(size_of(source) or _BYTES_PER_GROUP for source in work.sources(job))
        if group and total + size > _BYTES_PER_GROUP:
            yield group
            group, total = [], 0
        group.append(job)
        total += size
    if group:
        yield group


def run_group(work: Work[J, T], group: Sequence[J], task: Task, rules: RuleSet) -> list[T]:
    if work.run_together and len(group) > 1:
        return work.run_together(group, task, rules)
    return [work.run(job, task, rules) for job in group]


def size_of(source: Source) -> int:
    try:
        return source.size()
    except OSError:
        return 0  # its job will say why it cannot be read
