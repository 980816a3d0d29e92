"""From the paths that a user gave to the files that are read."""

import io
import os
import stat
import sys
from collections import Counter
from collections.abc import Container, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from ..errors import reason
from .file_names import NOT_DATA, is_litter, may_hide_report
from .folders import walk
from .limits import MAX_BYTES, MIB, too_large
from .problems import DamagedMemberError, Problem, RefusalError
from .sniffing import GLANCE, HEAD, Sniff, opens_as_report, sniff

if TYPE_CHECKING:
    from .archives import Allowance, ZipEntry

STDIN = "-"

_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
# Naming a size spares each opening a question to the system.
_BUFFER = 4096


class Source(NamedTuple):
    """Where one document's bytes are."""

    path: str  # as shown to the user
    file: Path | None = None  # on disk; None for standard input or a pipe
    member: str | None = None  # its name inside the ZIP at `file`
    named: bool = True  # given by name, as opposed to met in a folder or a ZIP
    data: bytes | None = None  # read in place of the file
    archive_names: tuple[str, ...] | None = None  # every file in its ZIP
    entry: "ZipEntry | None" = None  # its place in its ZIP
    refusal: Sniff | None = None  # for a ZIP without members or an endless pipe, why not
    archive: str | None = None  # the path of its outermost ZIP, as shown

    def read(self, most: int | None = None) -> bytes:
        """Its bytes, or the first `most` of them."""
        if self.data is not None:
            return self.data[:most]
        if self.entry:
            return self.entry.read(self.entry.size + 1 if most is None else most)
        if self.file is None:
            return b""
        with self.file.open("rb", buffering=_BUFFER) as stream:
            return stream.read() if most is None else _read_up_to(stream, most)

    def size(self) -> int:
        if self.data is not None:
            return len(self.data)
        if self.entry:
            return self.entry.size
        return self.file.stat().st_size if self.file else 0


def _read_up_to(stream: BinaryIO, most: int) -> bytes:
    """`read(most)` sets that much memory aside at once, however little there is to read."""
    if most <= MIB:
        return stream.read(most)
    taken = io.BytesIO()
    while piece := stream.read(min(MIB, most - taken.tell())):
        taken.write(piece)
    return taken.getvalue()


class Failure(NamedTuple):
    """Something that kept ghglint from doing its job on one path."""

    path: str
    message: str


def unreadable(path: str, error: OSError) -> Failure:
    return Failure(path, f"cannot be read: {reason(error)}")


def out_of_memory(path: str) -> Failure:
    advice = "close other programs, or use a computer with more"
    return Failure(path, f"is too large for the memory that is free; {advice}")


def collect(paths: Iterable[str | os.PathLike[str]]) -> tuple[list[Source], list[Failure]]:
    """Expand folders and ZIPs, in a stable order, keeping each file once."""
    sources: dict[str, list[Source]] = {}
    failures: list[Failure] = []

    def fail(path: str, error: OSError) -> None:
        failures.append(unreadable(path, error))

    for path in dict.fromkeys(os.fspath(given) for given in paths):
        try:
            if path == STDIN:
                sources[STDIN] = _standard_input()
            elif not path or not Path(path).is_dir():
                sources[os.path.realpath(path)] = _named(path)
            else:
                for file, real in walk(path, fail):
                    if real not in sources:
                        sources[real] = _met(file, failures)
        except OSError as error:
            fail("<stdin>" if path == STDIN else path, error)
        except MemoryError:
            failures.append(out_of_memory("<stdin>" if path == STDIN else path))
    return [source for group in sources.values() for source in group], failures


def _standard_input() -> list[Source]:
    if sys.stdin is None:
        raise OSError("it is closed")
    return _streamed("<stdin>", _read_up_to(sys.stdin.buffer, MAX_BYTES + 1))


def _streamed(path: str, data: bytes) -> list[Source]:
    if excess := too_large(len(data)):
        return [Source(path, refusal=Sniff(sniff(data[:HEAD]).kind, excess))]
    source = Source(path, data=data)
    return _members(source, data) if data.startswith(_ZIP_STARTS) else [source]


def unzipped(source: Source) -> list[Source]:
    """A source in memory or, if it is a ZIP, its members. A workbook stays whole."""
    name, data = source.path.lower(), source.read()
    whole = name.endswith((".xml", ".xlsx", ".xlsm", ".ods"))
    zipped = name.endswith(".zip") or (not whole and data.startswith(_ZIP_STARTS))
    return _members(source, data) if zipped else [source]


def _met(file: Path, failures: list[Failure]) -> list[Source]:
    source = Source(str(file), file, named=False)
    try:
        return _members(source, file) if source.path.lower().endswith(".zip") else [source]
    except OSError:
        return [source]  # reading it will say why
    except MemoryError:
        failures.append(out_of_memory(source.path))
        return []


def _named(path: str) -> list[Source]:
    file = Path(path)
    try:
        mode = os.stat(path).st_mode  # noqa: PTH116 - to Path, "" is the working folder
    except (FileNotFoundError, NotADirectoryError):
        if members := _named_member(file):
            return members
        raise
    if not stat.S_ISREG(mode):  # a pipe can be read only once
        with file.open("rb") as stream:
            return _streamed(path, _read_up_to(stream, MAX_BYTES + 1))
    source, suffix = Source(path, file), file.suffix.lower()
    zipped = suffix == ".zip" or (suffix != ".xml" and source.read(4) in _ZIP_STARTS)
    return _members(source, file) if zipped else [source]


def _named_member(file: Path) -> list[Source]:
    """The member that a path such as `upload.zip/report.xml` names, as findings show it."""
    for archive in file.parents:
        if archive.suffix.lower() == ".zip" and archive.is_file():
            members = _members(Source(str(archive), archive), archive)
            return [source for source in members if _answers_to(source, file)]
    return []


def _answers_to(member: Source, path: Path) -> bool:
    """It is at or below that path, or is a ZIP on the way there that cannot be opened."""
    own = Path(member.path)
    return own.is_relative_to(path) or (bool(member.refusal) and path.is_relative_to(own))


def _members(whole: Source, archive: Path | bytes) -> list[Source]:
    """A source for each XML file in a ZIP; or the ZIP's own, which says why there are none."""
    from .archives import Allowance

    return _unpacked(whole, archive, Allowance())


def _unpacked(
    whole: Source, archive: "Path | bytes | ZipEntry", allowance: "Allowance"
) -> list[Source]:
    from .archives import entries

    try:
        listed = entries(archive)
        names = tuple(entry.name for entry in listed)
        siblings = {name.rpartition("/")[2] for name in names}
        workbook = "[Content_Types].xml" in names and "xl/workbook.xml" in names
        wanted = [] if workbook else [entry for entry in listed if _is_wanted(entry, siblings)]
        allowance.take(len(listed) if wanted else 0, wanted)
    except (RefusalError, DamagedMemberError) as error:
        return [whole._replace(refusal=Sniff("unknown", error.problem))]
    members = []
    paths: Counter[str] = Counter()
    for entry in wanted:
        parts = [part for part in entry.name.split("/") if part not in ("", ".", "..")]
        path = "/".join([whole.path, *parts])
        paths[path] += 1
        path += f" ({paths[path]})" if paths[path] > 1 else ""
        name = f"{whole.member}/{entry.name}" if whole.member else entry.name
        outermost = whole.archive or whole.path
        member = Source(path, whole.file, name, False, None, names, entry, archive=outermost)
        zipped = entry.name.lower().endswith(".zip")
        members += _unpacked(member, entry, allowance) if zipped else [member]
    if _may_be_eggrt(members):
        return members
    return [whole._replace(refusal=Sniff("foreign", _no_report(names)))] if whole.named else []


def _is_wanted(entry: "ZipEntry", siblings: Container[str]) -> bool:
    *folders, name = entry.name.split("/")
    if is_litter(name):
        return False
    if name.lower().endswith((".xml", ".zip")):
        return True
    if any(folder in NOT_DATA for folder in folders) or not may_hide_report(name, siblings):
        return False
    try:
        return opens_as_report(name, entry.read(GLANCE))
    except DamagedMemberError:
        return False  # nothing suggests that it is ours


def _may_be_eggrt(members: Iterable[Source]) -> bool:
    """One file that is not XML at all may be a report, unless it is among other programs' XML."""
    foreign = doubtful = 0
    for member in members:
        try:
            kind, problem = member.refusal or sniff(member.read(HEAD))
        except DamagedMemberError:
            return True
        if kind == "foreign":
            foreign += 1
        elif problem and problem.rule == "xml.not-xml":
            doubtful += 1
        else:
            return True
    return doubtful >= max(foreign, 1)


def _no_report(names: tuple[str, ...]) -> Problem:
    message = "the ZIP holds no e-GGRT report or inputs file"
    advice = "add the report to it, under a name that ends in .xml"
    if not names:
        message = "the ZIP is empty"
    elif "[Content_Types].xml" in names:
        message = "this is an Excel or Word document, not XML"
        advice = "give the XML file that is exported from it"
    return Problem("xml.archive", message, advice)
