"""Where a command's output goes. Every file that a command saves passes the one guard here."""

from __future__ import annotations

import io
import os
import re
import stat
import sys
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from ..errors import GhglintError, reason
from .common import print_notice

Paths = Iterable[str | Path | None]

_CALLED = {
    **dict.fromkeys(("text", "concise", "github"), "plain text"),
    "html": "a web page",
    "json": "JSON",
    "sarif": "SARIF",
    "csv": "CSV",
    "xlsx": "a workbook",
    "junit": "JUnit XML",
    "markdown": "Markdown",
    "patch": "a patch",
}
_OTHER_WORKBOOK = ("xls",)  # which no command writes
#: The formats that each ending promises, the best first.
_PROMISED = {
    **dict.fromkeys((".html", ".htm"), ("html",)),
    **dict.fromkeys((".xlsm", ".xls", ".ods"), _OTHER_WORKBOOK),
    ".xlsx": ("xlsx",),
    **dict.fromkeys((".pdf", ".doc", ".docx", ".zip"), ()),
    ".json": ("json", "sarif"),
    ".sarif": ("sarif",),
    ".csv": ("csv",),
    ".xml": ("junit",),
}


def guard(
    path: Path | None, read: Paths = (), *, option: str = "--output", blank_worksheet: bool = False
) -> None:
    """Refuse a path that cannot be written, is one of those `read`, or holds the user's work.

    Call it before any work is done. `blank_worksheet` allows one of those to be replaced.
    """
    if path is None or str(path) == "-":
        return
    try:
        status = _status(path)
        if status and stat.S_ISDIR(status.st_mode):
            raise GhglintError(f"{path}: cannot be written: it is a folder")
        if status and not stat.S_ISREG(status.st_mode):
            return
        held = None
        if status and status.st_size:
            from .protected import BLANK_WORKSHEET, protected_content

            held = protected_content(path)
            held = None if blank_worksheet and held == BLANK_WORKSHEET else held
        if not held and any(same_file(path, other) for other in read if other):
            held = "a file that this run uses"
        if held:
            even = ", which even --force does not allow" if blank_worksheet else ""
            raise GhglintError(f"{path}: {option} would overwrite {held}{even}; give another name")
        if not path.parent.is_dir():
            raise GhglintError(f"{path}: cannot be written: its folder does not exist")
    except OSError as error:
        raise GhglintError(f"{path}: cannot be written: {reason(error)}") from None


@contextmanager
def destination(
    path: Path | None, read: Paths = (), *, blank_worksheet: bool = False
) -> Iterator[TextIO]:
    """Standard output, or the file of `--output`, which is written only once all of it is ready.

    Bytes go to the stream's `buffer`.
    """
    if path is None or str(path) == "-":
        if sys.stdout is None:
            raise GhglintError("cannot write the output: standard output is closed")
        try:
            yield sys.stdout
            sys.stdout.flush()
        except OSError as error:
            # Python would otherwise complain once more, when it flushes at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if not isinstance(error, BrokenPipeError):
                raise GhglintError(f"cannot write the output: {reason(error)}") from None
        return
    data = io.BytesIO()
    with io.TextIOWrapper(data, "utf-8", "backslashreplace", newline="") as stream:
        yield stream
        stream.flush()
        guard(path, read, blank_worksheet=blank_worksheet)
        save(path, data.getvalue())


def save(path: Path, data: bytes) -> None:
    """Write to a path that `guard` has passed. On failure the old content is kept."""
    from ..atomic import replace_file

    try:
        status = _status(path)
        if status is None:
            replace_file(path, data, expected=None)
        elif not stat.S_ISREG(status.st_mode) or _names_a_descriptor(path):
            with path.open("ab") as stream:
                stream.write(data)
        elif _can_be_swapped(path, status):
            replace_file(path, data, expected=path.read_bytes())
        else:
            _overwrite(path, data)
    except (OSError, GhglintError) as error:
        why = reason(error) if isinstance(error, OSError) else error
        raise GhglintError(f"{path}: cannot be written: {why}") from None


def warn_of_wrong_ending(
    path: Path | None, format_name: str, formats: Collection[str] = ()
) -> None:
    """Print a notice if a file's ending suggests another format, perhaps one of `formats`."""
    suffix = path.suffix.lower() if path else ""
    if format_name in (promised := _PROMISED.get(suffix, (format_name,))):
        return
    nearest = ("xlsx", "csv") if promised in (("xlsx",), _OTHER_WORKBOOK) else promised or ("html",)
    better = next((name for name in nearest if name in formats), None)
    if better in promised:
        advice = f"add --format {better}"
    elif better and better != format_name:
        advice = f"use --format {better} and a name that ends in .{better}"
    else:
        ending = {"plain text": "txt", "JUnit XML": "xml", "Markdown": "md"}
        advice = f"give it a name that ends in .{ending.get(_CALLED[format_name], format_name)}"
    message = f"{path}: holds {_CALLED[format_name]}, though its name ends in {suffix}; {advice}"
    print_notice(message)


def same_file(one: str | Path, other: str | Path) -> bool:
    """Whether two paths name one file, through links, or before it exists."""
    try:
        return Path(one).samefile(other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)


def _status(path: Path) -> os.stat_result | None:
    try:
        return path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return None


def _names_a_descriptor(path: Path) -> bool:
    """Whether it is a path such as /dev/stdout, which the shell may have opened on a file."""
    return bool(re.match(r"/dev/(?:std|fd/)|/proc/\w+/fd/", path.as_posix()))


def _can_be_swapped(path: Path, status: os.stat_result) -> bool:
    """Whether a rename can replace it: not in a read-only folder, nor if it is a mount point."""
    folder = path.resolve().parent
    return os.access(folder, os.W_OK) and folder.stat().st_dev == status.st_dev


def _overwrite(path: Path, data: bytes) -> None:
    """Overwrite a file in place, and restore its content if that fails."""

    def put(content: bytes) -> None:
        with path.open("r+b") as stream:
            stream.write(content)
            stream.truncate()

    old = path.read_bytes()
    try:
        put(data)
    except BaseException:
        with suppress(OSError):
            put(old)
        raise
