"""Gives findings their file, line, unit and source excerpt."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...advice import Advice, Option
from ...model.faults import Step
from ...model.filing import Filing
from ...model.report import Report
from ...model.subpart import letter_of
from ...model.units import owner_name
from ...plugin.finding import Excerpt, Finding, Removal
from ...reading.document import Document
from ...reading.node import Node
from ..rules.calling import RuleResults
from ..run.result import LintResult
from .element_paths import element_of

_DIGITS = re.compile(r"\d[\d.,]*")  # a stray figure in a name may be an input
_CONTEXT = 60  # characters kept on each side of the mark, for a file that is one long line


class Placer:
    """Places findings within the documents that were checked together."""

    def __init__(self, documents: Iterable[Document], filings: Iterable[Filing]) -> None:
        self._by_path = {document.path: document for document in documents}
        self._by_root = {filing.root: filing for filing in filings}
        self._labels: dict[Node, str] = {}
        self._owners: dict[Node, str | None] = {}
        for filing in self._by_root.values():
            self._owners |= filing.unit_names() if isinstance(filing, Report) else {}

    def _filing(self, node: Node) -> Filing | None:
        while node.parent:
            node = node.parent
        return self._by_root.get(node)

    def attribute(self, finding: Finding, path: str) -> None:
        """Say whose finding it is. `path` serves for one that stands on no element."""
        finding.path = path
        node = finding.node
        filing = self._filing(node) if node else None
        if node and filing:
            finding.path, finding.facility, finding.year = filing.path, filing.facility, filing.year
            finding.subpart = finding.subpart or letter_of(node)
            finding.unit = finding.unit or owner_name(node, self._owners)

    def quote(self, error: Exception) -> str:
        """What may be shown of an exception's words, which may quote anything."""
        return str(error)

    def redact(self, results: RuleResults, *, saw_inputs: bool = False) -> None:
        """Take out of what rules said all that may not be shown: here, nothing."""

    def close(self, result: LintResult) -> None:
        """The same for what a result holds besides its findings."""

    def locate(self, findings: Iterable[Finding]) -> None:
        """Fill in the positions, and let go of the parsed files."""
        for finding in findings:
            cell = self._cell(finding)
            self._locate(finding)
            finding.message += cell

    def _cell(self, finding: Finding) -> str:
        """Where it stands in a workbook, if it does."""
        node, document = finding.node, self._by_path.get(finding.path)
        if not (node and document and self._filing(node)):
            return ""
        place = document.positions.sheet_and_cell(node)
        return f" (sheet {self._sheet_name(place[0])!r}, {place[1]})" if place else ""

    def _locate(self, finding: Finding) -> None:
        node = finding.node
        document = self._by_path.get(finding.path)
        if document:
            start = first = finding.offset
            last = first + 1
            if node and self._filing(node):
                start, first, last = _marked(document, node)
            finding.line, finding.column = document.positions.line_and_column(start)
            finding.excerpt = _excerpt(document, first, last)
        finding.element = _DIGITS.sub("#", element_of(node, self._labels)) if node else None
        finding.steps = [self._step(step) for step in finding.steps]
        finding.remove = [self._removal(removal) for removal in finding.remove]
        if finding.option:
            finding.help = Advice(
                finding.help or "look into it", finding.option, _explained(finding)
            )
        finding.node = finding.fix = None
        finding.causes = finding.lacks = finding._echoes = ()

    def _sheet_name(self, name: str) -> str:
        return name

    def _place(self, node: Node | None) -> tuple[str, int, int] | None:
        """An element's file, line and column."""
        if not (node and (filing := self._filing(node))):
            return None
        positions = filing.document.positions
        return filing.path, *positions.line_and_column(positions.start(node))

    def _step(self, step: Step) -> Step:
        place = self._place(step.node)
        return (
            Step(step.label, step.amount, None, *place[:2]) if place else step._replace(node=None)
        )

    def _removal(self, removal: Removal) -> Removal:
        _, line, column = self._place(removal.node) or ("", 0, 0)
        return removal._replace(node=None, line=line, column=column)


def _explained(finding: Finding) -> str:
    """The element that `Option.EXPLAIN` is about."""
    if finding.option is not Option.EXPLAIN:
        return ""
    name = finding.about[0] if finding.about else ""
    return name if name.isidentifier() or finding.node is None else finding.node.name


def _marked(document: Document, node: Node) -> tuple[int, int, int]:
    """Where an element starts, and the part to underline: its value, or else its name."""
    start = document.positions.start(node)
    if document.kind not in ("report", "inputs"):
        cell = document.positions.span(node)  # a worksheet has no tags
        return start, cell.content, cell.close
    if node.text and not node.children:
        span = document.positions.span(node)
        content = document.text[span.content : span.close]
        first = span.content + len(content) - len(content.lstrip(" \t\r\n"))
        return start, first, span.content + len(content.rstrip(" \t\r\n"))
    return start, start + 1, document.text.find(node.name, start) + len(node.name)


def _excerpt(document: Document, first: int, last: int) -> Excerpt | None:
    line, _ = document.positions.line_and_column(first)
    begin, end = document.positions.bounds_around(first)
    left = max(begin, first - _CONTEXT)
    last = min(last, end, first + 2 * _CONTEXT)
    right = min(end, last + _CONTEXT)
    before = document.text[left:first].lstrip()
    if left > begin and document.text[max(begin, left - _CONTEXT) : left].strip():
        before = "..." + before
    marked = document.text[first:last].rstrip("\r\n")
    after = document.text[last:right].rstrip() + ("..." if right < end - 2 else "")
    text = before + marked + after
    return Excerpt(line, text, len(before), len(before) + len(marked)) if text else None
