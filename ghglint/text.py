"""Numbers and lists, as messages show them."""

from collections.abc import Collection, Iterable
from decimal import Context, Decimal
from itertools import islice

_IN_FULL, _SHORTENED = Context(prec=15), Context(prec=10)


def figure(number: Decimal | int, *, places: int | None = None, signed: bool = False) -> str:
    """A number for people: with its thousands separated, and never with an exponent.

    `places` rounds it. With `signed`, any number but zero has its sign.
    """
    precision = "" if places is None else f".{places}"
    sign = "+" if signed and number else ""
    exact = Decimal(number)
    if signed and not exact:
        exact = exact.copy_abs()
    return format(exact, f"{sign},{precision}f")


def decimal_text(number: Decimal | None) -> str | None:
    """A number for JSON: no separators, no exponent, and no minus before zero."""
    return None if number is None else f"{number or abs(number):f}"


def short_figure(number: Decimal) -> str:
    """A number without trailing zeros, and cut to ten digits if it is a long quotient."""
    if _IN_FULL.plus(number) != number:
        number = _SHORTENED.plus(number)
    return figure(number.normalize(_IN_FULL))


def plural(count: int, noun: str, nouns: str = "") -> str:
    """Such as "1 file" or "1,200 files". `nouns` is the plural, if that is irregular."""
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def and_more(text: str, left_out: int) -> str:
    """The text of a shortened list, followed by "and 3 more" if any items were left out."""
    return f"{text} and {left_out:,} more" if left_out > 0 else text


def in_words(
    items: Iterable[str], conjunction: str = "and", *, quoted: bool = False, most: int | None = None
) -> str:
    """A list as a sentence has it: "a, b and c", or with `most=2` "a, b and 1 more"."""
    every = items if isinstance(items, Collection) else list(items)
    # Thousands of findings may each name a few of the same thousands, so the rest are not read.
    words = [repr(item) if quoted else item for item in islice(every, most)]
    if len(every) > len(words):
        words.append(f"{len(every) - len(words):,} more")
    *first, last = words or [""]
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def gap_message(
    subject: str, reported: Decimal, unit: str, what: str, source: str, expected: Decimal
) -> str:
    """As in "Subpart C reports 5 t CO2, but its parts add up to 3 t (2 t less)"."""
    gap, tons = reported - expected, " t" if unit == "t" else ""
    stated = f"{figure(reported)} {unit}".strip() + (what and " " + what)
    result = f"{source} {figure(expected)}".strip()
    size = f"{figure(abs(gap))}{tons} {'less' if gap > 0 else 'more'}"
    return subject + " reports " + stated + f", but {result}{tons} ({size})"
