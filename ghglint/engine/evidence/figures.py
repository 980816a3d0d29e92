"""Gives each emission figure of a report its status."""

from collections.abc import Container, Iterable, Iterator
from decimal import ROUND_HALF_DOWN, ROUND_HALF_UP, Context, Decimal, localcontext
from typing import NamedTuple

from ...checks.comparing import Expectation
from ...model import BIOGENIC_CO2, CO2, CO2E, Gas, Node, Report, Subpart, Term, fuel_facts
from ...model.catalogue import declaration
from ...model.tolerance import last_digit
from ...part98.gases import EXACT
from ...part98.subparts import DIRECT_EMITTERS, SUPPLIERS
from .ranges import ROUGH, Range, Ranges
from .result import REST, WHOLE, Evidence, FigureEvidence, Kind, Status, Tonnes, largest_untested

_ZERO, _ONE = Decimal(0), Decimal(1)
_SURE_DIGITS = Context(prec=20)
_BY_HAND = "working it out to more decimal places would test it"


class Part(NamedTuple):
    """A term of a gas total; or the total, or what its terms leave of it."""

    term: Term
    #: Its tons less the biogenic CO2 in them.
    net: Decimal
    #: Its share of the total.
    share: Decimal
    #: The total's element.
    total: Node | None


def evidence_of(
    report: Report,
    comparisons: Iterable[tuple[str, Expectation]],
    *,
    narrowed: bool = False,
    brief: bool = False,
    secret: Container[Node] = (),
) -> Evidence:
    """Each comparison has its check's name. If the run is `narrowed`, some checks were left out.

    A subpart with a `secret` term is listed by its totals alone. If it is `brief`, only the
    figures that a summary names are kept, and their lines are left at 0.
    """
    gases = {term.node: term.gas for subpart in report.subparts for term in subpart.terms}
    ranges, statuses = Ranges(comparisons, gases), list[_FigureStatus]()
    for subpart in report.subparts:
        itemised = not (secret and any(term.node in secret for term in subpart.terms))
        parts = [p for p in parts_of(subpart, itemised=itemised) if p.term.node not in secret]
        with localcontext(ROUGH):
            statuses += [_FigureStatus(subpart, part, ranges) for part in parts]
    if brief:
        kept = largest_untested(statuses)
        lines = [0] * len(kept)
    else:
        kept = statuses
        lines = report.document.positions.lines_of([each.term.node.index for each in kept])
    awaiting_inputs = {(s, u.name) for s in report.subparts for u in s.units if u.ivt_fuels}
    figures = tuple(
        each.in_full(line, (each.subpart, each.term.unit) in awaiting_inputs, narrowed)
        for each, line in zip(kept, lines, strict=True)
    )
    return Evidence(Tonnes.of(statuses, "direct"), Tonnes.of(statuses, "supplied"), figures)


def parts_of(subpart: Subpart, *, itemised: bool = True) -> Iterator[Part]:
    """The figures that a subpart's totals are made of, but for those that are zero."""
    biogenic = {term.node for term in subpart.terms if term.gas == BIOGENIC_CO2}
    gases = [mass.gas for mass in subpart.totals] + [term.gas for term in subpart.terms]
    for gas in dict.fromkeys(gases):
        total, rollup = subpart.total(gas), subpart.rollups.get(gas) if itemised else None
        tons = (total.tons if total else None) or _ZERO
        if rollup and rollup.expected not in (None, tons):
            # Of optional terms and alternatives, only those that the total counts.
            rollup = min(rollup.readings(), key=lambda each: abs((each.expected or 0) - tons))
        terms = [term for term in rollup.terms if term.tons and term.mass] if rollup else []
        whole = total.node if total else None
        for term, net in _net_of_biogenic(terms, biogenic):
            yield Part(term, net, ROUGH.divide(term.tons or _ZERO, tons) if tons else _ZERO, whole)
        rest = tons - sum(term.tons or 0 for term in terms)
        if total and tons and (not terms or (rollup and rollup.obstacle and rest > gas.step)):
            term = Term(
                subpart.letter, None, REST if terms else WHOLE, gas, rest, total.node, total
            )
            yield Part(term, rest, ROUGH.divide(rest, tons), whole)


def _net_of_biogenic(
    terms: list[Term], biogenic: Container[Node]
) -> Iterator[tuple[Term, Decimal]]:
    """Take each subtracted biogenic CO2 off the figures that hold it, biomass fuels first."""
    net = [term.tons or _ZERO for term in terms]
    subtracted = [n for n, term in enumerate(terms) if term.node in biogenic and net[n] < 0]
    if not subtracted:
        return zip(terms, net, strict=True)
    by_unit: dict[str | None, list[int]] = {}
    for place, term in enumerate(terms):
        by_unit.setdefault(term.unit, []).append(place)
    measured = [place for place, term in enumerate(terms) if term.kind == "measured"]
    for place in subtracted:
        own = sorted(by_unit[terms[place].unit], key=lambda n: not _is_biomass(terms[n]))
        for holder in (*own, *measured):
            taken = min(max(net[holder], _ZERO), -net[place])
            net[holder] -= taken
            net[place] += taken
    return ((term, tons) for term, tons in zip(terms, net, strict=True) if tons)


def _is_biomass(term: Term) -> bool:
    facts = fuel_facts(term.source, None)
    return bool(facts and facts.biomass is not False)


class _FigureStatus:
    """As much of a figure's evidence as the sums need. Most formats show few `in_full`."""

    __slots__ = ("allowed", "co2e", "kind", "status", "subpart", "term", "tons")

    def __init__(self, subpart: Subpart, part: Part, ranges: Ranges) -> None:
        term, gas = part.term, part.term.gas
        if term.source == REST:
            allowed = ranges.of_rest(term.node, part.share)
        else:
            allowed = ranges.of(term.node, part.total, part.share)
        # What was worked out again may be zero, or a million times the figure.
        held = (allowed.has_ceiling and allowed.has_floor) or (allowed.exact and allowed.fails)
        gwp = _gwp(subpart, gas)
        self.subpart, self.term, self.allowed = subpart, term, allowed
        self.status: Status = _status(allowed, term) if held else "untested"
        self.kind = _kind(subpart.letter, gas)
        self.tons = gas.round(term.tons or _ZERO)
        self.co2e = None if gwp is None else CO2E.round(EXACT.multiply(part.net, gwp))

    def in_full(self, line: int, awaits_inputs: bool, narrowed: bool) -> FigureEvidence:
        term, allowed, gas = self.term, self.allowed, self.term.gas
        tons = term.tons or _ZERO
        low = _limit(tons * allowed.low, gas, ROUND_HALF_UP) if allowed.has_floor else None
        high = _limit(tons * allowed.high, gas, ROUND_HALF_DOWN) if allowed.has_ceiling else None
        if tons <= 0:
            low, high = high, low
        reason = help = None
        if self.status == "untested":
            reason = _reason(allowed, term, narrowed)
            help = _BY_HAND if allowed.exact else _help(self.subpart, term, awaits_inputs)
        return FigureEvidence(
            self.subpart.letter,
            term.unit,
            term.source,
            gas.label,
            self.kind,
            self.tons,
            self.co2e,
            line,
            self.status,
            allowed.fails,
            low,
            high,
            None if low is None and high is None else allowed.check,
            reason,
            help,
            term.node.index,
        )


def _limit(tons: Decimal, gas: Gas, rounding: str) -> Decimal:
    """One that lies halfway is rounded inwards, whatever the last digits of the quotients in it."""
    return _SURE_DIGITS.plus(tons).quantize(gas.step, rounding, EXACT)


def _status(allowed: Range, term: Term) -> Status:
    """Of a figure that is held from both sides, or fails its equation."""
    written = term.node.number or _ONE
    # A tenth of a small figure may be rounded up into the range.
    tenth = Decimal("0.1") + min(last_digit(written), term.gas.step) / abs(written) / 2
    if allowed.fails or (allowed.low > tenth and allowed.high < 10):
        return "recomputed" if allowed.exact else "bounded"
    return "untested"


def _reason(allowed: Range, term: Term, narrowed: bool) -> str:
    if allowed.exact:
        return "so small that rounding would hide a tenfold slip"
    if allowed.has_floor and allowed.has_ceiling:
        return "held too loosely to show a tenfold slip"
    if allowed.has_floor or allowed.has_ceiling:
        return f"held only from {'below' if allowed.has_floor else 'above'}"
    only = "only added to the other totals" if term.source in (WHOLE, REST) else "only added up"
    if allowed.missing:
        return f"{only}, because {allowed.missing}"
    return f"{only}, with some checks switched off" if narrowed else only


def _help(subpart: Subpart, term: Term, awaits_inputs: bool) -> str:
    """What would test a figure."""
    if term.kind == "measured":
        return "the monitor's hourly readings would test it"
    if awaits_inputs:
        return "the report's inputs file would test it"
    return declaration(subpart.letter).tested_by


def _gwp(subpart: Subpart, gas: Gas) -> Decimal | None:
    if gas in (CO2, BIOGENIC_CO2):
        return _ONE
    return subpart.gwps.of(gas) if subpart.gwps else None


def _kind(letter: str, gas: Gas) -> Kind:
    if gas == BIOGENIC_CO2:
        return "biogenic"
    return "direct" if letter in DIRECT_EMITTERS else "supplied" if letter in SUPPLIERS else "other"
