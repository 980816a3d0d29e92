"""The default format: the facility's change first, then what drove it, then what looks wrong."""

from collections.abc import Iterator
from typing import TextIO

from ...engine.diffing.result import DiffResult
from ..check.finding_text import finding_blocks
from ..common.grid import Grid
from ..common.layout import Block, write_text
from ..common.terminal import SEVERITY_STYLES, verdict_style
from . import wording
from .tables import DisplayTable, all_tables, left_out

_KIND_STYLES = {"added": "blue", "removed": "red", "renamed": "cyan"}


def write(result: DiffResult, stream: TextIO, everything: bool) -> None:
    write_text(_blocks(result, everything), stream)


def _blocks(result: DiffResult, everything: bool) -> Iterator[Block]:
    yield [(wording.title(result), "bold")]
    if caution := wording.caution(result):
        yield [(caution, SEVERITY_STYLES["error"])]
        yield [f"{wording.SEE_CHECK}."]
    yield [(wording.headline(result), "bold")]
    yield from ([aside] for aside in wording.asides(result))
    for table in all_tables(result, everything):
        yield []
        yield from table_blocks(table)
    yield []
    for finding in result.findings:
        yield from finding_blocks(finding)
    yield [
        (wording.verdict(result), verdict_style(wording.severity_counts(result))),
        f" {left_out(result, everything)}",
    ]
    if notes := wording.not_checked(result):
        yield [("Not checked:", "bold")]
        yield from ([f"  - {note}"] for note in notes)


def table_blocks(table: DisplayTable) -> Iterator[Block]:
    strong = set(table.strong)
    rows = [
        [(cell, "bold" if place in strong else _KIND_STYLES.get(cell, "")) for cell in row]
        for place, row in enumerate(table.rows)
    ]
    yield [(table.title, "bold")]
    yield Grid(rows, [(cell, "dim") for cell in table.header], table.numeric, keys=table.keys)
    if table.note:
        yield [(f"  {table.note}", "dim")]
