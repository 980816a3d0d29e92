"""One line for each finding."""

from typing import TextIO

from ...engine.run.result import LintResult
from ..common.statement import statement
from ..common.summary import summary_lines
from ..common.terminal import write_lines
from .finding_text import heading


def write(result: LintResult, stream: TextIO) -> None:
    write_lines(([*heading(f), f" {statement(f)}"] for f in result.findings), stream)
    write_lines(summary_lines(result), stream)
