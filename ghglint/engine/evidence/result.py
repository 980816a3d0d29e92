"""The evidence of one report. It holds nothing of the parsed file, and can be pickled."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import reduce
from typing import Any, Literal, NamedTuple, Protocol, TypeVar

from ...part98.gases import EXACT, Gas
from ...text import decimal_text

Status = Literal["recomputed", "bounded", "untested"]
#: Only "direct" tonnes count in the facility's CO2e. Injected CO2 is "other".
Kind = Literal["direct", "biogenic", "supplied", "other"]
STATUSES: tuple[Status, ...] = ("recomputed", "bounded", "untested")
#: The source of a gas total that has no terms, and of what a total's terms leave of it.
WHOLE, REST = "subpart total", "rest of the subpart's total"
#: How many untested figures a summary names.
MOST_NAMED = 3
_ZERO = Decimal("0.0")


class _Figure(Protocol):
    """What sums and rankings need of a figure."""

    @property
    def kind(self) -> Kind: ...
    @property
    def status(self) -> Status: ...
    @property
    def tons(self) -> Decimal: ...
    @property
    def co2e(self) -> Decimal | None: ...


_F = TypeVar("_F", bound=_Figure)


def _rank(figure: _Figure) -> tuple[bool, Decimal]:
    """Sorts by size, with those that count in a CO2e total above all others."""
    size = figure.tons if figure.co2e is None else figure.co2e
    return figure.kind in ("direct", "supplied"), size.copy_abs()


def largest_untested(figures: Iterable[_F]) -> list[_F]:
    """Those that a summary names."""
    untested = [each for each in figures if each.status == "untested"]
    return sorted(untested, key=_rank, reverse=True)[:MOST_NAMED]


class FigureEvidence(NamedTuple):
    """One emission figure, and how far it was tested."""

    subpart: str
    unit: str | None
    source: str
    gas: str
    kind: Kind
    #: Metric tons of the gas, as reported.
    tons: Decimal
    #: What it adds to its total, net of any biogenic CO2 in it; None if the gas has no GWP.
    co2e: Decimal | None
    line: int
    status: Status
    #: It lies outside what a check allows.
    fails: bool
    #: The least and the most tons that would have passed; None where nothing holds that side.
    low: Decimal | None
    high: Decimal | None
    #: The check, or else the rule, that held it most closely.
    check: str | None
    #: If it is untested, why, and what would test it.
    reason: str | None
    help: str | None
    #: The `Node.index` of its element, as a file may be all one line. It is not in the JSON.
    node: int = -1

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (f"Subpart {self.subpart}", self.unit, self.source)))

    @property
    def rank(self) -> tuple[bool, Decimal]:
        return _rank(self)

    def to_dict(self) -> dict[str, Any]:
        items = (item for item in self._asdict().items() if item[0] != "node")
        return {key: decimal_text(v) if isinstance(v, Decimal) else v for key, v in items}


class Tonnes(NamedTuple):
    """The t CO2e of each status, by absolute size."""

    recomputed: Decimal = _ZERO
    bounded: Decimal = _ZERO
    untested: Decimal = _ZERO
    #: How much of the three comes off the reported total.
    subtracted: Decimal = _ZERO
    #: Some gas has no GWP, and so is in none of them.
    lacks_gwp: bool = False

    @classmethod
    def of(cls, figures: Iterable[_Figure], kind: Kind) -> "Tonnes":
        sums, subtracted, lacks_gwp = dict.fromkeys(STATUSES, _ZERO), _ZERO, False
        for each in figures:
            if each.kind != kind:
                continue
            if each.co2e is None:
                lacks_gwp = True
            elif each.co2e:
                sums[each.status] = EXACT.add(sums[each.status], each.co2e.copy_abs())
                if each.co2e < 0:
                    subtracted = EXACT.subtract(subtracted, each.co2e)
        return cls(sums["recomputed"], sums["bounded"], sums["untested"], subtracted, lacks_gwp)

    @classmethod
    def sum(cls, parts: "Sequence[Tonnes]") -> "Tonnes":
        recomputed, bounded, untested, subtracted = (
            _sizes(getattr(part, name) for part in parts) for name in (*STATUSES, "subtracted")
        )
        return cls(recomputed, bounded, untested, subtracted, any(p.lacks_gwp for p in parts))

    @property
    def total(self) -> Decimal:
        return _sizes(self[:3])

    def to_dict(self) -> dict[str, Any]:
        return {status: decimal_text(getattr(self, status)) for status in STATUSES}


class Evidence(NamedTuple):
    """A report's emitted and supplied tonnes, and the figures behind them.

    Biogenic and injected CO2 are among the `figures`, but in no sum.
    """

    emitted: Tonnes = Tonnes()
    supplied: Tonnes = Tonnes()
    figures: Sequence[FigureEvidence] = ()

    @property
    def recomputed(self) -> Decimal:
        return self.emitted.recomputed

    @property
    def bounded(self) -> Decimal:
        return self.emitted.bounded

    @property
    def untested(self) -> Decimal:
        return self.emitted.untested

    @property
    def largest_untested(self) -> list[FigureEvidence]:
        return largest_untested(self.figures)

    def shortened(self) -> "Evidence":
        """The same sums with only the figures that a summary names, to save memory."""
        return self._replace(figures=tuple(self.largest_untested))

    def to_dict(self) -> dict[str, Any]:
        return {
            **self.emitted.to_dict(),
            "supplied": self.supplied.to_dict(),
            "figures": [each.to_dict() for each in self.figures],
        }


class FigureIndex:
    """Finds the evidence for a term of the ledger."""

    def __init__(self, evidence: Evidence | None) -> None:
        figures = evidence.figures if evidence else ()
        self._figures = {(f.subpart, f.unit or "", f.source, f.gas, f.tons): f for f in figures}

    def find(
        self, letter: str, unit: str | None, source: str, gas: Gas, tons: Decimal | None
    ) -> FigureEvidence | None:
        if tons is None:
            return None
        return self._figures.get((letter, unit or "", source, gas.label, gas.round(tons)))


def _sizes(amounts: Iterable[Decimal | None]) -> Decimal:
    """The exact sum of their absolute values, whatever the caller's decimal context."""
    return reduce(EXACT.add, (amount.copy_abs() for amount in amounts if amount), _ZERO)
