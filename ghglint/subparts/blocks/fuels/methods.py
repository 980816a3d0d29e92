"""Whether a fuel's equation suits the fuel, and a change of tier is explained."""

from collections.abc import Iterator
from datetime import date

from ....model import Fuel, Node, Subpart, Unit, fuel_facts
from ....model.faults import Fault, Severity, Step
from ....model.periods import Period
from .elements import TIER_NAMES
from .requirements import TIER_3_BY_STATE, state_of

EQUATIONS_REFERENCE = "40 CFR 98.33(a); XML Reporting Instructions for Subpart AA, Tables 9 to 12"
_, *_BILLING = TIER_NAMES["Tier1FuelDetails"]
_, _STEAM = TIER_NAMES["Tier2FuelDetails"]
_STATE_OF_EQUATION = {name: state for state, name in TIER_3_BY_STATE.items()}
# These are gases at ordinary pressure and liquids in a tank, whichever Table C-1 makes them.
_LIGHT = ("Ethane", "Ethylene", "Propane", "Propylene", "Butane", "Butylene", "Isobut", "Liquefied")
_DESCRIPTION = "CalculationMethodologyChangesDescription"
_NO_CHANGE = ("", "none", "na", "no", "notapplicable", "nochange", "nochanges")


def tier_equations(subpart: Subpart) -> Iterator[Fault]:
    """A fault for each equation that is meant for another fuel, or for another state."""
    for node in subpart.named("TierName"):
        fuel = node.parent and node.parent.parent
        if fuel and node.text in _BILLING:
            yield from _billed(node, fuel, subpart.year)
        elif fuel and (node.text in _STATE_OF_EQUATION or node.text == _STEAM):
            yield from _by_state(node, fuel, subpart.year)


def _billed(node: Node, fuel: Node, year: int | None) -> Iterator[Fault]:
    named = fuel.child("FuelType")
    facts = fuel_facts(named.text, year) if named else None
    if named and facts and facts.group != "natural gas":
        yield Fault(
            node,
            f"{node.text!r} is only for natural gas, but the fuel is {named.text!r}",
            help=f"use {TIER_NAMES['Tier1FuelDetails'][0]!r}, or correct the fuel",
            reported=node.text,
            steps=[Step(f"FuelType is {named.text!r}", node=named)],
            suggest=TIER_NAMES["Tier1FuelDetails"][:1],
        )


def _by_state(node: Node, fuel: Node, year: int | None) -> Iterator[Fault]:
    found, meant_for = state_of(fuel, year), _STATE_OF_EQUATION.get(node.text, "solid")
    if found is None or found[0] == meant_for:
        return
    state, named = found
    right = TIER_NAMES["Tier2FuelDetails"][0] if node.text == _STEAM else TIER_3_BY_STATE[state]
    light = named.text.startswith(_LIGHT) and meant_for != "solid"
    either = light or (meant_for == "liquid" and named.text == "Petroleum Coke")
    yield Fault(
        node,
        f"{node.text!r} is for a {meant_for}, but {named.text!r} is a {state}",
        help=f"use {right!r}, or correct the fuel",
        severity=Severity.WARNING if either else None,
        reported=node.text,
        expected=right,
        suggest=[right],
        steps=[Step(f"{named.name} is {named.text!r}", node=named)],
    )


def tier_changes(subpart: Subpart) -> Iterator[Fault]:
    """A fault for each change of tier during the year, unless the report describes one."""
    site = next((n for n in subpart.node.ancestors() if n.name == "FacilitySiteInformation"), None)
    described = site.text_of(_DESCRIPTION) if site else ""
    if "".join(filter(str.isalnum, described.lower())) not in _NO_CHANGE:
        return
    for unit in subpart.units:
        if len(unit.fuels) < 2:
            continue
        for day, node, before, after in _changes_in(unit):
            yield Fault(
                node,
                f"{after.name} in {unit.name!r} changes from Tier {before.tier} to Tier "
                f"{after.tier} on {day}, but the report describes no change of method",
                f"explain it in {_DESCRIPTION}, or correct the dates",
                about=(),
            )


def _changes_in(unit: Unit) -> Iterator[tuple[date, Node, Fuel, Fuel]]:
    periods = []
    for fuel in unit.fuels:
        dated = unit.node.child("Tier4Details") if fuel.tier == "4" else fuel.details
        period = Period.of(dated or fuel.node, "TierMethodology")
        if period.start and period.end and period.start_node:
            periods.append((period.start, period.end, period.start_node, fuel))
    latest: dict[str, tuple[date, Fuel]] = {}
    for start, end, node, fuel in sorted(periods, key=lambda period: period[:2]):
        ended, before = latest.get(fuel.name, (start, fuel))
        if before.tier != fuel.tier and ended <= start:
            yield start, node, before, fuel
        latest[fuel.name] = end, fuel
