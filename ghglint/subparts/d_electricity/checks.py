"""A unit's CO2 against its other figures."""

from collections.abc import Iterator
from decimal import Decimal

from ...checks import (
    Fault,
    Outcomes,
    Quantity,
    Slip,
    Tolerance,
    check,
    constant,
    emitted,
    expect,
    formula,
    missing,
    one_of,
    quantity,
    total,
    xml,
)
from ...labels import mention
from ...model import BIOGENIC_CO2, CO2, Fuel, Mass, Subpart, Unit, figure, fuel_facts
from ...model.faults import Severity, Step
from ...model.mass import mass_in
from ...model.rollup import ZERO
from ...part98.fuel_tables import REVISED
from ..blocks.fuels.examples import GAS, TOTAL
from ..blocks.fuels.heat import biogenic_against_heat, biogenic_share, measured_against_heat
from ..blocks.fuels.part75 import BIOGENIC_APART, equation_c10, equivalents, heat_on_another_fuel
from .ledger import BIOGENIC, HEAT, METRIC_TONS, SHORT_TONS

_PER_METRIC_TON = Decimal("1.1023")
# Some filers divide by 1.10231.
_OTHER_DIVISORS = Tolerance(CO2.step, Decimal("0.00002"))
_SLIPS = (
    Slip(_PER_METRIC_TON, "both figures are the same; divide the short tons by 1.1023"),
    Slip(_PER_METRIC_TON**2, "the two seem to be swapped, or multiplied by 1.1023; divide by it"),
    Slip(1 / _PER_METRIC_TON, "the short tons seem to have been divided by 1.1023 twice"),
)
_SUBTRACTED = "its biogenic CO2 seems to be subtracted; it comes off only in the subpart's total"
# Start-ups sway the ratio of a unit that hardly ran.
_LEAST_TONS, _MOST_TIMES = Decimal(1000), 2

_TURBINE = xml.unit(
    "UnitDDetails",
    "CT1",
    xml.values(
        Part75Methodology="CEMS",
        TierMethodologyStartDate="2023-01-01",
        TierMethodologyEndDate="2023-12-31",
        isAcidRainProgramIndicator="Y",
    ),
    xml.tag(SHORT_TONS, xml.values(CalculatedValue=55115), massUOM="Short Tons"),
    xml.tons(METRIC_TONS, "50000.0"),
    xml.tons(BIOGENIC, 0),
    xml.tag(
        "ElectricityFuelDetails",
        xml.values(FuelType=GAS, TotalHeatCombustionInput=1000000),
        xml.tons("CH4EmissionsCO2Equivalent", "25.0"),
    ),
)
_EXAMPLE = xml.tag("SubPartD", TOTAL, _TURBINE)


def _measured(subpart: Subpart) -> Iterator[tuple[Unit, Mass]]:
    for unit in subpart.units:
        if mass := mass_in(unit.node, METRIC_TONS, CO2):
            yield unit, mass


@check(
    "D.metric-tons",
    rule="equation.result",
    reference="40 CFR 98.43(a)(1)",
    failing=_EXAMPLE.replace("50000.0", "55115.0"),
    passing=_EXAMPLE,
    severity=Severity.ERROR,
    confirmed="3,536 of 3,536 units (RY2015)",
)
def metric_tons(subpart: Subpart) -> Outcomes:
    """A unit's metric tons of CO2 are its short tons over 1.1023, within 0.1 t and 0.002%."""
    for unit, mass in _measured(subpart):
        short = quantity(unit.node, SHORT_TONS, name="short tons")
        for operand in short.operands:
            short = Quantity([operand._replace(emitted=True)])
            if operand.unit not in ("Short Tons", "tons", ""):
                short = missing("its short tons are marked with another unit of measure")
        converted = short / _PER_METRIC_TON
        share = (1 - emitted(mass_in(unit.node, BIOGENIC, BIOGENIC_CO2)) / converted).value
        yield expect(
            mass,
            equals=converted,
            source="converting its short tons gives",
            subject=repr(unit.name),
            tolerance=_OTHER_DIVISORS,
            help="take the short tons from the year's last Part 75 report, and divide again",
            slips=_SLIPS if share in (None, 1) else (Slip(share or ZERO, _SUBTRACTED), *_SLIPS),
        )


@check(
    "D.biogenic-co2",
    rule="equation.bound",
    reference="40 CFR 98.43(b)",
    failing=xml.changed(_EXAMPLE, **{BIOGENIC: "93800.0"}),
    passing=_EXAMPLE,
    severity=Severity.ERROR,
    confirmed="every published unit (RY2015)",
)
def biogenic_within_measured(subpart: Subpart) -> Outcomes:
    """A unit's biogenic CO2 is at most its metric tons, which include it."""
    for unit, mass in _measured(subpart):
        biogenic = mass_in(unit.node, BIOGENIC, BIOGENIC_CO2)
        if biogenic and biogenic.value:
            yield expect(
                biogenic,
                at_most=emitted(mass, "all its CO2"),
                source="its monitoring gives",
                subject=repr(unit.name),
                tolerance=Tolerance(CO2.step),
                help="correct the biogenic CO2, or include it in the short and metric tons",
            )


@check(
    "D.part75-fuel",
    rule="equation.part75-fuel",
    reference="40 CFR 98.33(c)(4)",
    failing=xml.changed(_EXAMPLE, CH4EmissionsCO2Equivalent="21.0"),
    passing=_EXAMPLE,
    confirmed="4,926 of 4,937 fuels (RY2015)",
)
def part75_fuel(subpart: Subpart) -> Outcomes:
    """A fuel's CH4 and N2O as CO2e follow from its heat input (C-10)."""
    return equation_c10(subpart, HEAT)


@check(
    "D.co2-against-heat",
    rule="value.consistency",
    reference="40 CFR 98.36(d)(1)(ii) and (iv); Table C-1",
    failing=xml.changed(_EXAMPLE, TotalHeatCombustionInput=100000),
    passing=_EXAMPLE,
    confirmed="99.4% of 3,250 units",
)
def co2_against_heat(subpart: Subpart) -> Outcomes:
    """A unit's CO2 is from half to twice what its heat input gives, if either is over 1,000 t.

    Without heat input, as in RY2010 and RY2011, it is within a factor of three of what the fuels'
    N2O gives. With a fuel outside Table C-1, it has only that lower limit.
    """
    # The revised Table C-1 has every fuel, and is near enough for the years before it.
    year = max(subpart.year or 0, REVISED.year + 1)
    for unit, mass in _measured(subpart):
        if not unit.fuels or mass.value is None:
            continue
        fuels = [fuel for fuel in unit.fuels if not heat_on_another_fuel(fuel.node)]
        parts = [_from_heat(fuel, year) for fuel in fuels]
        estimate = total(parts)
        if estimate.missing:
            yield from measured_against_heat(subpart, unit, mass, fuels)
            continue
        least = estimate / _MOST_TIMES if (estimate.value or 0) > _LEAST_TONS else estimate * 0
        most = formula("max({}, {})", max, estimate * _MOST_TIMES, _LEAST_TONS)
        result = expect(
            mass,
            between=one_of([least, most]),
            subject=repr(unit.name),
            what="CO2 against heat input",
            tolerance=Tolerance(ZERO),
        )
        if result.fails:
            result.reworded = _far_from_heat(unit, mass, parts)
        yield result


def _from_heat(fuel: Fuel, year: int) -> Quantity:
    facts = fuel_facts(fuel.node.text_of("FuelType"), year)
    if not (facts and facts.co2):
        return missing("a fuel is not in Table C-1")
    heat = quantity(fuel.node, HEAT, "mmBtu", fuel.name)
    return heat * constant(facts.co2[0], "EF", "kg CO2/mmBtu", "Table C-1") / 1000


def _far_from_heat(unit: Unit, mass: Mass, parts: list[Quantity]) -> Fault:
    steps = []
    for part in parts:
        heat, factor = part.operands
        label = f"{heat.name}: 0.001 x {figure(heat.value)} mmBtu x {factor.value} kg CO2/mmBtu"
        steps.append(Step(label, CO2.round(part.value or ZERO), heat.node))
    estimate = sum((step.amount or ZERO for step in steps), ZERO)
    # A wrong heat input is found first on itself, or on the CO2e that it gives.
    causes = [node for fuel in unit.fuels for node in fuel.node.all(HEAT)]
    causes += [co2e.node for fuel in unit.fuels for _, co2e in equivalents(fuel) if co2e]
    return Fault(
        mass.node,
        f"{unit.name!r} reports {figure(mass.value or ZERO)} t CO2, but the heat input of its "
        f"fuels gives about {figure(estimate)} t",
        "check that every fuel is listed, with its heat input in mmBtu for this unit alone",
        reported=mass.value,
        expected=estimate,
        steps=steps,
        causes=[mass.node, *causes],
    )


_WOOD_FIRED = xml.changed(_EXAMPLE, FuelType="Wood and Wood Residuals (dry basis)")


@check(
    "D.biogenic-against-heat",
    rule="plausibility.biogenic",
    reference="40 CFR 98.43(b) and 98.33(e); Table C-1",
    failing=_WOOD_FIRED,
    passing=xml.changed(_WOOD_FIRED, **{BIOGENIC: "50000.0"}),
    confirmed="every published unit (RY2015)",
)
def biogenic_co2(subpart: Subpart) -> Outcomes:
    """A unit's biogenic CO2 is from a third to three times what the heat input of its biomass
    gives, give or take 100 t, and leaves enough for its fossil fuels.

    In RY2010 it may be zero, and so may that of tires before RY2025.
    """
    for unit, mass in _measured(subpart):
        biogenic = mass_in(unit.node, BIOGENIC, BIOGENIC_CO2)
        if not (biogenic and unit.fuels):
            continue
        shares = filter(None, (biogenic_share(fuel, subpart.year) for fuel in unit.fuels))
        due = BIOGENIC_APART.applies(subpart.year) and any(share.value for share in shares)
        if biogenic.value or due:
            yield from biogenic_against_heat(subpart, unit, biogenic, [mass])


def _facility(indicator: str) -> str:
    subparts = xml.tag("SubPartInformation", _EXAMPLE)
    return f"{xml.values(PlantCodeIndicator=indicator)}\n{subparts}"


@check(
    "D.plant-code",
    rule="required.conditional",
    reference="40 CFR 98.3(c)(13) and 98.36(d)(1)(x)",
    failing=_facility("Y"),
    passing=_facility("N"),
    severity=Severity.WARNING,
)
def plant_code(subpart: Subpart) -> Outcomes:
    """A power plant says that it has a plant code if and only if one of its units gives one."""
    facility = subpart.node.parent and subpart.node.parent.parent
    indicator = facility and facility.child("PlantCodeIndicator")
    if not (indicator and subpart.units):
        return
    owners = filter(None, (subpart, subpart.siblings.get("C")))
    codes = [node for owner in owners for node in owner.named("PlantCode") if node.text]
    if indicator.text == "Y" and not codes:
        message = "the facility says that it has a plant code, but no unit gives one"
        help = "give each generating unit its " + mention("PlantCode")
        help += ", the ORIS code of its Part 75 reports"
        yield Fault(indicator, message, help, reported="Y")
    elif indicator.text == "N" and codes:
        message = "the facility says that it has no plant code, but a unit gives one"
        steps = [Step("given here", node=codes[0])]
        help = "set " + mention("PlantCodeIndicator") + " to Y"
        yield Fault(indicator, message, help, reported="N", steps=steps)
