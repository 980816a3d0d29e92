"""GitHub Actions workflow commands, which annotate the lines of a pull request."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TextIO

from ...engine.run.result import LintResult
from ..common.statement import statement
from ..common.summary import summary_lines
from ..common.terminal import encodable, plain, visible
from .finding_text import evidence, heading

_COMMANDS = {"error": "error", "warning": "warning", "info": "notice"}
_IN_PROPERTY = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C"})


def write(result: LintResult, stream: TextIO) -> None:
    def command(name: str, lines: Iterable[str], **properties: object) -> None:
        stream.write(encodable(_command(name, lines, properties), stream) + "\n")

    for finding in result.findings:
        # The log shows only the message, so that repeats the place.
        first = plain([*heading(finding), f" {statement(finding)}"])
        command(
            _COMMANDS[finding.severity],
            [first, *evidence(finding)],
            title=f"ghglint {finding.rule}",
            file=_in_repository(finding.path),
            line=finding.line,
            col=finding.column,
        )
    for failure in result.failures:
        message = plain([f"{failure.path}: {failure.message}"])
        command("error", [message], title="ghglint could not do its job")
    command("notice", map(plain, summary_lines(result)), title="ghglint")


def _command(name: str, lines: Iterable[str], properties: dict[str, object]) -> str:
    listed = ",".join(
        f"{key}={visible(str(value)).translate(_IN_PROPERTY)}" for key, value in properties.items()
    )
    return f"::{name} {listed}::" + "%0A".join(line.replace("%", "%25") for line in lines)


def _in_repository(path: str) -> str:
    """GitHub wants a path from the top of the checkout, whatever the step's working folder."""
    workspace = os.environ.get("GITHUB_WORKSPACE")
    if workspace:
        whole, top = Path(os.path.realpath(path)), os.path.realpath(workspace)
        if whole.is_relative_to(top):
            return whole.relative_to(top).as_posix()
    return Path(path).as_posix()
