"""A mill's fuels, spent liquor and production."""

from decimal import Decimal

from ...checks import METRIC_TONS, Fault, Outcomes, check, xml
from ...checks.gas_ratios import Factors, expect_ratios
from ...model import BIOGENIC_CO2, CH4, N2O, Subpart, figure
from ...model.faults import Severity
from ...model.mass import mass_in
from ...part98.dated import Amendment, Dated
from ..blocks.fuels.examples import TIER_3_SOLID, TOTAL, gas_fuel, two_tiers
from ..blocks.fuels.methods import EQUATIONS_REFERENCE, tier_changes, tier_equations
from ..blocks.fuels.ratios import RATIOS_REFERENCE, fuel_ratios
from .kilns import LIME_KILN

# North American softwood.
_EARLIER = Factors(Decimal("94.4"), [Decimal("0.030")], [Decimal("0.005")])
_LATER = Factors(_EARLIER.co2, [Decimal("0.0019")], [Decimal("0.00042")])
_BOTH = Factors(_LATER.co2, [*_LATER.ch4, *_EARLIER.ch4], [*_LATER.n2o, *_EARLIER.n2o])
_LIQUOR = Dated(
    _EARLIER,
    "Table AA-1 until RY2012",
    (Amendment(2013, "inferred: RY2013 reports show the earlier and the later factors"), _BOTH),
    (Amendment(2014, "Table AA-1"), _LATER),
)


def _mill(*content: str, part: str = "FossilFuelDetails") -> str:
    return xml.tag("SubPartAA", TOTAL, xml.unit("AAUnit", "Furnace 1", xml.tag(part, *content)))


_FUEL, _PULP = "FossilTierFuelDetails", "AnnualPulpProductsProduced"
_FURNACE = _mill(gas_fuel(_FUEL))
_RECOVERY = _mill(
    xml.tons("CO2MassTotal", "94400.0"), xml.tons("CH4MassTotal", "1.90"), part="BiogenicDetails"
)
_PRODUCTION = xml.tag("SubPartAA", TOTAL, xml.measure(_PULP, 60000, massUOM=METRIC_TONS))


@check(
    "AA.tier-equation",
    rule="required.tier-equation",
    reference=EQUATIONS_REFERENCE,
    failing=_mill(gas_fuel(_FUEL, TIER_3_SOLID)),
    passing=_FURNACE,
)
def tier_equation(mill: Subpart) -> Outcomes:
    """A fuel's equation suits the fuel and its state."""
    return tier_equations(mill)


@check(
    "AA.tier-change",
    rule="required.conditional",
    reference="40 CFR 98.3(c)(6)",
    failing=_mill(*two_tiers(_FUEL)),
    passing=_FURNACE,
    severity=Severity.WARNING,
)
def tier_change(mill: Subpart) -> Outcomes:
    """If a fuel changes tier during the year, the report explains why."""
    return tier_changes(mill)


@check(
    "AA.fuel-ratios",
    rule="plausibility.gas-ratio",
    reference=RATIOS_REFERENCE,
    failing=xml.changed(_FURNACE, TotalCO2CombustionEmissions="9.6"),
    passing=_FURNACE,
)
def ratios(mill: Subpart, *, factor: Decimal, measured_factor: Decimal) -> Outcomes:
    """A fuel's CH4 and N2O are in proportion to its CO2; in a lime kiln, also by Table AA-2."""
    return fuel_ratios(mill, factor, measured_factor, LIME_KILN)


@check(
    "AA.liquor-ratios",
    rule="plausibility.gas-ratio",
    reference="ghglint's own judgement; see 40 CFR Part 98, Table AA-1",
    failing=xml.changed(_RECOVERY, CH4MassTotal="19.00"),
    passing=_RECOVERY,
)
def liquor_ratios(mill: Subpart, *, factor: Decimal) -> Outcomes:
    """Spent liquor's CH4 and N2O are in proportion to its CO2."""
    for liquor in mill.named("BiogenicDetails"):
        if mill.year and (co2 := mass_in(liquor, "CO2MassTotal", BIOGENIC_CO2)):
            ch4, n2o = mass_in(liquor, "CH4MassTotal", CH4), mass_in(liquor, "N2OMassTotal", N2O)
            yield from expect_ratios(
                "the spent liquor", co2, ch4, n2o, factor, _LIQUOR.at(mill.year)
            )


@check(
    "AA.pulp-made",
    rule="value.consistency",
    reference="40 CFR 98.276(k); e-GGRT help, question 795",
    failing=xml.changed(_PRODUCTION, AnnualPulpProductsProduced=0),
    passing=_PRODUCTION,
)
def pulp_made(mill: Subpart) -> Outcomes:
    """A mill that has emissions under this subpart made some pulp."""
    pulp = mill.node.find(_PULP, "MeasureValue")
    most = max(mill.totals, key=lambda total: total.tons or 0, default=None)
    if pulp and pulp.number == 0 and most and most.tons:
        yield Fault(
            pulp,
            f"the mill made no pulp, but Subpart AA has {figure(most.tons)} t {most.gas.label}",
            "give the chemical pulp made, in air-dried metric tons; EPA takes zero only from a "
            "mill with no emissions under this subpart",
            reported=pulp.number,
        )
