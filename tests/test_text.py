from decimal import Decimal

import pytest

from ghglint.text import and_more, decimal_text, figure, in_words, plural


@pytest.mark.parametrize(
    ("number", "options", "text"),
    [
        (Decimal("1234.50"), {}, "1,234.50"),
        (Decimal("1E+4"), {}, "10,000"),
        (12000, {}, "12,000"),
        (Decimal("1234.56"), {"places": 1}, "1,234.6"),
        (Decimal("1234.5"), {"signed": True}, "+1,234.5"),
        (Decimal("-0.5"), {"signed": True}, "-0.5"),
        (Decimal("-0.0"), {"signed": True}, "0.0"),
    ],
)
def test_figure(number, options, text):
    assert figure(number, **options) == text


def test_a_number_for_json_has_no_separator_exponent_or_negative_zero():
    numbers = Decimal("1.2E+4"), Decimal("-0.0"), None
    assert list(map(decimal_text, numbers)) == ["12000", "0.0", None]


def test_plural():
    assert [plural(count, "file") for count in (0, 1, 1200)] == ["0 files", "1 file", "1,200 files"]
    assert plural(2, "facility", "facilities") == "2 facilities"


def test_and_more():
    assert [and_more("a, b", count) for count in (-1, 0)] == ["a, b", "a, b"]
    assert and_more("a, b", 1200) == "a, b and 1,200 more"


def test_a_shortened_list_reads_no_more_items_than_it_shows():
    class Names(list):
        def __iter__(self):
            yield from self[:2]
            raise AssertionError("read too far")

    assert in_words(Names("abcde"), "or", quoted=True, most=2) == "'a', 'b' or 3 more"
