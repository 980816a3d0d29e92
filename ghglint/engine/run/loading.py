"""Opens one file for a command that cannot go on without it."""

import os

from ...advice import Advice, Option
from ...errors import GhglintError, UnusableFileError
from ...model import Filing, Inputs, Report
from ...reading.identity import peek
from ...reading.reader import read
from ...reading.sources import Source, collect, out_of_memory, unreadable


def load(path: str | os.PathLike[str] | Source, *, hide_inputs: bool = False) -> Filing:
    """The report or inputs file at that path; of a ZIP or a folder, its one report."""
    source = path if isinstance(path, Source) else _source_at(path)
    try:
        document = read(source)
    except OSError as error:
        raise GhglintError(": ".join(unreadable(source.path, error))) from None
    except MemoryError:
        raise GhglintError(": ".join(out_of_memory(source.path))) from None
    if document.root is None:
        problem = document.problems[-1]
        line, column = document.positions.line_and_column(problem.offset)
        place = f"{document.path}:{line}:{column}"
        why = _problem_text(f"{problem.message}; {problem.help}", hide_inputs)
        raise UnusableFileError(f"{place}: {why}")
    return Report(document) if document.kind == "report" else Inputs(document)


def _source_at(path: str | os.PathLike[str]) -> Source:
    sources, failures = collect([path])
    if failures:
        raise GhglintError(": ".join(failures[0]))
    return sources[0] if len(sources) == 1 else _the_report(os.fspath(path), sources)


def repairs(filing: Filing, *, hide_inputs: bool = False) -> list[str]:
    """A note if the file was read only by repairing it in memory."""
    problems = filing.document.problems
    if not problems:
        return []
    first = _problem_text(problems[0].message, hide_inputs)
    return [Advice(f"{filing.path} has faults as XML: {first}", Option.CHECK)]


def _problem_text(problem: str, hide_inputs: bool) -> str:
    """A problem may quote any part of its file."""
    if not hide_inputs:
        return problem
    from ..hiding.redaction import without_figures

    return without_figures(problem)


def _the_report(path: str, sources: list[Source]) -> Source:
    """The one report; failing that, a file too damaged to tell, or the one inputs file."""
    kinds = [peek(source).kind for source in sources]
    for kind in ("report", "unknown", "inputs"):
        found = [source for source, its in zip(sources, kinds, strict=True) if its == kind]
        if len(found) > 1 and kind != "unknown":
            what = "reports" if kind == "report" else "inputs files"
            raise GhglintError(
                f"{path}: holds {len(found)} {what}; name one of them, such as {found[0].path}"
            )
        if found:
            return found[0]
    raise GhglintError(f"{path}: holds no e-GGRT report")
