"""What a monitored stack holds besides process CO2 is reported once."""

from collections.abc import Iterator
from decimal import Decimal

from ...checks import METRIC_TONS, Fault, Outcomes, check, emitted, expect, total, within, xml
from ...model import CO2, Mass, Subpart, figure
from ...model.faults import Severity
from ...part98.subparts import COMBUSTION, DIRECT_EMITTERS
from .elements import BURN_OFF, BURN_OFF_GASES
from .ledger import LOCATION, process_co2

_SAME = Decimal("0.001")

_NAMES = xml.tag("ProcessUnitName", xml.values(UnitName="FCC"))
_PROCESS = xml.measure("CarbonDioxideProcessEmissions", 800, massUOM=METRIC_TONS)
_STACK = xml.tag(
    LOCATION,
    xml.tag("CEMSMonitoringLocation", xml.values(Name="Stack 1")),
    xml.tons("AnnualCO2EmissionsMeasuredByCEMS", "1000.0"),
    xml.tons("TotalCH4CombustionEmissions", "0.02"),
    xml.tag("YProcessUnits", _NAMES, _PROCESS),
)
_UNITS = xml.tag("CrackingCokingReformingDetails", xml.unit("CrackingCokingCEMSDetails", "FCC"))
STACK = xml.tag("SubPartY", xml.gas_total("Carbon Dioxide", "800.0"), _UNITS, _STACK)
_BOILER = xml.tag("SubPartC", xml.gas_total("Carbon Dioxide", "200.0"))


def _in_subpart_c(refinery: Subpart) -> Iterator[tuple[str, Decimal]]:
    """The CO2 of each unit of Subpart C, and of them all."""
    if combustion := refinery.siblings.get(COMBUSTION):
        by_unit: dict[str | None, Decimal] = {}
        for term in combustion.terms:
            if term.gas == CO2 and term.tons:
                by_unit[term.unit] = by_unit.get(term.unit, 0) + term.tons
        yield from ((f"Subpart C's {name!r}", tons) for name, tons in by_unit.items() if name)
        if (stated := combustion.total(CO2)) and stated.tons:
            yield "Subpart C", stated.tons


def _elsewhere(refinery: Subpart) -> list[tuple[str, Mass]]:
    others = (each for each in refinery.siblings.values() if each.letter in DIRECT_EMITTERS - {"Y"})
    return [(each.letter, mass) for each in others if (mass := each.total(CO2))]


@check(
    "Y.co-boiler-once",
    rule="value.consistency",
    reference="40 CFR 98.253(c)(1)(ii); 98.256(f)(6) and (h)(6)",
    failing=_BOILER + "\n" + xml.changed(STACK, GHGasQuantity="1000.0"),
    passing=_BOILER + "\n" + STACK,
)
def co_boiler_once(refinery: Subpart) -> Outcomes:
    """The CO2 of a CO boiler or burner that shares a monitored stack counts exactly once.

    It counts twice if Subpart Y's total holds the whole stack and a unit of Subpart C has the same
    tons. It is left out if that total holds the process CO2 alone and the other subparts together
    have less than the rest.
    """
    shares = {term.unit: -(term.tons or 0) for term in refinery.terms if term.optional}
    rollup = refinery.rollups.get(CO2) if shares else None
    if not (rollup and rollup.reported and rollup.reported.tons) or rollup.obstacle:
        return
    stated = rollup.reported
    whole = sum(term.tons or 0 for term in rollup.terms if not term.optional)
    left_out = whole - rollup.reported.tons
    for place in refinery.locations:
        if not (share := shares.get(place.name)):
            continue
        if abs(left_out) <= share * _SAME:
            same = (who for who, tons in _in_subpart_c(refinery) if abs(tons / share - 1) <= _SAME)
            if who := next(same, None):
                yield Fault(
                    stated.node,
                    f"Subpart Y's total holds the {figure(Decimal(share))} t CO2 at {place.name!r} "
                    f"that is not process CO2, and {who} reports as much",
                    "if they are the same fuel, take it out of Subpart Y's total",
                    reported=stated.value,
                    expected=rollup.reported.tons - share,
                )
        elif abs(left_out - sum(shares.values())) <= share * _SAME:
            parts = [emitted(mass, "process CO2") for mass in process_co2(place.node)]
            parts += [emitted(mass, f"Subpart {letter}") for letter, mass in _elsewhere(refinery)]
            if place.biogenic:
                parts.append(emitted(place.biogenic))
            yield expect(
                place.measured,
                at_most=total(parts),
                source="its process CO2 and all other subparts account for",
                subject=repr(place.name),
                tolerance=within(1),
                help="report the fuel of the CO boiler or burner in Subpart C, or correct the "
                "process CO2",
            )


@check(
    "Y.monitored-ch4-n2o",
    rule="required.conditional",
    reference="40 CFR 98.253(c)(4) and (5); 98.256(f)(4)",
    failing=xml.changed(STACK, TotalCH4CombustionEmissions="0.00"),
    passing=STACK,
    severity=Severity.WARNING,
)
def monitored_ch4_n2o(refinery: Subpart) -> Outcomes:
    """A cracker, coker or reformer with a CEMS reports CH4 and N2O, itself or at its stack."""
    for unit in refinery.units:
        gases = unit.node.child(BURN_OFF_GASES)
        if not unit.cems or unit.node.name not in (BURN_OFF, "CrackingCokingCEMSDetails"):
            continue
        entries = [each.node for each in refinery.units if each.name == unit.name]
        if any(node.find(BURN_OFF_GASES, "CH4Emissions") for node in entries):
            continue
        places = [p for p in refinery.locations if unit.name in [n.exact for n in p.unit_names]]
        ran = any(p.measured and p.measured.value for p in places)
        at_stack = any(mass and mass.value != 0 for p in places for mass in (p.ch4, p.n2o))
        if ran and not at_stack and unit.node is entries[0]:
            yield Fault(
                gases or unit.node,
                f"{unit.name!r} has a CEMS for its CO2, but neither it nor its stack reports CH4 "
                "or N2O",
                "work them out by Equations Y-9 and Y-10 from its process CO2, or measure them",
            )
