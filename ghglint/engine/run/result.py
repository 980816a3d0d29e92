"""What a lint run returns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from ...model.faults import Severity
from ...plugin.finding import Finding
from ...plugin.rule import Rule
from ...reading.sources import Failure
from ..config.report import ConfigReport
from ..evidence.result import Evidence

if TYPE_CHECKING:
    from .contents import Item
    from .overview import Overview

FORMAT_VERSION = 1


@dataclass(slots=True)
class FileResult:
    """One file that was looked at, and what about it was not checked."""

    path: str
    kind: str
    facility: str | None = None
    year: int | None = None
    not_checked: list[str] = field(default_factory=list)
    overview: "Overview | None" = None
    #: Of a report that was checked: which of its tonnes were tested.
    evidence: Evidence | None = None
    contents: "Item | None" = field(default=None, repr=False)

    def to_dict(self) -> dict[str, Any]:
        return {
            "path": self.path,
            "kind": self.kind,
            "facility": self.facility,
            "year": self.year,
            "not_checked": self.not_checked,
            "evidence": self.evidence.to_dict() if self.evidence else None,
        }


class Acceptance(NamedTuple):
    """A finding that is known and left standing. `by` is "baseline" or "comment"."""

    finding: Finding
    by: str
    reason: str

    def to_dict(self) -> dict[str, Any]:
        return {**self.finding.to_dict(), "accepted_by": self.by, "reason": self.reason}


class Change(NamedTuple):
    """A fixed file that was not written: a preview, or what came from standard input."""

    path: str
    before: bytes
    after: bytes
    encoding: str
    findings: int


@dataclass(slots=True)
class LintResult:
    """The findings of a run. `failures` are what kept ghglint from doing part of its job."""

    files: list[FileResult] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    rules: Mapping[str, type[Rule]] = field(default_factory=dict, repr=False)  # all, by name
    switched_off: list[str] = field(default_factory=list)  # rules that the user left out
    passed_over: int = 0  # XML files that are not e-GGRT's
    accepted: int = 0  # findings that a baseline or a comment accepts
    fixed: int = 0
    acceptances: list[Acceptance] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)  # what fixing or the baseline's update did
    config: ConfigReport = field(default_factory=ConfigReport)
    #: With --quiet, the findings that count but are not listed; without it, None.
    unlisted: list[Finding] | None = field(default=None, repr=False)
    #: False if the evidence was not worked out, as the format does not show it.
    has_evidence: bool = field(default=True, repr=False)

    def absorb(self, other: "LintResult") -> None:
        self.files += other.files
        self.findings += other.findings
        self.failures += other.failures
        self.passed_over += other.passed_over
        self.accepted += other.accepted
        self.fixed += other.fixed
        self.acceptances += other.acceptances
        self.changes += other.changes
        self.notices += other.notices

    def accept(self, acceptances: Iterable[Acceptance]) -> None:
        """Set those findings aside."""
        by_finding = {acceptance.finding: acceptance for acceptance in acceptances}
        moved = [by_finding[finding] for finding in self.findings if finding in by_finding]
        self.findings = [finding for finding in self.findings if finding not in by_finding]
        self.acceptances += moved
        self.accepted += len(moved)

    def quieten(self) -> None:
        """List only the errors. The summary and the exit code stay as they are."""
        self.unlisted = [f for f in self.all_findings if f.severity is not Severity.ERROR]
        self.findings = [f for f in self.findings if f.severity is Severity.ERROR]

    @property
    def all_findings(self) -> list[Finding]:
        return self.findings + self.unlisted if self.unlisted else self.findings

    @property
    def summary(self) -> dict[str, int]:
        """The number of findings of each severity."""
        return count_by_severity(self.all_findings)

    def exit_code(self, fail_on: str = "error") -> int:
        return 2 if self.failures else int(fails(self.all_findings, fail_on))

    def to_dict(self) -> dict[str, Any]:
        return {
            "format_version": FORMAT_VERSION,
            "files": [file.to_dict() for file in self.files],
            "findings": [finding.to_dict() for finding in self.findings],
            "summary": self.summary,
            "failures": [failure._asdict() for failure in self.failures],
            "switched_off": self.switched_off,
            "accepted": self.accepted,
            "accepted_findings": [acceptance.to_dict() for acceptance in self.acceptances],
            "fixed": self.fixed,
            "config": self.config.to_dict(),
        }


def count_by_severity(findings: Sequence[Finding]) -> dict[str, int]:
    return {level.value: sum(f.severity is level for f in findings) for level in Severity}


def fails(findings: Iterable[Finding], fail_on: str) -> bool:
    """Whether any finding is at or above that level."""
    return fail_on != "never" and any(f.severity.rank >= Severity(fail_on).rank for f in findings)
