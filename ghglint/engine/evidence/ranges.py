"""How far a figure could move, with all its copies and sums, before a check would fail.

Ranges are multiples of the reported figure, so that units of measure do not matter. A comparison
with other reported emissions, such as a sum or a copy, only passes on the ranges that those have.
"""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Context, Decimal
from functools import cached_property
from itertools import product, starmap
from typing import NamedTuple

from ...checks.comparing import Expectation
from ...checks.formulas import Formula, Operand, Operation, operands
from ...checks.quantities import is_sum
from ...part98.gases import BIOGENIC_CO2, CH4, CO2, N2O, Gas
from ...reading.node import Node

#: For the limits of ranges, which are rounded in the end. Exact quotients are slow to work with.
ROUGH = Context(prec=38)

_ZERO, _ONE, _TWO = Decimal(0), Decimal(1), Decimal(2)
#: Stands for no limit, and unlike infinity can be multiplied by zero.
_HUGE, _OPEN = Decimal("1e30"), Decimal("1e6")
#: Untested parts that make up no more of a sum than this are taken as they stand.
_NEGLIGIBLE = Decimal("0.01")
#: A result that may vary by more than this, before its tolerance, is a bound.
_EXACT_SPREAD = Decimal("1.05")
#: So is one that is allowed more than this share, beyond its rounding.
_EXACT_TOLERANCE = Decimal("0.11")
#: An accepted result further than this from the nearest cannot hide a tenfold slip.
_FAR = 30
_SHORT_SUM = 4

#: One of these is no evidence for another, as all may come from one wrong quantity of fuel.
_FUEL_GASES = {CO2: CO2, BIOGENIC_CO2: CO2, CH4: CH4, N2O: N2O}

_Interval = tuple[Decimal, Decimal]


class Range(NamedTuple):
    """The multiples of a figure that would pass."""

    low: Decimal = _ZERO
    high: Decimal = _HUGE
    #: It was worked out again, and not only held between bounds.
    exact: bool = False
    check: str | None = None
    #: Why a check of it, or of its largest untested part, could not be made.
    missing: str = ""
    #: Some check fails, though perhaps not the one whose limits these are.
    failed: bool = False

    @property
    def has_floor(self) -> bool:
        return self.low * _OPEN > 1

    @property
    def has_ceiling(self) -> bool:
        return self.high < _OPEN

    @property
    def fails(self) -> bool:
        return self.failed or not self.low <= 1 <= self.high

    def both(self, other: "Range") -> "Range":
        """What passes this and the other too."""
        if self is _ANY and other.low <= 1 <= other.high < _HUGE:
            return other
        best = other if other._closeness() > self._closeness() else self
        low, high = max(self.low, other.low), min(self.high, other.high)
        if low > high:
            # Two checks that exclude each other have a finding between them.
            low, high = best.low, best.high
        failed = self.fails or other.fails
        return Range(low, high, best.exact, best.check, self.missing or other.missing, failed)

    def _closeness(self) -> tuple[bool, int, Decimal]:
        return self.exact, self.has_floor + self.has_ceiling, self.low - self.high


_ANY = Range()


class _Test:
    """One comparison, under the name of its check or rule."""

    def __init__(self, name: str, expectation: Expectation) -> None:
        self.name, self.expectation = name, expectation
        self.ways = _near_ways(expectation)
        #: The reported emissions that the expected value rests on, with their sizes.
        self.emissions = {
            each.node: abs(each.value)
            for way in self.ways
            for each in operands(way, nested=True)
            if each.emitted and each.node and each.value
        }
        #: It has one right value, so that a slip in its inputs is carried into it.
        self.is_identity = not expectation.bound
        if self.is_identity and len(self.ways) > 1:
            sizes = [abs(way.value) for way in self.ways]
            self.is_identity = max(sizes) <= min(sizes) * _EXACT_SPREAD


def _near_ways(own: Expectation) -> Sequence[Formula]:
    if own.bound:
        return [own.nearest]
    if own.expected.is_range or len(own.expected.ways) == 1:
        return own.expected.ways
    size = abs(own.nearest.value)
    return [way for way in own.expected.ways if size <= abs(way.value) * _FAR <= size * _FAR**2]


class Ranges:
    """The ranges of one report's figures. `gases` has the gas of each term of its ledger."""

    def __init__(
        self, comparisons: Iterable[tuple[str, Expectation]], gases: Mapping[Node, Gas]
    ) -> None:
        self._gases = dict(gases)
        self._tests: dict[Node, list[_Test]] = {}
        self._missing: dict[Node, str] = {}
        self._scaled = _Scaler().scaled
        self._own: dict[Node, Range] = {}
        for name, each in comparisons:
            if each.node and each.reported.ways:
                test = None if each.missing else _Test(name, each)
                if each.gas:
                    self._gases.setdefault(each.node, each.gas)
                for part in operands(each.reported.ways[0], nested=True):
                    if part.node and test:
                        self._tests.setdefault(part.node, []).append(test)
                    elif part.node:
                        self._missing.setdefault(part.node, each.missing)

    def of(self, node: Node, total: Node | None = None, share: Decimal = _ONE) -> Range:
        """Of a figure that is that `share` of a subpart's `total`."""
        found = self._from_below(node)
        if found.exact:
            return found
        if node not in self._users and total not in self._users and total not in self._tests:
            return found  # nothing is made from it, so nothing more can hold it
        reached = self._reached(node, total)
        tests = {
            test: None
            for moved in reached
            for test in self._tests.get(moved, ())
            if test.emissions.keys().isdisjoint(reached.keys())
        }
        if not tests:
            return found
        doubled = {total: 1 + share, node: _TWO} if total else {node: _TWO}
        for moved, own in reached.items():
            if own:
                way = own.nearest
                doubled[moved] = 1 + (self._scaled(way, doubled) - way.value) / own.value
        for test in tests:
            # `found` already holds those of the figure alone.
            way = test.expectation.reported.ways[0]
            if not (isinstance(way, Operand) and way.node is node and not way.inner):
                found = found.both(self._by(test, doubled))
        return found

    def of_rest(self, total: Node, share: Decimal) -> Range:
        """Of that `share` of a total which has no element of its own."""
        whole = self.of(total)
        low, high = (1 + (end - 1) / share for end in (whole.low, whole.high))
        exact = whole.exact and share >= 1 - _NEGLIGIBLE
        return whole._replace(low=max(low, _ZERO), high=high, exact=exact)

    def _from_below(self, node: Node) -> Range:
        """By the comparisons in which it is the reported figure."""
        if node not in self._own:
            why = self._missing.get(node)
            # Set first, so that two copies of each other do not go round in a circle.
            self._own[node] = found = Range(missing=why) if why else _ANY
            for test in self._tests.get(node, ()):
                found = found.both(self._by(test, {node: _TWO}))
            self._own[node] = found
        return self._own[node]

    @cached_property
    def _users(self) -> dict[Node, list[_Test]]:
        """For each figure, the sums, copies and conversions that are made from it."""
        users: dict[Node, list[_Test]] = {}
        for test in {test: None for tests in self._tests.values() for test in tests}:
            if test.emissions and test.is_identity:
                for node in test.emissions:
                    if not self._is_other_gas(node, test):
                        users.setdefault(node, []).append(test)
        return users

    def _is_other_gas(self, node: Node, test: _Test) -> bool:
        own = test.expectation.node
        ours, theirs = self._gases.get(node), self._gases.get(own) if own else None
        if ours is theirs or ours not in _FUEL_GASES or theirs not in _FUEL_GASES:
            return False
        return _FUEL_GASES[ours] != _FUEL_GASES[theirs]

    def _reached(self, node: Node, total: Node | None) -> dict[Node, Expectation | None]:
        """The figures that a slip is carried into, each with the comparison that carries it."""
        pending = [node, total] if total and total is not node else [node]
        reached: dict[Node, Expectation | None] = dict.fromkeys(pending)
        for each in pending:
            for test in self._users.get(each, ()):
                own = test.expectation
                if own.node and own.node not in reached and own.value:
                    reached[own.node] = own
                    pending.append(own.node)
        return reached

    def _by(self, test: _Test, doubled: Mapping[Node, Decimal]) -> Range:
        """What one comparison allows, if doubling the figure multiplies those nodes so."""
        own = test.expectation
        if test.emissions and all(self._is_other_gas(node, test) for node in test.emissions):
            return _ANY
        value, step, allowed = own.value, own.step, own.tolerance.allowed
        slope = self._scaled(own.reported.ways[0], doubled) - value
        if abs(slope) * _OPEN <= abs(value):
            return _ANY
        least = most = first = test.ways[0].value
        parts = self._parts(test) if test.emissions else {}
        if parts:
            ends = [end for way in test.ways for end in _evaluate(way, parts)]
            least, most = min(ends), max(ends)
        elif len(test.ways) > 1:
            ends = [way.value for way in test.ways]
            least, most = min(ends), max(ends)
        least -= _HUGE if own.bound == "at most" else allowed(least, step)
        most += _HUGE if own.bound == "at least" else allowed(most, step)
        low, high = 1 + (least - value) / slope, 1 + (most - value) / slope
        if high < low:
            low, high = high, low
        exact = (
            test.is_identity
            and abs(slope) >= abs(value) * (1 - _NEGLIGIBLE)
            and allowed(first, step) <= abs(first) * _EXACT_TOLERANCE + 10 * step
        )
        name, missing = None if parts else test.name, ""
        # The largest part that has a check, or lacks one, gives the name and the reason.
        for node in sorted(parts, key=test.emissions.__getitem__):
            part = parts[node]
            exact, name, missing = exact and part.exact, part.check or name, part.missing or missing
        return Range(max(low, _ZERO), min(high, _HUGE), exact, name, missing)

    def _parts(self, test: _Test) -> dict[Node, Range]:
        sizes = test.emissions
        parts = {n: _ANY if self._is_other_gas(n, test) else self._from_below(n) for n in sizes}
        if is_sum(test.ways[0]):
            loose = [n for n, part in parts.items() if not (part.has_floor and part.has_ceiling)]
            if sum(map(sizes.__getitem__, loose)) <= sum(sizes.values()) * _NEGLIGIBLE:
                for node in loose:
                    del parts[node]
        return parts


class _Scaler:
    """Works a formula out again with a few figures multiplied, without adding up long sums anew."""

    def __init__(self) -> None:
        #: By the `id` of a sum, the places of the terms that each figure is in.
        self._places: dict[int, dict[Node | None, list[int]]] = {}

    def scaled(self, formula: Formula, multiples: Mapping[Node, Decimal]) -> Decimal:
        if isinstance(formula, Operand):
            if formula.inner:
                return self.scaled(formula.inner, multiples)
            return formula.value * (multiples.get(formula.node, _ONE) if formula.node else _ONE)
        arguments = formula.arguments
        if len(arguments) > _SHORT_SUM and is_sum(formula):
            places = self._places_in(formula)
            moved = [arguments[n] for n in {n for node in multiples for n in places.get(node, ())}]
            return sum((self.scaled(each, multiples) - each.value for each in moved), formula.value)
        try:
            return formula.operator.function(*[self.scaled(each, multiples) for each in arguments])
        except ArithmeticError:
            return -_HUGE

    def _places_in(self, added: Operation) -> dict[Node | None, list[int]]:
        if id(added) not in self._places:
            places = self._places[id(added)] = {}
            for place, term in enumerate(added.arguments):
                for each in operands(term, nested=True):
                    places.setdefault(each.node, []).append(place)
        return self._places[id(added)]


def _evaluate(formula: Formula, ranges: Mapping[Node, Range]) -> _Interval:
    """The least and the greatest result, with some figures anywhere in their ranges."""
    if isinstance(formula, Operand):
        if formula.inner:
            return _evaluate(formula.inner, ranges)
        if not formula.node or not (own := ranges.get(formula.node)):
            return formula.value, formula.value
        low, high = formula.value * own.low, formula.value * own.high
        return (low, high) if low <= high else (high, low)
    arguments = [_evaluate(argument, ranges) for argument in formula.arguments]
    if is_sum(formula):
        lows, highs = zip(*arguments, strict=True)
        return sum(lows, _ZERO), sum(highs, _ZERO)
    corners = product(*[(low,) if low == high else (low, high) for low, high in arguments])
    try:
        results = list(starmap(formula.operator.function, corners))
    except ArithmeticError:
        return -_HUGE, _HUGE
    return min(results), max(results)
