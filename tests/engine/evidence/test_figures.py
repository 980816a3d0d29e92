"""The status of each figure of a whole report."""

from decimal import Decimal

import pytest

import ghglint
from tests.support.running import FIXTURES, lint_xml
from tests.support.scaling import Scaled

COMBUSTION = FIXTURES / "clean" / "combustion-2023.xml"
INPUTS = FIXTURES / "inputs"


def evidence(path, **options):
    return ghglint.lint(path, no_config=True, **options).files[0].evidence


def figure(found, unit, gas="CO2"):
    return next(each for each in found.figures if (each.unit, each.gas) == (unit, gas))


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("clean/*.xml")), ids=lambda path: path.stem)
def test_the_figures_add_up_to_the_facilitys_totals(path):
    found, report = evidence(path), ghglint.read(path)
    for kind, total in (("direct", report.co2e), ("biogenic", report.biogenic_co2)):
        added = sum(each.co2e for each in found.figures if each.kind == kind)
        assert abs(added - total.reported.tons) < 2
    sizes = sum(abs(each.co2e) for each in found.figures if each.kind == "direct")
    assert found.recomputed + found.bounded + found.untested == sizes


def test_a_fuel_with_its_inputs_is_recomputed():
    own = figure(evidence(COMBUSTION), "Boiler 2")
    assert (own.status, own.check, own.fails) == ("recomputed", "equation.fuel-co2", False)
    assert own.tons - 1 < own.low <= own.tons <= own.high < own.tons + 1
    assert f">{own.tons}<" in COMBUSTION.read_text().splitlines()[own.line - 1]


def test_biogenic_co2_comes_off_the_figure_that_holds_it():
    found = evidence(COMBUSTION)
    stack, biogenic = figure(found, "Boiler 1"), figure(found, "Boiler 1", "biogenic CO2")
    assert stack.tons == Decimal("276895.0")
    assert stack.co2e == stack.tons - biogenic.tons == Decimal("222551.2")
    assert not found.emitted.subtracted


def test_a_figure_that_fails_its_check_was_still_tested():
    scaled = Scaled(COMBUSTION)
    term = next(t for t in scaled.report.subpart("C").terms if t.unit == "Boiler 2")
    found = lint_xml(scaled.changed([term.node], Decimal(10))).files[0].evidence
    own = figure(found, "Boiler 2")
    assert (own.status, own.fails, own.tons) == ("recomputed", True, Decimal("963535.0"))
    assert abs(own.high - Decimal("96353.5")) < 1


def test_a_figure_whose_equation_gives_nothing_was_tested_too():
    no_coal = COMBUSTION.read_bytes().replace(b">41730</FuelQuantity>", b">0</FuelQuantity>")
    own = figure(lint_xml(no_coal).files[0].evidence, "Boiler 2")
    assert (own.status, own.fails, own.reason) == ("recomputed", True, None)
    # Up to 0.05 t would round to the 0 that is due, so 0.1 would not pass.
    assert (own.low, own.high) == (None, 0)


@pytest.mark.parametrize("options", [{"select": ["rollup"]}, {"ignore": ["C"]}])
def test_a_check_that_is_switched_off_tests_nothing(options):
    found = evidence(COMBUSTION, **options)
    assert found.recomputed == found.bounded == 0
    assert figure(found, "Boiler 2").reason == "only added up, with some checks switched off"


def test_an_inputs_file_and_a_worksheet_test_what_the_report_alone_cannot():
    alone = lint_xml((INPUTS / "report.xml").read_bytes()).files[0].evidence
    furnace = figure(alone, "Reheat Furnace")
    assert (furnace.status, furnace.help) == ("untested", "the report's inputs file would test it")
    whole = evidence(INPUTS / "report.xml", inputs=[INPUTS / "worksheet.csv"])
    assert figure(whole, "Reheat Furnace").status == figure(whole, "EAF 1").status == "recomputed"


def test_a_figure_of_one_last_digit_is_not_called_tested():
    found = evidence(INPUTS / "report.xml")
    [oil] = [f for f in found.figures if f.gas == "CH4" and f.tons == Decimal("0.01")]
    assert oil.status == "untested" and "rounding" in oil.reason


def test_subpart_q_points_to_its_worksheet():
    found = evidence(FIXTURES / "clean" / "steel-2023.xml", select=["rollup"])
    assert figure(found, "Sinter Strand").help.option is ghglint.Option.WORKSHEET


def test_hidden_inputs_hide_the_limits_and_nothing_else():
    shown, hidden = (evidence(INPUTS / "report.xml", hide_inputs=flag) for flag in (False, True))
    assert any(each.low for each in shown.figures)
    assert list(hidden.figures) == [each._replace(low=None, high=None) for each in shown.figures]


def test_a_brief_result_keeps_the_sums_and_the_largest_untested():
    data = (FIXTURES / "clean" / "steel-2023.xml").read_bytes()
    whole, brief = (
        lint_xml(data, "rollup", brief_evidence=b).files[0].evidence for b in (False, True)
    )
    assert brief.emitted == whole.emitted
    assert list(brief.figures) == sorted(whole.figures, key=lambda each: -each.co2e)[:3]
