"""The checks of a fuel that Subparts D and AA have too."""

from decimal import Decimal

from ...checks import Outcomes, check, xml
from ...model import Subpart
from ...model.faults import Severity
from ..blocks.fuels.examples import GAS, TIER_3_SOLID, gas_fuel, two_tiers
from ..blocks.fuels.methods import EQUATIONS_REFERENCE, tier_changes, tier_equations
from ..blocks.fuels.part75 import equation_c10
from ..blocks.fuels.ratios import RATIOS_REFERENCE, fuel_ratios
from .examples import BOILER, FUEL, plant

_HEAT = "AnnualHeatCombustionInput"
_FIGURES = xml.tag(_HEAT, 1000000), xml.tons("CH4EmissionsCO2Equivalent", "25.0")
_PART_75 = plant(xml.tag(FUEL, xml.values(FuelType=GAS), xml.tag("Part75FuelDetails", *_FIGURES)))


@check(
    "C.tier-equation",
    rule="required.tier-equation",
    reference=EQUATIONS_REFERENCE,
    failing=plant(gas_fuel(FUEL, TIER_3_SOLID)),
    passing=BOILER,
)
def tier_equation(subpart: Subpart) -> Outcomes:
    """A fuel's equation suits the fuel and its state."""
    return tier_equations(subpart)


@check(
    "C.tier-change",
    rule="required.conditional",
    reference="40 CFR 98.3(c)(6)",
    failing=plant(*two_tiers(FUEL)),
    passing=BOILER,
    severity=Severity.WARNING,
)
def tier_change(subpart: Subpart) -> Outcomes:
    """If a fuel changes tier during the year, the report explains why."""
    return tier_changes(subpart)


@check(
    "C.fuel-ratios",
    rule="plausibility.gas-ratio",
    reference=RATIOS_REFERENCE,
    failing=xml.changed(BOILER, TotalCO2CombustionEmissions="9.6"),
    passing=BOILER,
)
def ratios(subpart: Subpart, *, factor: Decimal, measured_factor: Decimal) -> Outcomes:
    """A fuel's CH4 and N2O are in proportion to its CO2, by Tables C-1 and C-2."""
    return fuel_ratios(subpart, factor, measured_factor)


@check(
    "C.part75-fuel",
    rule="equation.part75-fuel",
    reference="40 CFR 98.33(c)(4)",
    failing=xml.changed(_PART_75, CH4EmissionsCO2Equivalent="21.0"),
    passing=_PART_75,
)
def part75_fuel(subpart: Subpart) -> Outcomes:
    """Under Part 75, a fuel's CH4 and N2O as CO2e follow from its heat input (C-10)."""
    return equation_c10(subpart, _HEAT)
