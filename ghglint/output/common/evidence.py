"""In words, how much of the tonnes was tested, and which were not."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple, Protocol

from ...engine.evidence.result import MOST_NAMED, Evidence, FigureEvidence, Tonnes
from ...part98.gases import EXACT
from ...text import figure

LARGEST_UNTESTED = "Largest untested"
_KINDS = {"direct": "", "biogenic": "", "supplied": " supplied", "other": " in no total"}


class Checked(Protocol):
    """A file of a run, or a facility's year."""

    @property
    def path(self) -> str: ...
    @property
    def evidence(self) -> Evidence | None: ...


class Percents(NamedTuple):
    recomputed: str
    bounded: str
    untested: str


def percents(tonnes: Tonnes) -> Percents:
    """Whole percents that add up to 100. Only nothing is "0%", and only everything "100%"."""
    if not tonnes.total:
        return Percents("", "", "")
    exact = [EXACT.divide(EXACT.multiply(100, part), tonnes.total) for part in tonnes[:3]]
    whole = [int(share) for share in exact]
    left = [EXACT.remainder(EXACT.multiply(100, part), tonnes.total) for part in tonnes[:3]]
    by_remainder = sorted(range(3), key=left.__getitem__, reverse=True)
    for place in by_remainder[: 100 - sum(whole)]:
        whole[place] += 1
    return Percents(*map(_percent, whole, exact))


def _percent(whole: int, exact: Decimal) -> str:
    if whole == exact or 0 < whole < 100:
        return f"{whole}%"
    return ">99%" if whole else "<1%"


def tested(files: Iterable[Checked]) -> list[str]:
    """A sentence on the files' emitted tonnes, and one on those supplied. It is never empty."""
    reports = [file.evidence for file in files if file.evidence]
    if not reports:
        return ["No report's emissions were tested."]
    emitted = Tonnes.sum([each.emitted for each in reports])
    supplied = Tonnes.sum([each.supplied for each in reports])
    sentences = [
        _sentence(tonnes, what)
        for tonnes, what in ((emitted, "t CO2e"), (supplied, "t CO2e supplied"))
        if tonnes.total
    ]
    if emitted.lacks_gwp or supplied.lacks_gwp:
        sentences.append("Gases with no known GWP are not counted as tested or untested.")
    return sentences or ["There was no CO2e to test."]


def _sentence(tonnes: Tonnes, what: str) -> str:
    recomputed, bounded, untested = percents(tonnes)
    gross = f" ({_tons(tonnes.subtracted)} t of it subtracted)" if tonnes.subtracted else ""
    return (
        f"Of {_tons(tonnes.total)} {what}{gross}, {recomputed} was recomputed, "
        f"{bounded} bounded and {untested} only added up."
    )


def largest_untested(files: Iterable[Checked]) -> list[tuple[str, FigureEvidence]]:
    """The few that a summary names, each with its file's path."""
    found = (
        (file.path, each)
        for file in files
        if file.evidence
        for each in file.evidence.largest_untested
    )
    return sorted(found, key=lambda pair: pair[1].rank, reverse=True)[:MOST_NAMED]


def amount(each: FigureEvidence) -> str:
    """Such as "12 t CO2e of CH4"."""
    if each.co2e is None:
        size = f"{figure(each.tons)} t {each.gas}"
    elif each.gas in ("CO2", "biogenic CO2"):
        size = f"{_tons(each.co2e)} t {each.gas}"
    else:
        size = f"{_tons(each.co2e)} t CO2e of {each.gas}"
    return size + _KINDS[each.kind]


def untested_lines(files: Sequence[Checked]) -> Iterator[str]:
    """Each of the largest untested figures, why it is so, and what would test it."""
    several = sum(bool(file.evidence) for file in files) > 1
    for path, each in largest_untested(files):
        why = f"{each.help} ({path}:{each.line})" if several else f"{each.reason}; {each.help}"
        yield f"{each.label}, {amount(each)}: {why}"


def by_size(evidence: Evidence) -> list[FigureEvidence]:
    return sorted(evidence.figures, key=lambda each: each.rank, reverse=True)


def _tons(tons: Decimal) -> str:
    return figure(tons.to_integral_value(ROUND_HALF_UP) if tons.copy_abs() >= 100 else tons)
