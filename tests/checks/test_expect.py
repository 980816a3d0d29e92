"""Quantities, and the comparison of a reported figure with them."""

from decimal import Decimal

import pytest

from ghglint.checks import (
    METRIC_TONS,
    THOUSANDFOLD,
    Tolerance,
    between,
    constant,
    emitted,
    expect,
    expect_sum,
    formula,
    one_of,
    quantity,
    total,
    within,
    xml,
)
from ghglint.checks.comparing import notes_on
from ghglint.checks.formulas import written
from ghglint.model import CO2, Mass
from ghglint.part98.dated import Amendment, Dated
from ghglint.part98.units import convert
from ghglint.reading.reader import read
from ghglint.reading.sources import Source
from tests.support.invented import report


def section(*content):
    document = read(Source("report.xml", data=report(xml.tag("SubPartH", *content))))
    return document.named("SubPartH")[0]


def co2(value, *more):
    holder = xml.tag("Out", xml.tag("CalculatedValue", value), *more, massUOM=METRIC_TONS)
    return Mass(section(holder).child("Out"), CO2)


A, B, C = constant(6, "a"), constant(3, "b"), constant(2, "c")


@pytest.mark.parametrize(
    ("value", "source", "target", "result"),
    [
        ("2000", "Pounds", "Short Tons", "1"),
        ("1", "tons", "Kilograms", "907.18474"),
        ("2.5", "million standard cubic feet", "Mscf", "2500"),
        ("1", "Standard Cubic Meters", "scf", "35.31467"),
        ("84", "Gallons", "barrels", "2"),
        ("1", "thousand barrels", "Liters", "158987.29493"),
        ("1", "Million bbl", "bbl", "1000000"),
        ("1", "million cubic feet", "Cubic Meters", "28316.84659"),
        ("2", "Days", "Minutes", "2880"),
        ("1", "Hours", "Seconds", "3600"),
        ("45", "percent mass basis", "fraction", "0.45"),
        ("5000", "ppm", "%", "0.5"),
        ("1.026", "MMBtu/Mscf", "MMBtu/MMscf", "1026"),
        ("0.001026", "mmBtu/scf", "Btu/scf", "1026"),
        ("0.1", "mmBtu/gallon", "MMBtu/bbl", "4.2"),
        ("2", "thousandpounds/hour", "tons/hour", "1"),
        ("1000", "kg/hour", "metric tons/hour", "1"),
        ("1.44", "MMscfd", "scfm", "1000"),
        ("2", "dscfm", "dscf/hour", "120"),
        ("0.0019", "mton/scm", "kg/m3", "1.9"),
        ("0.0526", "kg/ft3", "kg/m3", "1.85755"),
        ("29.3919", "psia", "atm", "2"),
        ("1", "Miles", "Feet", "5280"),
        ("100", "Inches", "Meters", "2.54"),
        ("60", "Fahrenheit", "Rankine", "519.67"),
        ("100", "Celsius", "Fahrenheit", "212"),
        ("300", "Kelvin", "Rankine", "540"),
    ],
)
def test_units_convert(value, source, target, result):
    assert round(convert(Decimal(value), source, target), 5) == Decimal(result)


@pytest.mark.parametrize("source", ["Gallons", "acf", "furlongs"])
def test_other_kinds_do_not_convert(source):
    assert convert(Decimal(1), source, "scf") is None


def test_a_quantity_is_read_in_the_unit_asked_for():
    node = section(xml.measure("Rock", 2000, massUOM="Kilograms"), xml.values(Plain=7, Bad="x"))
    assert quantity(node, "Rock", METRIC_TONS).value == 2
    assert quantity(node, "Rock").value == 2000
    assert quantity(node, "Rock", "scf", also=["Kilograms"]).value == 2000
    assert quantity(node, "Plain", METRIC_TONS).value == 7
    assert "cannot be converted" in quantity(node, "Rock", "scf").missing
    assert quantity(node, "Bad").missing == "Bad cannot be read"
    assert (A * quantity(node, "Absent") + 1).missing == "Absent is not given"
    assert quantity(node, "Absent").otherwise(A).value == 6


@pytest.mark.parametrize(
    ("worked", "text", "value"),
    [
        ((A + B) * C, "(a + b) x c", 18),
        (A - (B - C), "a - (b - c)", 5),
        (A / (B * C), "a / (b x c)", 1),
        (A * 44 / 12, "a x 44 / 12", 22),
        (1 - A / B, "1 - a / b", -1),
        (total([A, B, C]) * 2, "(a + b + c) x 2", 22),
        (formula("min({}, {})", min, A, B) * C, "min(a, b) x c", 6),
        ((A + B).named("d") * C, "d x c", 18),
    ],
)
def test_a_formula_is_written_as_it_is_worked(worked, text, value):
    assert (written(worked.ways[0]), worked.value) == (text, value)


def test_dividing_by_zero_is_not_checked():
    assert (A / (B - 3)).missing


@pytest.mark.parametrize(
    ("value", "fails"), [("94.9", True), ("95.0", False), ("105.0", False), ("105.1", True)]
)
def test_a_share_is_allowed_on_both_sides(value, fails):
    result = expect(co2(value), equals=constant(100, "x"), tolerance=within(5))
    assert result.fails is fails
    assert [round(end, 6) for end in result.accepted] == [Decimal("94.95"), Decimal("105.05")]


def test_a_bound_holds_one_side_only():
    limit = one_of([constant(90, "x"), constant(100, "x")])
    assert [expect(co2(v), at_most=limit).fails for v in ("1", "100", "100.1")] == [0, 0, 1]
    assert [expect(co2(v), at_least=limit).fails for v in ("89.9", "90", "999")] == [1, 0, 0]
    assert expect(co2("1"), at_most=limit).accepted[0] is None


def test_a_range_accepts_what_lies_between_and_a_choice_does_not():
    span, choice = 100 - between(1, 2, "k") * 10, one_of([constant(80, "x"), constant(90, "x")])
    assert [expect(co2(v), between=span).fails for v in ("79", "85", "91")] == [1, 0, 1]
    assert [expect(co2(v), equals=choice).fails for v in ("80", "85", "90")] == [0, 1, 0]
    assert "gives at most 90.0 t" in expect(co2("91"), between=span, source="H-2").fault().message


def test_the_fault_shows_its_arithmetic_and_the_likely_slip():
    fault = expect(co2("18000.0"), equals=A * B, source="H-2", slips=THOUSANDFOLD).fault()
    assert fault.message == (
        "Subpart H reports 18,000.0 t CO2, but Equation H-2 gives 18.0 t (17,982.0 t less)"
    )
    assert [step.label for step in fault.steps][:3] == ["CO2 = a x b", "  = 6 x 3 = 18.0", "a = 6"]
    assert "another unit of measure" in fault.help
    assert (fault.reported, fault.expected, fault.suggest) == (18000, 18, ())  # a or b may be wrong
    assert expect(co2("19.0"), equals=A * B, slips=THOUSANDFOLD).fault().suggest == ["18.0"]


@pytest.mark.parametrize(("value", "slipped"), [("18030.0", True), ("18040.0", False)])
def test_a_slip_may_have_been_rounded_by_a_fifth_of_a_percent(value, slipped):
    help = expect(co2(value), equals=A * B, slips=THOUSANDFOLD).fault().help
    assert ("another unit" in help) is slipped


def test_an_estimate_is_not_suggested():
    for tolerance in (within(5), Tolerance(Decimal(2))):
        assert not expect(co2("99"), equals=A * B, tolerance=tolerance).fault().suggest


def test_a_converted_figure_keeps_the_worth_of_its_last_digit():
    rate = quantity(section(xml.measure("Rock", 6004, massUOM="Kilograms")), "Rock", METRIC_TONS)
    assert expect(rate, equals=A).fails


def test_a_gap_of_one_last_digit_or_in_an_overridden_figure_only_warns():
    def severity(mass):
        return expect(mass, equals=A).fault().severity

    assert [severity(co2("6.1")), severity(co2("6.2"))] == ["warning", None]
    assert severity(co2("60", xml.values(OverrideIndicator="Y"))) == "warning"
    wide = Tolerance(warn_within=Decimal(54))
    assert expect(co2("60"), equals=A, tolerance=wide).fault().severity == "warning"


def test_a_sum_allows_the_rounding_of_each_figure_and_lists_its_terms():
    def added(value):
        parts = [emitted(co2("10.0"), "one"), emitted(co2("20.0"), "two")]
        return expect_sum(co2(value), parts, less=[emitted(co2("5.0"), "three")])

    assert [added(value).fails for value in ("24.7", "24.8", "25.2", "25.3")] == [1, 0, 0, 1]
    steps = added("30").fault().steps
    assert [(step.label, step.amount) for step in steps] == [
        ("one", 10),
        ("two", 20),
        ("three", -5),
    ]


def test_what_cannot_be_compared_gets_one_note_for_each_reason():
    lacking = quantity(None, "Rock")
    results = [expect(co2("1"), equals=lacking, subject=f"line {n}") for n in range(5)]
    (note,) = notes_on([*results, expect(None, equals=lacking)])
    assert note.note == "CO2 of line 0, line 1, line 2 and 2 more: Rock is not given"
    assert not any(result.fails for result in results)


def test_a_dated_parameter_changes_in_its_amendments_year():
    dated = Dated(1, "first", (Amendment(2013, "second"), 2), (Amendment(2025, "third"), 3))
    assert [dated.at(year) for year in (None, 2012, 2013, 2024, 2025)] == [1, 1, 2, 2, 3]
    assert dated.source(2020) == "second"


def test_a_long_step_may_stand_at_its_first_element():
    holder = section(xml.values(First=2, Second=3))
    added = A + quantity(holder, "First") + quantity(holder, "Second")
    assert (A.node, added.node) == (None, holder.child("First"))
    assert added.named("sum", node=added.node).operands[0].node is added.node
