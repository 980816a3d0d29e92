"""How far a figure may be from what it is compared with."""

from decimal import Decimal
from typing import NamedTuple

# What a spreadsheet's binary arithmetic can add to a figure that falls on a rounding boundary.
_FLOAT_NOISE = Decimal("1e-12")
_ONE = Decimal(1)


class Tolerance(NamedTuple):
    """A gap up to `ok_within`, plus that `share` of the expected value, is no fault.

    A larger gap that is still `warn_within` is a warning at most. Both are in the figure's own
    unit; by default they are half of its last digit, and its last digit.
    """

    ok_within: Decimal | None = None
    share: Decimal = Decimal(0)
    warn_within: Decimal | None = None

    def allowed(self, expected: Decimal, step: Decimal) -> Decimal:
        """The largest gap that is no fault, for a figure whose last digit is worth `step`."""
        absolute = step / 2 if self.ok_within is None else self.ok_within
        return absolute + (self.share + _FLOAT_NOISE) * abs(expected)

    def only_warns(self, gap: Decimal, step: Decimal) -> bool:
        return abs(gap) <= (step if self.warn_within is None else self.warn_within)


def within(percent: str | int) -> Tolerance:
    """The figure's own rounding, and that percentage of the expected value."""
    return Tolerance(share=Decimal(percent) / 100)


def last_digit(number: Decimal) -> Decimal:
    """What one unit in the last place of a number is worth, as it is written."""
    return _ONE.scaleb((number * 0).adjusted())  # a zero keeps the exponent; `as_tuple` is slow


def rounding_of(step: Decimal, parts: int) -> Decimal:
    """The most by which a total and the sum of its parts differ, if each is rounded to `step`."""
    return step * (parts + 1) / 2
