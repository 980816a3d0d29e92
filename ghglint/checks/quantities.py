"""Numbers that remember where they came from, so that a finding can show its arithmetic."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Iterable, Sequence
from decimal import Decimal
from itertools import product
from math import prod

from ..model.mass import Mass, number_in
from ..part98.units import convert
from ..reading.node import Node
from .formulas import ADDING, MULTIPLYING, Formula, Operand, Operation, Operator, operands

_ADD = Operator("{} + {}", operator.add, ADDING)
_SUBTRACT = Operator("{} - {}", operator.sub, ADDING)
_MULTIPLY = Operator("{} x {}", operator.mul, MULTIPLYING)
_DIVIDE = Operator("{} / {}", operator.truediv, MULTIPLYING)
# With more combinations of accepted values than this, only the least and the greatest are kept.
_MOST_WAYS = 256
_OUT_OF_RANGE = "a divisor is zero, or a figure is out of range"
_VALUE = operator.attrgetter("value")


class Quantity:
    """A number, several accepted numbers, or a range. Combine them with + - * and /.

    If an input is lacking, so is every result made from it, and `missing` says why. That gives a
    "not checked" note in `expect`, so a check needs no test of its own for absent values.
    """

    __slots__ = ("is_range", "missing", "ways")

    def __init__(self, ways: Sequence[Formula], is_range: bool = False, missing: str = "") -> None:
        #: Each accepted calculation; of a range, the least and the greatest.
        self.ways = ways
        self.is_range = is_range
        self.missing = missing

    @property
    def value(self) -> Decimal | None:
        """The first accepted value, or None if it is missing."""
        return self.ways[0].value if self.ways else None

    @property
    def operands(self) -> list[Operand]:
        """The named numbers of the first accepted calculation."""
        return operands(self.ways[0]) if self.ways else []

    @property
    def node(self) -> Node | None:
        """The first element that it was read from."""
        return next((operand.node for operand in self.operands if operand.node), None)

    def otherwise(self, fallback: Quantity) -> Quantity:
        """This, or if it is missing the fallback, such as a default or a physical range."""
        return fallback if self.missing else self

    def named(
        self, name: str, unit: str = "", origin: str = "", node: Node | None = None
    ) -> Quantity:
        """The same, shown as one operand at `node`. `origin` says how it is worked out."""
        ways = [Operand(way.value, name, unit, node, origin, inner=way) for way in self.ways]
        return Quantity(ways, self.is_range, self.missing)

    def by(self, source: str) -> Quantity:
        """The same, with its own `source` for `expect`: for `one_of` several equations."""
        return _apply(Operator("{}", lambda value: value, ADDING, source), self)

    def __add__(self, other: Number) -> Quantity:
        return _apply_to_two(_ADD, self, other)

    def __radd__(self, other: Number) -> Quantity:
        return _apply_to_two(_ADD, other, self)

    def __sub__(self, other: Number) -> Quantity:
        return _apply_to_two(_SUBTRACT, self, other)

    def __rsub__(self, other: Number) -> Quantity:
        return _apply_to_two(_SUBTRACT, other, self)

    def __mul__(self, other: Number) -> Quantity:
        return _apply_to_two(_MULTIPLY, self, other)

    def __rmul__(self, other: Number) -> Quantity:
        return _apply_to_two(_MULTIPLY, other, self)

    def __truediv__(self, other: Number) -> Quantity:
        return _apply_to_two(_DIVIDE, self, other)

    def __rtruediv__(self, other: Number) -> Quantity:
        return _apply_to_two(_DIVIDE, other, self)


Number = Quantity | Decimal | int


def quantity(
    parent: Node | None, path: str, unit: str = "", name: str = "", *, also: Collection[str] = ()
) -> Quantity:
    """The number at a path below `parent`, converted to `unit` and shown as `name`.

    The path "" is `parent` itself. A number that declares no unit of measure, or one of those in
    `also`, is taken to be in `unit`. With no `unit` it is taken as it is written.
    """
    holder = parent.find(*path.split("/")) if parent and path else parent
    element = holder.name if holder else path.rpartition("/")[2] or name
    node = holder and number_in(holder)
    value = node.number if node else None
    if holder is None or node is None or value is None:
        return missing(f"{element} {'cannot be read' if node and node.text else 'is not given'}")
    declared, origin = unit_of(holder), ""
    if unit and declared and declared != unit and declared not in also:
        converted = convert(value, declared, unit)
        if converted is None:
            return missing(f"the unit of measure of {element} cannot be converted")
        if converted != value:
            value, origin = converted, f"converted from {declared}"
    return Quantity((Operand(value, name or element, unit or declared, node, origin),))


def unit_of(holder: Node) -> str:
    """The unit of measure that an element declares, or an empty string."""
    for key, value in holder.attributes:
        if key.endswith("UOM"):
            return value
    return ""


def emitted(mass: Mass | None, name: str = "", *, rounded: bool = False) -> Quantity:
    """A reported emission in metric tons, as it is written or else `rounded` as roll-ups are."""
    if mass is None:
        return missing(f"{name or 'a mass'} is not given")
    value = mass.tons if rounded else mass.value
    if value is None:
        return missing("a value cannot be read as metric tons")
    return Quantity((Operand(value, name or mass.gas.label, "t", mass.node, emitted=True),))


def constant(value: Decimal | int | str, name: str, unit: str = "", origin: str = "") -> Quantity:
    """A factor. `origin` is its source, such as "Table C-1"."""
    return Quantity((Operand(Decimal(value), name, unit, None, origin),))


def between(
    low: Decimal | int | str, high: Decimal | int | str, name: str, unit: str = "", origin: str = ""
) -> Quantity:
    """A factor that may be anywhere in a range. `origin` is the range's source."""
    ways = [
        Operand(Decimal(value), name, unit, None, f"{end} ({origin})" if origin else end)
        for value, end in ((low, "at the least"), (high, "at the most"))
    ]
    return Quantity(ways, is_range=True)


def one_of(choices: Iterable[Quantity], *, is_range: bool = False) -> Quantity:
    """Any of those that are not missing or, if it `is_range`, anything between them."""
    choices = list(choices)
    ways = [way for choice in choices for way in choice.ways]
    if not ways:
        return choices[0] if choices else missing("no value is accepted")
    return _of_ways(ways, is_range or any(choice.is_range for choice in choices))


def missing(why: str) -> Quantity:
    """A quantity that cannot be had. `why` is shown to the user, so it must quote no input."""
    return Quantity((), missing=why)


def total(parts: Iterable[Quantity]) -> Quantity:
    """The sum of any number of quantities."""
    parts = list(parts)
    if not parts:
        return Quantity((Operand(Decimal(0)),))
    adding = Operator(" + ".join(["{}"] * len(parts)), _sum, ADDING)
    if any(part.missing for part in parts) or (
        not any(part.is_range for part in parts)
        and prod(len(part.ways) for part in parts) <= _MOST_WAYS
    ):
        return _apply(adding, *parts)
    ends = ([end(part.ways, key=_VALUE) for part in parts] for end in (min, max))
    return Quantity([Operation(_sum(*map(_VALUE, each)), adding, each) for each in ends], True)


def formula(template: str, function: Callable[..., Decimal], *arguments: Number) -> Quantity:
    """What + - * and / cannot write, such as `formula("min({}, {})", min, a, b)`.

    Over a range, the function must only rise or only fall with each argument.
    """
    return _apply(Operator(template, function), *arguments)


def is_sum(way: Formula) -> bool:
    """Whether it is a `total` of plain operands, which a finding lists as a column of amounts."""
    return isinstance(way, Operation) and way.operator.function is _sum


def _sum(*values: Decimal) -> Decimal:
    return sum(values, Decimal(0))


def _apply_to_two(operation: Operator, left: Number, right: Number) -> Quantity:
    """`_apply`, but quicker where each side has one value, as most have."""
    ours = left.ways if isinstance(left, Quantity) else (Operand(Decimal(left)),)
    theirs = right.ways if isinstance(right, Quantity) else (Operand(Decimal(right)),)
    if len(ours) != 1 or len(theirs) != 1:
        return _apply(operation, left, right)
    try:
        value = operation.function(ours[0].value, theirs[0].value)
    except ArithmeticError:
        return missing(_OUT_OF_RANGE)
    return Quantity((Operation(value, operation, (ours[0], theirs[0])),))


def _apply(operation: Operator, *arguments: Number) -> Quantity:
    choices: list[Sequence[Formula]] = []
    is_range = False
    for argument in arguments:
        if not isinstance(argument, Quantity):
            choices.append((Operand(Decimal(argument)),))
        elif argument.missing:
            return argument
        else:
            choices.append(argument.ways)
            is_range = is_range or argument.is_range
    try:
        ways = [
            Operation(operation.function(*map(_VALUE, each)), operation, each)
            for each in product(*choices)
        ]
    except ArithmeticError:
        return missing(_OUT_OF_RANGE)
    return _of_ways(ways, is_range)


def _of_ways(ways: Sequence[Formula], is_range: bool) -> Quantity:
    if is_range or len(ways) > _MOST_WAYS:
        return Quantity((min(ways, key=_VALUE), max(ways, key=_VALUE)), is_range=True)
    return Quantity(ways)
