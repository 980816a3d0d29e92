"""JUnit XML: a suite for each file, and in it a case for each finding and each gap."""

from collections import Counter
from typing import TextIO

from lxml import etree

from ...engine.run.result import Acceptance, LintResult
from ...model.faults import Severity
from ...plugin.finding import Finding
from ..common.escaping import ascii_markup, spelled_out
from ..common.evidence import tested, untested_lines
from ..common.statement import statement
from ..common.summary import findings_by_path, left_out, set_aside, why_accepted
from ..common.terminal import plain
from .finding_text import finding_lines

_COUNTED = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


class _Suite:
    def __init__(self, root: etree._Element, name: str) -> None:
        self._name = name
        self._element = _add(root, "testsuite", name=name)
        self._seen = Counter[str]()

    def case(self, name: str, **attributes: str) -> etree._Element:
        # CI services show only one of the cases that share a name.
        self._seen[name] += 1
        if self._seen[name] > 1:
            name += f" ({self._seen[name]})"
        return _add(self._element, "testcase", classname=self._name, name=name, **attributes)

    def skip(self, note: str) -> None:
        _add(self.case(f"not checked: {note}"), "skipped", message=note)

    def excuse(self, acceptance: Acceptance) -> None:
        _add(self._case_of(acceptance.finding), "skipped", message=why_accepted(acceptance))

    def _case_of(self, finding: Finding) -> etree._Element:
        check = f" [{finding.check}]" if finding.check else ""
        name = f"{finding.rule}{check} at line {finding.line}"
        return self.case(name, file=finding.path, line=str(finding.line))

    def report(self, finding: Finding) -> None:
        case = self._case_of(finding)
        if finding.severity is Severity.INFO:
            body = _add(case, "system-out")
        else:
            body = _add(case, "failure", type=finding.severity.value, message=statement(finding))
        body.text = "\n".join(map(plain, finding_lines(finding)))


def write(result: LintResult, stream: TextIO) -> None:
    root = etree.Element("testsuites", name="ghglint")
    by_path = findings_by_path(result)
    failed = {failure.path for failure in result.failures}
    files = {file.path: file for file in result.files}
    suites = {path: _Suite(root, path) for path in by_path}
    for path, findings in by_path.items():
        for finding in findings:
            suites[path].report(finding)
        if not findings and path not in failed:
            own = [files[path]]
            lines = [*tested(own), *(f"untested: {line}" for line in untested_lines(own))]
            body = _add(suites[path].case("no findings", file=path), "system-out")
            body.text = "\n".join(map(spelled_out, lines))
    for acceptance in result.acceptances:
        suites[acceptance.finding.path].excuse(acceptance)
    for file in result.files:
        for note in file.not_checked:
            suites[file.path].skip(note)
    for path, message in result.failures:
        if path not in suites:
            suites[path] = _Suite(root, path)
        _add(suites[path].case("ghglint could not do its job"), "error", message=message)
    _add_run(root, result)

    for element in (root, *root):
        for attribute, tag in _COUNTED.items():
            element.set(attribute, str(sum(1 for _ in element.iter(tag))))
    stream.write('<?xml version="1.0" encoding="UTF-8"?>\n')
    stream.write(ascii_markup(etree.tostring(root, encoding="unicode", pretty_print=True)))


def _add_run(root: etree._Element, result: LintResult) -> None:
    """Add a suite for the notes on the whole run, so that the report is never empty."""
    notes = left_out(result) + ([] if result.files else ["no e-GGRT file was found"])
    sentences = set_aside(result)
    if notes or sentences:
        suite = _Suite(root, "ghglint")
        for note in notes:
            suite.skip(note)
        for sentence in sentences:
            suite.case(sentence)


def _add(parent: etree._Element, tag: str, **attributes: str) -> etree._Element:
    return etree.SubElement(parent, tag, {k: spelled_out(text) for k, text in attributes.items()})
