"""One finding as text: its place, its source, its arithmetic and its help."""

from collections.abc import Iterator

from ...plugin.finding import Finding
from ..common.arithmetic import step_grid, step_texts
from ..common.gaps import gap_size
from ..common.layout import Block, Marked, Markup, Page, Paragraph, Whole
from ..common.statement import statement
from ..common.terminal import SEVERITY_STYLES, Line, plain
from .pastes import paste_lines


def heading(finding: Finding) -> Line:
    return [
        (Whole(f"{finding.path}:{finding.line}:{finding.column}:"), "bold"),
        " ",
        (finding.severity.value, SEVERITY_STYLES[finding.severity]),
        (Whole(f" {finding.rule}"), "bold"),
        *([Whole(f" [{finding.check}]")] if finding.check else []),
    ]


def finding_blocks(finding: Finding) -> Iterator[Block]:
    yield Paragraph(heading(finding), 2)
    yield [f"  {statement(finding)}"]
    if finding.excerpt:
        yield Marked(*finding.excerpt, SEVERITY_STYLES[finding.severity])
    if finding.steps:
        yield step_grid(finding)
    if size := gap_size(finding):
        yield Paragraph([("  gap: ", "bold"), size], len("  gap: "))
    if finding.help:
        yield Paragraph([("  help: ", "bold"), finding.help], len("  help: "))
    yield from _pastes(finding)
    yield []


def finding_lines(finding: Finding) -> Iterator[Line]:
    """A finding as unwrapped lines."""
    return Page().lines(finding_blocks(finding))


def evidence(finding: Finding) -> list[str]:
    """A finding's arithmetic, remedy and reference, for formats that give its place elsewhere."""
    lines = [f"{text}  {place}" for text, place in step_texts(finding)]
    if finding.help:
        lines.append(f"help: {finding.help}")
    lines += map(plain, Page().lines(_pastes(finding)))
    if finding.reference:
        lines.append(f"reference: {finding.reference}")
    return [plain([line]) for line in lines]


def _pastes(finding: Finding) -> Iterator[Block]:
    for kind, text in paste_lines(finding):
        if kind == "where":
            yield Paragraph([("  paste: ", "bold"), text], len("  paste: "))
        else:
            yield Markup(text, 0) if kind == "xml" else Paragraph([f"    - {text}"], len("    - "))
