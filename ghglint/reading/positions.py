"""True positions of elements in a file's text.

lxml gives no column, gives the last line of a start tag, and is wrong past line 65,535. So the
n-th start tag of the text is paired with the n-th element, and only once a position is asked for.
"""

import re
from array import array
from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from .node import Node
from .repair.draft import Draft
from .syntax import LINE_END, NOT_A_TAG, TAG_REST

# Few files need these three, so they are compiled on first use.
_OPENING = rf"(?s){NOT_A_TAG}|(<)[^/!]"
_CLOSING = rf"(?s){NOT_A_TAG}|(</[^>]*>)"
_MAY_HIDE_TAGS = r"<(?:!\[|!--(?![^<]*?-->)|\?(?![^<]*?\?>))"
_START_TAG = re.compile(TAG_REST)
# Most files need no more than these, which are several times quicker for starting with a literal.
_PLAIN_OPENING = re.compile("<[^/!?]")
_PLAIN_LINE_END = re.compile("\n")
# For so few places, counting line ends is quicker than listing them.
_FEW = 4


class Span(NamedTuple):
    """Offsets of an element: `<a>` runs from start to content, `</a>` from close to end."""

    start: int
    content: int
    close: int
    end: int


class Positions:
    """Finds elements and lines in the text of a file.

    If the text needed repairs, tags are found in the repaired `draft` and traced back.
    """

    def __init__(self, text: str, draft: Draft | None = None) -> None:
        self.text = text
        self._draft = draft or Draft(text)

    @cached_property
    def _starts(self) -> "array[int]":
        text = self._draft.text
        # One character is found far sooner than a pattern. The declaration has two "?".
        has_marks = "!" in text or text.rfind("?") > text.find("<", 1)
        if has_marks and re.search(_MAY_HIDE_TAGS, text):
            return array("L", (tag.start() for tag in re.finditer(_OPENING, text) if tag.lastindex))
        return array("L", map(re.Match.start, _PLAIN_OPENING.finditer(text)))

    @cached_property
    def _lines(self) -> "array[int]":
        ends = LINE_END if "\r" in self.text else _PLAIN_LINE_END
        return array("L", chain([0], map(re.Match.end, ends.finditer(self.text))))

    def start(self, node: Node) -> int:
        return self._draft.start_of(self._starts[node.index])

    def lines_of(self, indexes: Sequence[int]) -> list[int]:
        """The line on which the element with each `Node.index` starts."""
        starts = [self._draft.start_of(self._starts[index]) for index in indexes]
        if len(starts) > _FEW or "\r" in self.text:
            return [bisect_right(self._lines, start) for start in starts]
        return [self.text.count("\n", 0, start) + 1 for start in starts]

    def span(self, node: Node) -> Span:
        start, content, close, end = self._span(node)
        draft = self._draft
        close = draft.start_of(close) if close < end else draft.end_of(end)
        return Span(draft.start_of(start), draft.end_of(content), close, draft.end_of(end))

    def _span(self, node: Node) -> Span:
        text, start = self._draft.text, self._starts[node.index]
        tag = _START_TAG.match(text, start)
        content = tag.end() if tag else start
        if text[content - 2] == "/":
            return Span(start, content, content, content)
        after = self._span(node.children[-1]).end if node.children else content
        close = text.index("<", after)
        if text[close + 1] != "/":
            close = next(
                m for m in re.compile(_CLOSING).finditer(text, close) if m.lastindex
            ).start()
        return Span(start, content, close, text.index(">", close) + 1)

    def line_and_column(self, offset: int) -> tuple[int, int]:
        """Both count from 1; the column counts characters."""
        line = bisect_right(self._lines, offset)
        return line, offset - self._lines[line - 1] + 1

    def sheet_and_cell(self, node: Node) -> tuple[str, str] | None:
        """In a workbook, the name of its sheet, and its cell or row in words."""
        return None

    def bounds_around(self, offset: int) -> tuple[int, int]:
        """The `line_bounds` of the line that an offset is in."""
        return self.line_bounds(bisect_right(self._lines, offset))

    def line_bounds(self, line: int) -> tuple[int, int]:
        """The offsets at which a line starts and ends, with its line break."""
        lines = self._lines
        return lines[line - 1], lines[line] if line < len(lines) else len(self.text)
