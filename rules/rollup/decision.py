"""Decides whether a total may be rewritten, and to what.

A total is rewritten if the level above confirms the new value. Failing that, it is rewritten only
if there is one lawful sum and no sign of a slip in a part. The help then says what it trusts.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ghglint import Fix, Report
from ghglint.model import (
    BIOGENIC_CO2,
    CO2E,
    TONS_PER_SHORT_TON,
    Node,
    Rollup,
    Subpart,
    Term,
    figure,
    in_words,
)

from .doubt import Doubts
from .shared import settle_first

_ZERO = Decimal(0)
_HALF_DIGIT = CO2E.step / 2
#: What corrects a figure that was entered in another unit, or with its decimal point misplaced.
_CORRECTIONS = {
    **{Decimal(10) ** n: "have its decimal point misplaced" for n in (-3, -2, -1, 1, 2, 3)},
    TONS_PER_SHORT_TON: "be in short tons",
}
# People convert with factors of four or five digits, such as 0.9072.
_PRECISION = Decimal("0.00002")


class Decision(NamedTuple):
    """What to do about one total that differs from its parts."""

    reading: Rollup  # the sum to show
    doubt: str | None = None  # why that sum may be wrong, or is not the only one
    confirmed: bool = False  # the facility's total agrees with it
    rounded: Decimal | None = None  # the sum as the facility's total has it rounded, if otherwise
    trusted: str = ""  # the figures that the sum takes on trust
    trusted_nodes: Sequence[Node] = ()
    inferred: bool = False  # no source confirms how it is added up
    close: bool = False  # real reports miss their parts by as much

    @property
    def value(self) -> Decimal:
        return _value(self.reading) if self.rounded is None else self.rounded

    @property
    def fix(self) -> Fix | None:
        if self.doubt or self.inferred or self.close or self.reading.reported is None:
            return None
        fix = Fix.text(self.reading.reported.node, f"{self.value:f}", safe=False)
        return fix._replace(trusted=self.trusted_nodes)

    @property
    def suggest(self) -> list[str]:
        return [] if self.doubt else [f"{self.value:f}"]

    def help(self, slip: str | None) -> str:
        """`slip` is a familiar mistake that would give the reported total."""
        if self.doubt:
            return (f"{slip}; " if slip else "") + settle_first(self.doubt)
        advice = f"set the total to {self.value:f}"
        if self.confirmed:
            return (f"{slip}; " if slip else "") + f"{advice}, which the facility's total confirms"
        if self.inferred:
            advice += " (how e-GGRT adds some of these parts is inferred)"
        elif self.trusted:
            advice += f", which takes {self.trusted} on trust"
        return (
            f"{slip}; if so, {advice}" if slip else f"correct the part that is wrong, or {advice}"
        )


class Decisions:
    """The decisions on the totals of one report."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._doubts = Doubts(report)
        self._made: dict[Rollup, Decision] = {}

    def of_subpart(self, subpart: Subpart, rollup: Rollup) -> Decision:
        if rollup not in self._made:
            self._made[rollup] = self._decide(subpart, rollup)
        return self._made[rollup]

    def _decide(self, subpart: Subpart, rollup: Rollup) -> Decision:
        tons = rollup.reported.tons if rollup.reported else None
        close = tons is not None and rollup.only_warns(rollup.distance(tons))
        doubt = self._doubts.of_subpart(subpart, rollup.gas)
        decision = Decision(rollup, doubt, inferred=rollup.inferred, close=close)
        if doubt or close:
            return decision
        readings = _distinct(rollup.readings())
        confirmed = [reading for reading in readings if self._confirms(rollup, _value(reading))]
        if len(confirmed) == 1:
            return decision._replace(reading=confirmed[0], confirmed=True)
        if rollup.by_choice or len(readings) > 1:
            return decision._replace(doubt=_which_reading(rollup, readings))
        implied = self._implied(rollup)
        # Where the parts may be rounded in any order, several values are as right as their sum.
        if implied is not None and rollup.distance(implied) <= rollup.ok_within:
            return decision._replace(confirmed=True, rounded=implied)
        doubt = (
            rollup.caveat or _shared_part(subpart, rollup) or _slipped_part(rollup, rollup.terms)
        )
        nodes = [term.node for term in rollup.terms]
        return decision._replace(doubt=doubt, trusted="the parts", trusted_nodes=nodes)

    def of_facility(self, top: Rollup) -> Decision:
        """Of one of the three facility-level totals, which may be absent."""
        below = self._below(top)
        # Nothing in the report bears these out.
        bare = [term for term in top.terms if term.node not in below]
        trusted = [_name(term) for term in bare]
        doubt = self._doubts.of_facility(top)
        for subpart, rollup in below.values():
            if rollup.is_disputed:
                trusted.append(f"the parts of Subpart {subpart.letter}")
                if not (doubt or self.of_subpart(subpart, rollup).fix):
                    name = f"Subpart {subpart.letter}'s {rollup.gas.label} total"
                    doubt = f"{name} differs from its parts"
        readings = _distinct(readings_of(self._report, top))
        if not doubt and len(readings) > 1:
            doubt = _which_reading(top, readings)
        doubt = doubt or next(self._slips_below(top, bare), None)
        names = list(dict.fromkeys(trusted))
        listed = "the subparts' figures" if len(names) > 2 else " and ".join(names)
        nodes = [term.node for term in bare]
        return Decision(top, doubt, trusted=listed, trusted_nodes=nodes, inferred=top.inferred)

    def _slips_below(self, top: Rollup, bare: Sequence[Term]) -> Iterator[str]:
        """Each reason to think that a subpart's total is wrong, and the facility's right."""
        if top.reported is None or top.reported.tons is None:
            return
        if self.totals_at_fault(top):
            yield "it agrees with the subparts' parts, and a subpart's own total does not"
        for node, (subpart, rollup) in self._below(top).items():
            for reading in rollup.readings():
                if self._agrees(top, {node: _value(reading)}):
                    source = reading.terms[0].source if rollup.by_choice else "the parts"
                    yield f"it agrees with {source} of Subpart {subpart.letter}, not with its total"
        yield from filter(None, (_already_co2e(top, bare), _slipped_part(top, bare)))

    def totals_at_fault(self, top: Rollup) -> list[Node]:
        """The subparts' disputed totals, if the facility's is right once they are corrected."""
        changes, rounding, below = {}, _ZERO, self._below(top)
        for term in top.terms:
            if found := below.get(term.node):
                subpart, rollup = found
                if rollup.is_disputed:
                    changes[term.node] = self.of_subpart(subpart, rollup).value
                    rounding += _HALF_DIGIT + rollup.ok_within * (term.gwp or 1)
        return list(changes) if changes and self._agrees(top, changes, rounding) else []

    def _below(self, top: Rollup) -> dict[Node, tuple[Subpart, Rollup]]:
        """The gas totals in a facility-level total that can be worked out from their parts."""
        counted = {term.node for term in top.terms}
        return {
            rollup.reported.node: (subpart, rollup)
            for subpart in self._report.subparts
            for rollup in subpart.rollups.values()
            if rollup.reported and rollup.reported.node in counted and rollup.expected is not None
        }

    def _disputed_above(self, rollup: Rollup) -> tuple[Rollup, Term] | None:
        """The facility-level total that counts a gas total and differs, and its term there."""
        report, reported = self._report, rollup.reported
        for top in (report.co2e, report.biogenic_co2, report.supplier_co2e):
            for term in top.terms:
                if reported and term.node is reported.node and top.is_disputed:
                    return top, term
        return None

    def _confirms(self, rollup: Rollup, value: Decimal) -> bool:
        """Whether the facility's total is wrong as a gas total stands, and right with this value.

        The other disputed gas totals may stay as they are, or all be corrected too.
        """
        if not (above := self._disputed_above(rollup)):
            return False
        top, term = above
        others = {
            node: _value(other)
            for node, (_, other) in self._below(top).items()
            if other is not rollup and other.is_disputed
        }
        return any(
            self._agrees(top, {**rest, term.node: value}) and not self._agrees(top, rest)
            for rest in ({}, others)
        )

    def _implied(self, rollup: Rollup) -> Decimal | None:
        """The value of a gas total that would make the facility's total right."""
        if not (above := self._disputed_above(rollup)):
            return None
        top, term = above
        value = rollup.gas.round(((term.tons or 0) + (top.gap or _ZERO)) / (term.gwp or 1))
        return value if self._confirms(rollup, value) else None

    def _agrees(
        self, top: Rollup, changes: Mapping[Node, Decimal], rounding: Decimal = _ZERO
    ) -> bool:
        """Whether a facility-level total would be right with these gas totals."""
        tons = top.reported.tons if top.reported else None
        if tons is None or top.expected is None:
            return False
        rounding += top.ok_within
        for term in top.terms:
            if term.node in changes:
                tons -= changes[term.node] * (term.gwp or 1) - (term.tons or 0)
                if not term.tons and term.gwp not in (None, 1):
                    rounding += 2 * _HALF_DIGIT  # a zero had no rounding to allow for
        return top.distance(tons) <= rounding


def readings_of(report: Report, top: Rollup) -> list[Rollup]:
    """Each lawful way to make a facility-level total. A supplier may count its biogenic CO2."""
    readings = top.readings()
    if top is not report.supplier_co2e:
        return readings
    suppliers = {term.subpart for term in top.terms}
    biogenic = [
        Term(subpart.letter, None, "biogenic CO2", CO2E, mass.tons, mass.node, mass)
        for subpart in report.subparts
        if subpart.letter in suppliers and (mass := subpart.total(BIOGENIC_CO2)) and mass.tons
    ]
    return readings + [Rollup(top.gas, top.reported, [*own.terms, *biogenic]) for own in readings]


def _value(rollup: Rollup) -> Decimal:
    return rollup.gas.round(rollup.expected or _ZERO)


def _distinct(readings: Sequence[Rollup]) -> list[Rollup]:
    first: dict[Decimal, Rollup] = {}
    for reading in readings:
        first.setdefault(_value(reading), reading)
    return list(first.values())


def _name(term: Term) -> str:
    if term.kind == "total" and term.mass:
        return f"Subpart {term.subpart}'s {term.mass.gas.label} total"
    return repr(term.label)


def _which_reading(rollup: Rollup, readings: Sequence[Rollup]) -> str:
    if rollup.by_choice:
        sources = in_words(sorted(reading.terms[0].source for reading in readings), "or")
        return f"the total is to be the result of {sources}, and no other figure confirms a value"
    values = in_words([f"{_value(reading):f}" for reading in readings], "or")
    return f"some parts may be counted or left out, so the total may be {values}"


def _shared_part(subpart: Subpart, rollup: Rollup) -> str | None:
    """One wrong part makes a total too high by as much as it makes another too low."""
    excess = rollup.gap
    for other in subpart.rollups.values():
        if excess is None or other is rollup or not other.is_disputed:
            continue
        if abs(excess + (other.gap or _ZERO)) <= rollup.ok_within + other.ok_within:
            theirs = {term.node for term in other.terms}
            shared = [_name(term) for term in rollup.terms if term.node in theirs]
            part = in_words(shared, "or") if 0 < len(shared) <= 3 else "one part"
            gases = in_words(sorted((rollup.gas.label, other.gas.label)))
            return f"a slip in {part} would explain both the {gases} totals"
    return None


def _slipped_part(rollup: Rollup, suspects: Sequence[Term]) -> str | None:
    """A part whose decimal point or unit of measure, once corrected, would close the gap."""
    excess, step = rollup.gap, rollup.gas.step
    if not excess:
        return None
    slips: list[tuple[Term | None, Decimal, Iterable[Decimal]]] = [
        (term, term.tons, _CORRECTIONS) for term in suspects if term.tons
    ]
    if len(suspects) == len(rollup.terms):
        slips.append((None, rollup.expected or _ZERO, (Decimal("0.001"), TONS_PER_SHORT_TON)))
    rounding = rollup.ok_within
    for term, tons, factors in slips:
        gwp = term.gwp if term and term.kind == "total" else None
        for factor in factors:
            miss = abs(tons * (factor - 1) - excess)
            # A small gap would fit a factor by chance. Or the part was more likely left out.
            if miss * 10 >= abs(excess) or miss >= abs(tons + excess):
                continue
            # The digits that a smaller figure lost to rounding grow with it.
            allowed = rounding + step * max(factor, Decimal(1)) * (gwp or 1) / 2
            if miss <= allowed + abs(tons) * _PRECISION < abs(excess) / 10:
                return f"{_name(term) if term else 'every part'} may {_CORRECTIONS[factor]}"
    return None


def _already_co2e(top: Rollup, suspects: Sequence[Term]) -> str | None:
    """A gas total that would close the gap if it were CO2e, and so not multiplied by its GWP."""
    converted = [
        (term.tons - term.mass.tons, term.subpart, term.mass, term.gwp)
        for term in suspects
        if term.tons and term.mass and term.mass.tons and term.gwp and term.gwp != 1
    ]
    excess, tolerance = top.gap or _ZERO, max(top.ok_within, _HALF_DIGIT)
    for group in (*([one] for one in converted), converted):
        if group and abs(sum(added for added, *_ in group) + excess) <= tolerance:
            _, letter, mass, gwp = max(group, key=lambda one: one[0])
            tons = mass.value or _ZERO
            return (
                f"Subpart {letter}'s {figure(tons)} t {mass.gas.label} may be CO2e already, "
                f"which would be {figure(mass.gas.round(tons / gwp))} t of the gas"
            )
    return None
