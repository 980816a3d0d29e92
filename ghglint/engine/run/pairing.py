"""Groups sources into jobs: each report with its inputs file and its worksheet.

Files pair by facility id and year. The nearer of two candidates is preferred, and between two that
are equally near there is no guess.
"""

import os
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import Path

from ...model.worksheet import worksheet_type
from ...reading.identity import peek
from ...reading.sources import Failure, Source, collect
from ..config.settings import Settings
from .job import Job
from .neighbours import Neighbours, mentions

_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
_OTHER_KIND = {"report": "inputs", "inputs": "report"}
_CLAIMS_IVT = (
    b"FuelInputsId>",
    b"IvtDetails>",
    b"CarbonBalanceInputOutput>",
    rb"UseIvtIndicator>\s*Y",
)


class _File:
    """A source while it is being paired."""

    def __init__(self, source: Source, *, given: bool = False) -> None:
        self.source = source
        self.given = given  # with --inputs
        self.glance = peek(source)
        self.kind, facility, year = self.glance
        self.identity = (facility, year) if facility and year else None
        self.company = [self]  # the files of its job
        self.partner: Source | None = None
        self.worksheet: Source | None = None
        self.rivals: Sequence[str] = ()

    @property
    def is_free(self) -> bool:
        settled = len(self.company) > 1 or self.partner or self.rivals
        return self.kind in _OTHER_KIND and not settled


def plan(sources: Sequence[Source], settings: Settings) -> list[Job]:
    """The jobs of a run, in the order of their first sources."""
    given, failures = collect(settings.inputs)
    places = {_real(source) for source in given}
    worksheets = [source for source in given if _is_worksheet(source, given=True)]
    files = []
    for source in sources:
        if not (places and _real(source) in places):
            if source.named and not settings.skip_foreign and _is_worksheet(source):
                worksheets.append(source)
            else:
                files.append(_File(source))
    files += [_File(source, given=True) for source in given if source not in worksheets]
    failures += [
        Failure(file.source.path, "--inputs takes an inputs file or a worksheet; this is a report")
        for file in files
        if file.given and file.source.named and file.kind == "report"
    ]

    _pair_given(files)
    _pair_within(files, _folder)
    _pair_within(files, _container)
    _pair_named_together(files, settings)
    _pair_beside(files, settings)
    _pair_within(files, lambda _: None)
    if worksheets:
        failures += _attach(worksheets, [file for file in files if file.kind == "report"])

    order = {file: place for place, file in enumerate(files)}
    jobs = [
        _job(file.company) for file in files if file is min(file.company, key=order.__getitem__)
    ]
    return [*jobs, Job((), failures=tuple(failures))] if failures else jobs


def _job(files: Sequence[_File]) -> Job:
    return Job(
        tuple(file.source for file in files),
        tuple(file.partner for file in files if file.partner),
        next((file.worksheet for file in files if file.worksheet), None),
        tuple(path for file in files for path in file.rivals),
        identity=files[0].glance,
    )


def _join(files: Sequence[_File]) -> None:
    company = sorted(files, key=lambda file: file.kind != "report")
    for file in files:
        file.company = company


def _groups(files: Iterable[_File], place: Callable[[Source], Hashable]) -> list[list[_File]]:
    """The unpaired files of each facility, year and place, where both kinds are among them."""
    free = [file for file in files if file.identity and file.is_free]
    wanted = {file.identity for file in free if file.kind == "inputs"}
    groups: dict[Hashable, list[_File]] = defaultdict(list)
    for file in free:
        if file.identity in wanted:
            groups[file.identity, place(file.source)].append(file)
    return [group for group in groups.values() if len({file.kind for file in group}) == 2]


def _pair_within(files: Iterable[_File], place: Callable[[Source], Hashable]) -> None:
    for group in _groups(files, place):
        if len(group) == 2:
            _join(group)
            continue
        # A few names show what is wrong, and keep a thousand copies from a million mentions.
        paths = {
            kind: [file.source.path for file in group if file.kind == kind][:4]
            for kind in _OTHER_KIND
        }
        for file in group:
            rivals = [*paths[_OTHER_KIND[file.kind]], *paths[file.kind]]
            file.rivals = [path for path in rivals if path != file.source.path]


def _pair_given(files: Sequence[_File]) -> None:
    """`--inputs` outranks any other candidate, and serves every report of its facility and year."""
    given = [file for file in files if file.given and file.kind == "inputs"]
    reports = [file for file in files if file.kind == "report"]
    if not given:
        return
    for group in _groups([*reports, *given], lambda _: None):
        if sum(file.kind == "inputs" for file in group) == 1:
            _join(group)
    if len(given) == len(reports) == 1:
        _join([*reports, *given])


def _pair_named_together(files: Sequence[_File], settings: Settings) -> None:
    """Two files named by hand are meant as a pair, and a rule reports it if they are none."""
    # The hook passes whichever files were changed, which need not belong together.
    both = len(files) == 2 and {file.kind for file in files} == set(_OTHER_KIND)
    if both and not settings.skip_foreign and all(f.source.named and f.is_free for f in files):
        _join(files)


def _pair_beside(files: Sequence[_File], settings: Settings) -> None:
    """Look on disk for the partners of named files; a folder that was walked holds no more."""
    if any(file.given and file.kind == "unknown" for file in files):
        return  # the partner was named, and is malformed
    seekers = [
        file
        for file in files
        if file.identity and file.is_free and (file.source.named or file.source.member)
    ]
    neighbours = Neighbours([file.source for file in files], settings)
    claimed: dict[str, list[_File]] = defaultdict(list)
    for file in seekers:
        if file.source.file and (file.kind == "inputs" or mentions(file.source, *_CLAIMS_IVT)):
            assert file.identity is not None
            found = neighbours.of(file.source, _OTHER_KIND[file.kind], *file.identity)
            if len(found) == 1:
                file.partner = found[0]
                claimed[found[0].path].append(file)
            else:
                file.rivals = [source.path for source in found]
    for path, claimants in claimed.items():
        if len(claimants) == 1:
            continue
        for file in claimants:
            others = [other.source.path for other in claimants[:4] if other is not file]
            file.partner, file.rivals = None, [path, *others]


def _attach(worksheets: Sequence[Source], reports: Sequence[_File]) -> list[Failure]:
    """Give each worksheet to its report, and say why any is left over."""
    from ...reading.published_tables import WHERE_THE_XML_IS, published_table

    failures = []
    for source in worksheets:
        if (table := published_table(source)) and not _has_rows(source):
            failures.append(Failure(source.path, f"{table}; {WHERE_THE_XML_IS}"))
            continue
        fitting = reports if len(reports) < 2 else _fitting(source, reports)
        if len(fitting) != 1:
            count = f"{len(fitting)} of the reports" if fitting else "no report that was given"
            help = "give it with the one report that it is for"
            failures.append(Failure(source.path, f"this worksheet fits {count}; {help}"))
        elif taken := next(filter(None, (file.worksheet for file in fitting[0].company)), None):
            message = f"{fitting[0].source.path} already has the worksheet {taken.path}"
            failures.append(Failure(source.path, f"{message}; put all rows in one"))
        elif sum(file.kind == "report" for file in fitting[0].company) > 1:
            failures.append(Failure(source.path, "give this worksheet with one report only"))
        else:
            fitting[0].worksheet = source
    return failures


def _has_rows(source: Source) -> bool:
    """A worksheet may have a table of EPA's beside its own."""
    try:
        return bool(worksheet_type().read(source).root.children)
    except (OSError, MemoryError):
        return False


def _fitting(source: Source, reports: Sequence[_File]) -> list[_File]:
    try:
        worksheet = worksheet_type().read(source)
    except (OSError, MemoryError):
        return list(reports[:1])  # its job will say why it cannot be read
    return [
        report
        for report in reports
        if report.identity
        and worksheet.facility in (None, report.identity[0])
        and worksheet.year in (None, report.identity[1])
        and mentions(report.source, rb"SubPart%b[\s>]" % worksheet.letter.encode())
    ]


def _is_worksheet(source: Source, *, given: bool = False) -> bool:
    name = source.path.lower()
    if name.endswith(_TABLE_SUFFIXES):
        return True
    unclear = given and source.named and not name.endswith((".xml", ".zip"))
    return unclear and not mentions(source, rb"\A.{0,4}?\s*<")


def _real(source: Source) -> Hashable:
    return (os.path.realpath(source.file), source.member) if source.file else source.path


def _folder(source: Source) -> Hashable:
    if source.member is not None:
        return _container(source), Path(source.member).parent
    return _container(source)


def _container(source: Source) -> Hashable:
    """The ZIP that holds a source, or else its folder."""
    if source.member is not None:
        return source.file or source.archive
    if source.file is None:  # its path is only a label; standard input is in the working folder
        return source.path.rpartition("/")[0] or os.path.realpath(os.curdir)
    return os.path.realpath(source.file.parent)
