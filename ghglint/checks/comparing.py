"""The one comparison: a reported figure against what other figures give."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from itertools import product
from typing import Literal, NamedTuple

from ..model.faults import Fault, NotChecked, Severity, Step
from ..model.mass import Mass
from ..model.subpart import letter_of
from ..model.tolerance import Tolerance, last_digit, rounding_of
from ..part98.gases import Gas
from ..reading.node import Node
from ..text import figure, gap_message, in_words
from .formulas import Formula, Operand, Operation, operands, written
from .quantities import Quantity, emitted, is_sum, missing, total

_ZERO, _ONE = Decimal(0), Decimal(1)
_WIDE = Context(prec=1000)  # room for a product of the longest numbers that are read
_EQUATION_NUMBER = r"[A-Z]{1,2}-[0-9]"
# A figure in the wrong unit was often rounded as well.
_SLIP_SHARE = Decimal("0.002")
_HELP = "check this figure and those that it is worked out from, with their units"
_ROUNDING_ONLY = Tolerance()


class Slip(NamedTuple):
    """A usual mistake, which makes the figure `factor` times the right result.

    If it is `exact`, the figure must match that to its last digit. If it may be `in_an_input`,
    the result worked out from that input is no value to suggest.
    """

    factor: Decimal
    help: str
    exact: bool = False
    in_an_input: bool = False


_WRONG_UNIT = "a figure seems to be in another unit of measure than it declares"
THOUSANDFOLD = tuple(Slip(Decimal(n), _WRONG_UNIT, in_an_input=True) for n in ("1000", "0.001"))
#: The slips to look for, or a function that gives them for one accepted calculation.
Slips = Iterable[Slip] | Callable[[Formula], Iterable[Slip]]


@dataclass(slots=True, eq=False, repr=False)
class Expectation:
    """What `expect` returns. Yield it: the engine makes the finding, or the "not checked" note."""

    reported: Quantity
    expected: Quantity
    bound: Literal["", "at least", "at most"]
    #: Where a finding stands; None if the report lacks the figure, and then nothing is said.
    node: Node | None
    gas: Gas | None
    step: Decimal
    subject: str
    what: str
    unit: str
    source: str
    tolerance: Tolerance
    help: str
    slips: Slips
    causes: Sequence[Node | None] | None
    severity: Severity | None
    #: The finding, where the usual one would mislead. Set it only if the comparison `fails`.
    reworded: Fault | None = None

    @property
    def missing(self) -> str:
        """Why the two cannot be compared, or an empty string."""
        return self.reported.missing or self.expected.missing

    @property
    def value(self) -> Decimal:
        ways = self.reported.ways
        return (ways[0].value or _ZERO) if ways else _ZERO

    @property
    def nearest(self) -> Formula:
        """The accepted calculation that the figure is judged by."""
        ways = self.expected.ways
        if len(ways) == 1:
            return ways[0]
        if self.bound:
            return (max if self.bound == "at most" else min)(ways, key=lambda way: way.value)
        value = self.value
        return min(ways, key=lambda way: abs(way.value - value))

    @property
    def gap(self) -> Decimal:
        """How much more was reported than is accepted, before the tolerance."""
        value, ways = self.value, self.expected.ways
        if self.bound:
            gap = value - self.nearest.value
            return gap if (gap > 0) == (self.bound == "at most") else _ZERO
        if self.expected.is_range and ways[0].value <= value <= ways[-1].value:
            return _ZERO
        return value - self.nearest.value

    @property
    def fails(self) -> bool:
        if self.reported.missing or self.expected.missing or not self.node:
            return False
        if not (gap := self.gap):
            return False
        return abs(gap) > self.tolerance.allowed(self.nearest.value, self.step)

    @property
    def accepted(self) -> tuple[Decimal | None, Decimal | None]:
        """The least and the greatest figure that would pass; None leaves that side open."""
        if self.missing:
            return None, None
        values = [way.value for way in self.expected.ways]
        low, high = min(values), max(values)
        return (
            None if self.bound == "at most" else low - self.tolerance.allowed(low, self.step),
            None if self.bound == "at least" else high + self.tolerance.allowed(high, self.step),
        )

    @property
    def inputs(self) -> list[Node]:
        """The elements that the nearest result was worked out from."""
        found = operands(self.nearest, nested=True) if self.expected.ways else ()
        return list(dict.fromkeys(operand.node for operand in found if operand.node))

    def off_in_proportion(self, others: "Iterable[Expectation]") -> list[Node]:
        """The figures of those others that one wrong input would put out together with this one."""
        return [
            other.node
            for other in others
            if other.node and other.fails
            for ours, theirs in product(self.expected.ways, other.expected.ways)
            if abs(self.value * theirs.value - other.value * ours.value)
            <= self.step * abs(theirs.value) + other.step * abs(ours.value)
        ]

    def fault(self) -> Fault:
        """The gap, with its arithmetic. Only for one that `fails`."""
        assert self.node
        if self.reworded:
            return self.reworded
        way, expected = self.nearest, self._rounded(self.nearest)
        gap, bound = self.value - expected, self.bound
        if not bound and len({self._rounded(way) for way in self.expected.ways}) > 1:
            bound = ("at most" if gap > 0 else "at least") if self.expected.is_range else ""
        source = (isinstance(way, Operation) and way.operator.source) or self.source
        if re.match(_EQUATION_NUMBER, source):
            source = f"Equation {source} gives"
        subject, source = self.subject or _subpart(self.node), f"{source} {bound}".strip()
        causes = self.inputs if self.causes is None else self.causes
        only_warns = self.tolerance.only_warns(self.gap, self.step)
        slip = self._likely_slip()
        is_answer = self._has_one_answer() and not (slip and slip.in_an_input)
        return Fault(
            self.node,
            gap_message(subject, self.value, self.unit, self.what, source, expected),
            slip.help if slip else self.help,
            Severity.WARNING if only_warns else self.severity,
            reported=self.value,
            expected=expected,
            steps=list(self._steps(way, expected)),
            causes=[node for node in causes if node],
            suggest=[f"{expected:f}"] if is_answer else (),
        )

    def _has_one_answer(self) -> bool:
        """Whether there is just one right value, and the element could hold it as it stands."""
        own = self.reported.ways[0]
        as_written = isinstance(own, Operand) and not own.origin
        # An estimate is no value to write.
        size = abs(self.nearest.value)
        exact = self.tolerance.allowed(size, self.step) <= 10 * self.step + size * _SLIP_SHARE
        exact = exact and self.tolerance.share <= _SLIP_SHARE
        return as_written and exact and not self.bound and len(self.expected.ways) == 1

    def _steps(self, way: Formula, expected: Decimal) -> Iterator[Step]:
        if isinstance(self.reported.ways[0], Operation):
            yield Step(f"reported = {written(self.reported.ways[0])}")
            yield from _operand_steps(self.reported.ways[0])
        if isinstance(way, Operation) and is_sum(way):
            terms = [part for part in way.arguments if isinstance(part, Operand)]
            if len(terms) == len(way.arguments) and not any(term.origin for term in terms):
                yield from (Step(t.name, t.value, t.node) for t in terms if t.value)
                return
        yield Step(f"{self.what}{f', {self.bound},' if self.bound else ''} = {written(way)}")
        yield Step(f"  = {written(way, in_numbers=True)} = {figure(expected)}")
        yield from _operand_steps(way)
        results = sorted({*map(self._rounded, self.expected.ways)})
        if len(results) > 1 and not self.bound:
            if self.expected.is_range:
                yield Step(f"accepted: {figure(results[0])} to {figure(results[-1])}")
            else:
                others = (figure(result) for result in results if result != expected)
                yield Step(f"also accepted: {', '.join(others)}")

    def _rounded(self, way: Formula) -> Decimal:
        return way.value.quantize(self.step.normalize(), ROUND_HALF_UP, _WIDE)

    def _likely_slip(self) -> Slip | None:
        """A usual mistake that would account for the whole gap."""
        # A figure of a few last digits is matched by almost any factor.
        if abs(self.value) < 5 * self.step:
            return None
        ways = self.expected.ways
        for way in ways:
            for slip in self.slips(way) if callable(self.slips) else self.slips:
                share = _ZERO if slip.exact else max(self.tolerance.share, _SLIP_SHARE)
                allowed = self.tolerance._replace(share=share).allowed(self.value, self.step)
                ends = [each.value * slip.factor for each in ways]
                inside = self.expected.is_range and min(ends) <= self.value <= max(ends)
                if inside or abs(way.value * slip.factor - self.value) <= allowed:
                    return slip
        return None


def expect(
    reported: Mass | Quantity | None,
    *,
    equals: Quantity | None = None,
    between: Quantity | None = None,
    at_least: Quantity | None = None,
    at_most: Quantity | None = None,
    source: str = "its other figures give",
    subject: str = "",
    what: str = "",
    tolerance: Tolerance = _ROUNDING_ONLY,
    help: str = _HELP,
    slips: Slips = (),
    causes: Sequence[Node | None] | None = None,
    severity: Severity | None = None,
    step: Decimal | None = None,
) -> Expectation:
    """Compare a reported figure with one of `equals`, `between`, `at_least` and `at_most`.

    The message is "`subject` reports 12.0 t `what`, but `source` 1.2 t". `source` is an equation's
    number or a phrase with its verb, and `subject` is by default the subpart. A finding on one of
    `causes`, by default the inputs, explains this one, which is then left out. `step` is what
    the last digit of the figure is worth, if not as it is written.
    """
    expected = equals or between or at_least or at_most
    if not expected or (equals, between, at_least, at_most).count(None) != 3:
        raise TypeError("expect takes one of equals, between, at_least and at_most")
    if between and between.ways and not between.is_range:
        ways = sorted(between.ways, key=lambda way: way.value)
        expected = Quantity((ways[0], ways[-1]), is_range=True)
    node, gas, digit, unit = None, None, _ONE, ""
    if isinstance(reported, Mass):
        node, gas, digit, unit = reported.node, reported.gas, reported.gas.step, "t"
        what = what or gas.label
        if reported.holder.children and reported.holder.text_of("OverrideIndicator") == "Y":
            severity = Severity.WARNING  # the reporter says that it departs from the equation
        unread = reported.value is None
        reported = missing("the reported value cannot be read") if unread else emitted(reported)
    elif reported is None:
        reported = missing("it is not given")
    elif reported.ways:
        first = _first_element(reported.ways[0])
        if first and first.node and (number := first.node.number) is not None:
            node, unit, what = first.node, first.unit, what or first.name
            digit = step or last_digit(number)
            if first.origin and number and first.value:  # it was converted
                digit = digit.scaleb(first.value.adjusted() - number.adjusted())
    return Expectation(
        reported,
        expected,
        "at least" if at_least else "at most" if at_most else "",
        node,
        gas,
        step or digit,
        subject,
        what,
        unit,
        source,
        tolerance,
        help,
        slips,
        causes,
        severity,
    )


def _first_element(way: Formula) -> Operand | None:
    if isinstance(way, Operand) and way.node and way.name:
        return way
    return next((each for each in operands(way, nested=True) if each.node), None)


def expect_sum(
    reported: Mass | Quantity | None,
    parts: Iterable[Quantity],
    *,
    less: Iterable[Quantity] = (),
    at_least: bool = False,
    source: str = "its rows add up to",
    subject: str = "",
    what: str = "",
    tolerance: Tolerance | None = None,
    help: str = "correct the figure that is wrong",
    causes: Sequence[Node | None] | None = (),
    severity: Severity | None = None,
) -> Expectation:
    """Compare a total with its `parts`, `less` some others; `at_least` if there may be more.

    By default it is right whether they were rounded before or after they were added.
    """
    terms = [*parts, *map(_negated, less)]
    added = total(terms)
    result = expect(
        reported,
        equals=None if at_least else added,
        at_least=added if at_least else None,
        source=source,
        subject=subject,
        what=what,
        help=help,
        causes=causes,
        severity=severity,
    )
    if tolerance is None and result.gas:
        tolerance = Tolerance(rounding_of(result.step, len(terms)))
    elif tolerance is None:
        numbers = (node.number for node in result.inputs if node.number is not None)
        tolerance = Tolerance(sum(map(last_digit, numbers), result.step) / 2)
    result.tolerance = tolerance
    return result


def notes_on(expectations: Iterable[Expectation]) -> Iterator[NotChecked]:
    """One note for each reason why some figures could not be compared."""
    reasons: dict[str, tuple[dict[str, None], dict[str, None]]] = {}
    for each in expectations:
        if each.node and each.missing:
            whats, subjects = reasons.setdefault(each.missing, ({}, {}))
            whats[each.what] = subjects[each.subject or _subpart(each.node)] = None
    for reason, (whats, subjects) in reasons.items():
        yield NotChecked(f"{in_words(whats)} of {in_words(subjects, most=3)}: {reason}")


def _negated(part: Quantity) -> Quantity:
    """The same with a minus sign, and still one operand, so that it shows in a column."""
    if len(part.ways) != 1 or not isinstance(own := part.ways[0], Operand):
        return part * -1
    return Quantity([own._replace(value=-own.value, emitted=False, inner=(part * -1).ways[0])])


def _operand_steps(way: Formula) -> Iterator[Step]:
    return (Step(str(each), node=each.node) for each in dict.fromkeys(operands(way)))


def _subpart(node: Node) -> str:
    return f"Subpart {letter}" if (letter := letter_of(node)) else "the report"
