"""SARIF 2.1.0, for GitHub code scanning and for editors."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any, TextIO
from urllib.parse import quote

from ...engine.run.result import LintResult, count_by_severity
from ...plugin.finding import Finding
from ...plugin.rule import Rule, describe
from ...text import figure, plural
from ...version import VERSION
from ..common.statement import statement
from ..common.summary import left_out, set_aside, why_accepted
from ..common.terminal import visible
from .finding_text import evidence
from .json import write_json

Json = dict[str, Any]

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
_LEVELS = {"error": "error", "warning": "warning", "info": "note"}
_MOST_RELATED = 100
_MOST_RESULTS = 25_000  # GitHub refuses the whole file if it has more
# A figure or a line number, shown or hidden; not the digits of CO2 or C-1.
_FIGURE = re.compile(r"(?<![\w-])[-+]?(?:[0-9](?:[0-9,.]*[0-9])?%?|\*\*\*)")


def write(result: LintResult, stream: TextIO) -> None:
    rules = {name: _descriptor(rule) for name, rule in result.rules.items()}
    places = {name: place for place, name in enumerate(rules)}
    kept, dropped = _within_limit(result.findings)
    fingerprints = _fingerprints(result.findings)
    invocation = _invocation(result, places)
    if dropped:
        notice = _what_was_dropped(dropped)
        invocation["toolExecutionNotifications"].insert(0, _notification("warning", notice))
        if notice not in result.notices:
            result.notices.append(notice)
    run = {
        "tool": {"driver": {"name": "ghglint", "version": VERSION, "rules": list(rules.values())}},
        "invocations": [invocation],
        "columnKind": "unicodeCodePoints",
        "artifacts": [
            {"location": {"uri": uri}, "roles": ["analysisTarget"]}
            for uri in dict.fromkeys(_uri(file.path) for file in result.files)
        ],
        "results": [_result(found, places[found.rule], fingerprints[found]) for found in kept],
    }
    write_json({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, stream)


def _within_limit(findings: Sequence[Finding]) -> tuple[list[Finding], list[Finding]]:
    """The most severe findings that fit, in their own order, and the rest."""
    dropped = sorted(findings, key=lambda finding: -finding.severity.rank)[_MOST_RESULTS:]
    gone = set(dropped)
    return [finding for finding in findings if finding not in gone], dropped


def _what_was_dropped(dropped: Sequence[Finding]) -> str:
    levels = count_by_severity(dropped)
    counts = ", ".join(plural(count, level) for level, count in levels.items() if count)
    by_rule = Counter(finding.rule for finding in dropped).most_common()
    rules = ", ".join(f"{rule} {count:,}" for rule, count in by_rule)
    return (
        f"the SARIF holds the {_MOST_RESULTS:,} most severe findings, which is GitHub's limit. "
        f"Left out: {counts} ({rules}). --format json lists them all"
    )


def _fingerprints(findings: Iterable[Finding]) -> dict[Finding, str]:
    """A stable id for each finding: a hash of its subject, and its number among equal hashes.

    No line, figure or wording goes in, so it outlasts edits and releases, and no input can be
    guessed back from it.
    """
    seen: Counter[str] = Counter()
    fingerprints = {}
    for finding in findings:
        names = finding.element, [_FIGURE.sub("#", name) for name in finding.about or ()]
        about = Path(finding.path).as_posix(), finding.rule, finding.subpart, finding.unit, names
        digest = sha256(ascii(about).encode()).hexdigest()[:16]
        seen[digest] += 1
        fingerprints[finding] = f"{digest}:{seen[digest]}"
    return fingerprints


def _descriptor(rule: type[Rule]) -> Json:
    what, why = describe(rule)
    what, why = what or rule.name, " ".join(why.split())
    reference = f"Reference: {rule.reference}" if rule.reference else ""
    return {
        "id": rule.name,
        "shortDescription": _message(what),
        "fullDescription": _message(f"{what} {why}".strip()),
        "help": _message(what, why, reference, f"Examples: ghglint explain {rule.name}"),
        "defaultConfiguration": {"level": _LEVELS[rule.severity]},
        "properties": {"tags": [rule.name.partition(".")[0]], "reference": rule.reference},
    }


def _invocation(result: LintResult, places: dict[str, int]) -> Json:
    notifications = [_notification("error", message, path) for path, message in result.failures]
    notifications += [_notification("note", f"Not checked: {note}") for note in left_out(result)]
    notifications += [
        _notification("note", f"Not checked: {note}", file.path)
        for file in result.files
        for note in file.not_checked
    ]
    notifications += [_notification("note", sentence) for sentence in set_aside(result)]
    # Not as suppressed results, which a viewer that ignores `suppressions` would show as open.
    for acceptance in result.acceptances:
        found = acceptance.finding
        text = f"{found.rule} at line {found.line}, {why_accepted(acceptance)}"
        notifications.append(_notification("note", text, found.path))
    return {
        "executionSuccessful": not result.failures,
        "toolExecutionNotifications": notifications,
        "ruleConfigurationOverrides": [
            {"descriptor": {"id": name, "index": places[name]}, "configuration": {"enabled": False}}
            for name in result.switched_off
            if name in places
        ],
    }


def _notification(level: str, text: str, path: str | None = None) -> Json:
    locations = [] if path is None else [_location(path)]
    return {"level": level, "message": _message(text), "locations": locations}


def _result(finding: Finding, rule_index: int, fingerprint: str) -> Json:
    keys = ("check", "facility", "year", "subpart", "unit", "reported", "expected", "fixable")
    facts = {key: getattr(finding, key) for key in keys}
    related = [
        (step.label if step.amount is None else f"{figure(step.amount)}: {step.label}", step)
        for step in finding.steps
        if step.line
    ]
    return {
        "ruleId": finding.rule,
        "ruleIndex": rule_index,
        "level": _LEVELS[finding.severity],
        "message": _message(statement(finding), *evidence(finding)),
        "locations": [_location(finding.path, startLine=finding.line, startColumn=finding.column)],
        # The one key that GitHub reads.
        "partialFingerprints": {"primaryLocationLineHash": fingerprint},
        "relatedLocations": [
            {
                "id": number,
                **_location(step.path or finding.path, startLine=step.line),
                "message": _message(text),
            }
            for number, (text, step) in enumerate(related[:_MOST_RELATED], 1)
        ],
        "properties": {key: value for key, value in facts.items() if value is not None},
    }


def _location(path: str, **region: int | None) -> Json:
    physical: Json = {"artifactLocation": {"uri": _uri(path)}}
    if region:
        physical["region"] = region
    return {"physicalLocation": physical}


def _uri(path: str) -> str:
    place = Path(path)
    return place.as_uri() if place.is_absolute() else quote(os.fsencode(place.as_posix()))


def _message(*lines: str) -> Json:
    """A message, escaped: SARIF reads `{0}` as a placeholder and `[text](target)` as a link."""
    text = "\n".join(visible(line) for line in lines if line)
    return {"text": text.replace("{", "{{").replace("}", "}}").replace("](", r"]\x28")}
