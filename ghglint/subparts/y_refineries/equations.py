"""The equations of 40 CFR 98.253 that a report's annual figures can test."""

from collections.abc import Iterator

from ...checks import (
    THOUSANDFOLD,
    Expectation,
    Outcomes,
    Quantity,
    between,
    check,
    constant,
    emitted,
    expect,
    missing,
    one_of,
    quantity,
    within,
    xml,
)
from ...model import CH4, CO2, N2O, Gas, Mass, Node, Subpart, Unit
from ...model.faults import Severity
from ...model.mass import mass_in
from ...part98.fuels import fuel_facts
from ..blocks.flares.compounds import check_compounds
from ..blocks.flares.equations import MVC, check_flare_ch4_n2o, check_flare_co2
from .elements import BURN_OFF, BURN_OFF_GASES, CRACKERS
from .ledger import co2_at_stack

# The equation, and the factor of Table C-2 for petroleum products.
_TRACES = {CH4: ("Y-9", "0.003"), N2O: ("Y-10", "0.0006")}
_WEIGHTS = {CO2: 44, CH4: 16, N2O: 44}
# For annual averages in place of the equation's own periods, and for rounded constants.
_AVERAGING, _ROUNDED_CONSTANTS = within(10), within(1)
# A cracker runs for years between turnarounds. A reformer may regenerate for only a few days.
_CRACKER_HOURS = between(1100, 8784, "n", "hours", "six weeks to a whole year")
_ANY_HOURS = between(0, 8784, "n", "hours", "up to a whole year")
_COKE_CARBON = between("0.5", 1, "CC", origin="the default is 0.94")
# For each kind of source that may use Equation Y-19, the element of each gas.
_OWN_NAMES = {gas: f"{gas.label}Emissions" for gas in _WEIGHTS}
_VENTING = {
    "SulfurRecoveryUnitDetails": {CO2: "CalculatedCO2Emissions"},
    "AsphaltBlowingUnitDetails": _OWN_NAMES,
    "UnControlledBlowDownDetails": {CH4: "TotalCH4Emissions"},
}
_PER_CYCLE = "kg/cycle or kg/measurement period"

check_flare_co2("Y", "40 CFR 98.253(b)(1)(ii)")
check_flare_ch4_n2o("Y")
check_compounds("Y", "40 CFR 98.256(e)(7)", Severity.WARNING)


def burn_off(*content: str, kind: str = "") -> str:
    """An example of a refinery with one unit that burns off coke."""
    names = xml.values(UnitName="Unit 1", UnitType=kind) if kind else xml.values(UnitName="Unit 1")
    unit = xml.tag(BURN_OFF, xml.tag("UnitIdentification", names), *content)
    section = xml.tag("CrackingCokingReformingDetails", unit)
    return xml.tag("SubPartY", xml.gas_total("Carbon Dioxide", "17000.0"), section)


REFORMER = burn_off(
    xml.tag(
        BURN_OFF_GASES,
        xml.tons("CO2Emissions", "17000.0"),
        xml.tons("CH4Emissions", "0.50"),
        xml.values(CH4EmissionsCalculationMethod="Equation Y-9 with a default emission factor"),
    ),
    xml.tag(
        "Y11Details",
        xml.values(NumberRegenerationCycles=50),
        xml.measure("AverageCokeBurnOffPerCycle", 100000, rateUOM=_PER_CYCLE),
    ),
)


def _co2_of(unit: Unit) -> Mass | None:
    return mass_in(unit.node.child(BURN_OFF_GASES), "CO2Emissions", CO2)


def unit_type(unit: Unit) -> str:
    return unit.node.text_of("UnitIdentification", "UnitType")


def _masses(refinery: Subpart, unit: Unit) -> list[Mass]:
    """The CO2 from which a unit's other gases may have been worked out."""
    own = _co2_of(unit)
    at_stack = co2_at_stack(refinery.locations, unit.name) if unit.cems else []
    return [own] if own and (own.value or not at_stack) else at_stack


def burn_off_mass(refinery: Subpart, unit: Unit) -> Mass | None:
    """A unit's own CO2, or else its process CO2 at a monitoring location."""
    return next(iter(_masses(refinery, unit)), None)


def _traces(refinery: Subpart, unit: Unit) -> Iterator[Expectation]:
    gases = unit.node.child(BURN_OFF_GASES)
    for gas, (equation, factor) in _TRACES.items():
        if gases and "default" in gases.text_of(f"{gas.label}EmissionsCalculationMethod"):
            coke = fuel_facts("Petroleum Coke", refinery.year)
            carbon = missing("the reporting year is not given")
            if coke and coke.co2:
                carbon = one_of(constant(value, "EFCO2", "kg/mmBtu") for value in coke.co2)
            trace = constant(factor, f"EF{gas.label}", "kg/mmBtu")
            co2 = one_of(
                [emitted(m, "CO2") for m in _masses(refinery, unit)] or [emitted(None, "CO2")]
            )
            result = expect(
                mass_in(gases, f"{gas.label}Emissions", gas),
                equals=co2 * trace / carbon,
                source=equation,
                subject=repr(unit.name),
                tolerance=_ROUNDED_CONSTANTS,
                slips=THOUSANDFOLD,
            )
            if result.fails and len(co2.ways) > 1:  # show it by the process CO2
                result.expected = Quantity(co2.ways[:1]) * trace / carbon
                result.causes = [mass.node for mass in _masses(refinery, unit)]
            if _is_due(result):
                yield result


def _is_due(result: Expectation) -> bool:
    """A zero needs no inputs, so it gets no note that they are missing."""
    return bool(result.value) or not result.missing


@check(
    "Y.burn-off-ch4-n2o",
    rule="equation.result",
    reference="40 CFR 98.253(c)(4) and (5)",
    failing=xml.changed(REFORMER, CH4Emissions="5.00"),
    passing=REFORMER,
)
def burn_off_traces(refinery: Subpart) -> Outcomes:
    """With the default factors, coke burn-off's CH4 and N2O follow from its CO2 (Y-9, Y-10).

    If the two agree on another CO2, that is the figure in doubt, unless a CEMS measured it.
    """
    for unit in refinery.units:
        results = list(_traces(refinery, unit))
        wrong = [result for result in results if result.fails]
        agree = len(wrong) == 2 and wrong[0].off_in_proportion(wrong[1:])
        if agree and unit.cems and not emitted(_co2_of(unit)).value:
            wrong[0].help = "the N2O agrees with the CH4; work both out again from the process CO2"
            yield wrong[0]
        elif agree:
            _, trace, carbon = (Quantity([each]) for each in Quantity([wrong[0].nearest]).operands)
            yield expect(
                _co2_of(unit),
                between=wrong[0].reported * carbon / trace,  # too rough to be suggested
                source="its CH4, by Equation Y-9, gives",
                subject=repr(unit.name),
                help="the N2O agrees with the CH4; correct the CO2, or work both out again from it",
            )
        else:
            yield from results


def _equation_y6(unit: Unit, details: Node) -> Quantity:
    flow = quantity(details, "AnnualAverageExhaustGasFlowRate", "dscf/hour", "Qr")
    co2, co = (quantity(details, f"Percent{gas}", "%", f"%{gas}") for gas in ("CO2", "CO"))
    hours = _CRACKER_HOURS if unit_type(unit) in CRACKERS else _ANY_HOURS
    return (flow * (co2 + co) / 100 * 44 / MVC / 1000 * hours).by("Y-6")


def _equation_y11(_: Unit, details: Node) -> Quantity:
    cycles = quantity(details, "NumberRegenerationCycles", "cycles", "n")
    coke = quantity(details, "AverageCokeBurnOffPerCycle", _PER_CYCLE, "CBQ")
    return (cycles * coke * _COKE_CARBON * 44 / 12 / 1000).by("Y-11")


@check(
    "Y.burn-off-co2",
    rule="equation.bound",
    reference="40 CFR 98.253(c)(2)(i) and (e)(3)",
    failing=xml.changed(REFORMER, NumberRegenerationCycles=5),
    passing=REFORMER,
)
def burn_off_co2(refinery: Subpart) -> Outcomes:
    """Coke burn-off's CO2 is within 10% of what Equation Y-6 or Y-11 can give.

    A report lacks Y-6's hours, so a cracker or fluid coker may have run from six weeks to the
    whole year, and any other unit for less. Y-11's coke is from half to all carbon.
    """
    for unit in refinery.units:
        if sum(result.fails for result in _traces(refinery, unit)) == len(_TRACES):
            continue  # they say more exactly what is wrong
        for name, equation in (("Y6Details", _equation_y6), ("Y11Details", _equation_y11)):
            if details := unit.node.child(name):
                result = expect(
                    _co2_of(unit),
                    between=equation(unit, details),
                    subject=repr(unit.name),
                    tolerance=_AVERAGING,
                    help="check the CO2 and its inputs; a unit that ran for only a few weeks may "
                    "rightly be low",
                    slips=THOUSANDFOLD,
                )
                if _is_due(result):
                    yield result


_VENT = xml.unit(
    "ProcessVentsUnitDetails",
    "Vent 1",
    xml.tons("CO2Emissions", "259.0"),
    xml.measure("AnnualVolumetricFlowDischarged", 10000000, rateUOM="scf/yr"),
    xml.tag("MoleFractionDetails", xml.measure("CO2AnnualAverageMoleFraction", "0.5")),
)
VENTED = xml.tag(
    "SubPartY", xml.gas_total("Carbon Dioxide", "259.0"), xml.tag("ProcessVentsDetails", _VENT)
)


@check(
    "Y.process-vent",
    rule="equation.result",
    reference="40 CFR 98.253(j)",
    failing=xml.changed(VENTED, CO2Emissions="25.9"),
    passing=VENTED,
)
def process_vent(refinery: Subpart) -> Outcomes:
    """A process vent's gases are within 10% of Y-19 on its volume and average mole fractions.

    So are those of a sulfur plant, asphalt blowing or blowdown that uses the process vent method.
    """
    for vent in refinery.named("ProcessVentsUnitDetails"):
        volume = quantity(vent, "AnnualVolumetricFlowDischarged", "scf", "V")
        yield from _vented(f"vent {Unit(vent).name!r}", vent, _OWN_NAMES, vent, volume)
    for details in refinery.named("ProcessVentMethodDetails"):
        if (source := details.parent) and source.name in _VENTING:
            who = repr(Unit(source).name) if source.child("UnitIdentification") else "blowdown"
            volume = quantity(details, "CumulativeAnnualVolumeFlowDischarged", "scf", "V")
            yield from _vented(who, source, _VENTING[source.name], details, volume)


def _vented(
    subject: str, source: Node, elements: dict[Gas, str], details: Node, volume: Quantity
) -> Outcomes:
    for gas, element in elements.items():
        path = f"MoleFractionDetails/{gas.label}AnnualAverageMoleFraction"
        result = expect(
            mass_in(source, element, gas),
            equals=volume * quantity(details, path, "fraction", "MF") * _WEIGHTS[gas] / MVC / 1000,
            source="Y-19",
            subject=subject,
            tolerance=_AVERAGING,
            slips=THOUSANDFOLD,
        )
        if _is_due(result):
            yield result
        if result.fails:
            break  # the gases share one volume, so one finding is enough
