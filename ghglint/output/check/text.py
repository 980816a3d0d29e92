"""The default format: each finding in full, and then the summary."""

from typing import TextIO

from ...engine.run.result import LintResult
from ..common.layout import write_text
from ..common.summary import summary_lines


def write(result: LintResult, stream: TextIO) -> None:
    if result.findings:
        from .finding_text import finding_blocks  # a clean file never needs it

        write_text((block for each in result.findings for block in finding_blocks(each)), stream)
    write_text(summary_lines(result), stream)
