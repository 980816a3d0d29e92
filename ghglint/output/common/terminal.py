"""Writes escaped lines: in colour on a terminal, and plain anywhere else."""

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import TextIO
from unicodedata import category, east_asian_width

from .escaping import escaped_line, spelled_out, without_log_commands

Segment = str | tuple[str, str]  # text, or text and a rich style
Line = Sequence[Segment]

SEVERITY_STYLES = {"error": "bold red", "warning": "bold yellow", "info": "bold cyan"}


def parts_of(segment: Segment) -> tuple[str, str]:
    """Its text and its style."""
    return (segment, "") if isinstance(segment, str) else segment


def visible(text: str) -> str:
    """Spell out control and invisible characters, so that a file cannot steer a terminal."""
    return without_log_commands(spelled_out(text), r"\x23")


def columns(text: str) -> int:
    """How many columns of a terminal some visible text takes."""
    if text.isascii():
        return len(text)
    return sum(
        0 if category(c) in ("Mn", "Me") else 2 if east_asian_width(c) in ("W", "F") else 1
        for c in text
    )


def encodable(text: str, stream: TextIO) -> str:
    """The text, with an escape for each character that the stream cannot encode."""
    if text.isascii():
        return text
    encoding = stream.encoding or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)


def verdict_style(counts: Mapping[str, int], otherwise: str = "bold") -> str:
    """The style of the gravest severity that has findings."""
    return next((style for level, style in SEVERITY_STYLES.items() if counts[level]), otherwise)


def wants_colour(stream: TextIO) -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    # A CI service may force colour for its log; that is no wish for it in the file of --output.
    if os.environ.get("FORCE_COLOR", "") not in ("", "0") and stream in (sys.stdout, sys.stderr):
        return True
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def plain(line: Line) -> str:
    """A line as escaped text, without its styles."""
    text = "".join(part if isinstance(part, str) else part[0] for part in line)
    return escaped_line(text).rstrip()


def write_lines(lines: Iterable[Line], stream: TextIO) -> None:
    if wants_colour(stream):
        _write_in_colour(lines, stream)
    else:
        stream.writelines(encodable(plain(line), stream) + "\n" for line in lines)


def _write_in_colour(lines: Iterable[Line], stream: TextIO) -> None:
    from rich.console import Console
    from rich.text import Text

    console = Console(
        file=stream,
        force_terminal=True,
        color_system="standard",
        no_color=False,
        soft_wrap=True,
        # On Windows, rich takes a pipe for an old console, and would send it no colour.
        legacy_windows=None if stream.isatty() else False,
    )
    # Left to itself, rich answers a closed pipe by exiting with 1, which here means "findings".
    console.on_broken_pipe = _raise_broken_pipe  # type: ignore[method-assign]
    for line in lines:
        # A Text, unlike a str, is searched for neither [markup] nor :emoji: codes.
        styled = Text()
        for text, style in map(parts_of, line):
            styled.append(encodable(visible(text), stream), style)
        styled.rstrip()
        escaped = escaped_line(styled.plain)
        console.print(styled if escaped == styled.plain else Text(escaped))


def _raise_broken_pipe() -> None:
    raise BrokenPipeError
