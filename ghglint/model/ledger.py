"""The ledger, in which a subpart's declaration enters its units and the terms of its totals."""

from decimal import Decimal
from typing import NamedTuple

from ..part98.gases import BIOGENIC_CO2, CH4, CO2, CO2E, COMMON_GASES, N2O, Gas, gas_named
from ..part98.gwp import gwps_for
from ..reading.node import Node
from .cems import CemsLocation
from .filing import Filing
from .mass import Mass
from .rollup import ZERO, Kind, Rollup, Term
from .tolerance import Tolerance, rounding_of
from .units import Unit

# Published totals of Subpart D miss the CO2e of their fuels by up to 9 t.
_CO2E_WARN_WITHIN = 10


class Sums(NamedTuple):
    """How a subpart's totals are made, in a sentence, and the real figures that bear that out.

    If it is not `confirmed` it is inferred, and a gap is a warning.
    """

    says: str = ""
    reference: str = ""
    confirmed: str = ""


class Ledger:
    """One subpart, reduced to signed terms.

    If it is `strict`, each part is rounded before it is added, and an absent part counts as zero,
    since its requirements report that. Otherwise either order of rounding is right, and an absent
    part stops the sum.
    """

    def __init__(self, node: Node, filing: Filing, sums: Sums, *, strict: bool) -> None:
        self.node = node
        self.filing = filing
        self.letter = node.name.removeprefix("SubPart")
        self.gwps = gwps_for(filing.year)
        self.totals = [_gas_total(details) for details in node.all("GHGasInfoDetails")]
        self.units: list[Unit] = []
        self.locations: list[CemsLocation] = []
        self.terms: list[Term] = []
        #: What other methods give for a total whose one term is the reporter's choice, by source.
        self.alternatives: dict[str, Mass] = {}
        #: Emissions that it gives only as CO2e, outside its gas totals, each with its label.
        self.co2e_parts: list[tuple[str, Mass]] = []
        #: The sources among those that the regulation does not open to this reporter.
        self.closed: set[str] = set()
        #: By gas, why the total may lawfully differ from the sum of its terms. It stops a fix.
        self.caveats: dict[Gas, str] = {}
        self.strict = strict
        #: How many parts could not be entered.
        self.lacking = 0
        self._sums = sums
        self._obstacles: dict[Gas | None, str] = {}
        self._floorless: set[Gas | None] = set()
        self._tolerances: dict[Gas, Tolerance] = {}

    def total(self, gas: Gas) -> Mass | None:
        for total in self.totals:
            if total.gas == gas:
                return total
        return None

    def enter(
        self,
        unit: str | None,
        source: str,
        gas: Gas,
        mass: Mass | None,
        owner: Node,
        *,
        kind: Kind = "",
        subtract: bool = False,
        inferred: bool = False,
        optional: bool = False,
    ) -> None:
        """Add a term. `owner` is where an absent mass should have been."""
        if mass is None and not self.strict:
            self.lacks(
                f"{repr(unit) if unit else 'it'} gives no {gas.label} for {source}",
                gas,
                floor=not subtract,
            )
            return
        tons: Decimal | None = mass.tons if mass else ZERO
        if tons and subtract:
            tons = -tons
        node = mass.node if mass else owner
        self.terms.append(
            Term(self.letter, unit, source, gas, tons, node, mass, None, inferred, optional, kind)
        )

    def enter_tons(
        self,
        unit: str | None,
        source: str,
        gas: Gas,
        tons: Decimal | None,
        mass: Mass,
        *,
        gwp: Decimal | None = None,
        inferred: bool = False,
        working: str = "",
    ) -> None:
        """Add a term that is worked out from a mass: converted, or divided by that `gwp`."""
        term = Term(self.letter, unit, source, gas, tons, mass.node, mass, gwp, inferred)
        self.terms.append(term._replace(working=working) if working else term)

    def enter_biogenic(
        self,
        unit: str,
        mass: Mass | None,
        owner: Node,
        *,
        inferred: bool = False,
        optional: bool = False,
    ) -> None:
        """Move biogenic CO2 out of the CO2 total and into its own."""
        if self._counts(mass) and (mass is None or mass.tons != 0):
            for gas in (CO2, BIOGENIC_CO2):
                self.enter(
                    unit,
                    "biogenic",
                    gas,
                    mass,
                    owner,
                    kind="biogenic",
                    subtract=gas == CO2,
                    inferred=inferred,
                    optional=optional,
                )

    def enter_location(self, node: Node, *, biogenic: bool = True) -> None:
        """A monitoring location, whose `biogenic` CO2 comes off what it measured."""
        place = CemsLocation(node)
        self.locations.append(place)
        self.enter(place.name, "measured by CEMS", CO2, place.measured, node, kind="measured")
        for gas, mass in ((CH4, place.ch4), (N2O, place.n2o)):
            if self._counts(mass):
                self.enter(place.name, "combustion", gas, mass, node)
        if biogenic:
            self.enter_biogenic(place.name, place.biogenic, node, inferred=not self.strict)

    def _counts(self, mass: Mass | None) -> bool:
        """Of a mass that many units rightly leave out."""
        return self.strict or bool(mass and mass.node.text)

    def lacks(self, why: str, gas: Gas | None = None, *, floor: bool = False) -> None:
        """The terms are not all the parts of that gas's total, or of any.

        With `floor`, what is lacking cannot be negative, so the total is at least their sum.
        """
        self._obstacles.setdefault(gas, why)
        self.lacking += 1
        if not floor:
            self._floorless.add(gas)

    def allow(self, gas: Gas, tolerance: Tolerance) -> None:
        """Use this tolerance for a gas total, in place of the rounding of its parts."""
        self._tolerances[gas] = tolerance

    @property
    def obstacle(self) -> str:
        """Why none of its totals can be made, if so."""
        return self._obstacles.get(
            None, "" if self.terms else next(iter(self._obstacles.values()), "")
        )

    def rollups(self) -> dict[Gas, Rollup]:
        terms: dict[Gas, list[Term]] = {gas: [] for gas in COMMON_GASES}
        for term in self.terms:
            terms.setdefault(term.gas, []).append(term)
        for total in () if self.strict else self.totals:
            terms.setdefault(total.gas, [])
        return {gas: self._rollup(gas, own) for gas, own in terms.items()}

    def _rollup(self, gas: Gas, terms: list[Term]) -> Rollup:
        totals = [total for total in self.totals if total.gas == gas]
        reported = totals[0] if totals else None
        lacking = self._obstacles.get(None) or self._obstacles.get(gas, "")
        obstacle = lacking
        if len(totals) > 1:
            obstacle = "the gas is listed more than once"
        elif not (obstacle or self.strict or terms) and reported and reported.value:
            obstacle = "no part of the subpart gives this gas"
        rollup = Rollup(gas, reported, terms, obstacle)
        rollup.reference, rollup.confirmed = self._sums.reference, bool(self._sums.confirmed)
        rollup.caveat = self.caveats.get(gas, "")
        for source, mass in self.alternatives.items():
            if mass.gas == gas and terms:
                rollup.by_choice = True
                if source not in self.closed:
                    other = terms[0]._replace(
                        source=source, tons=mass.tons, node=mass.node, mass=mass
                    )
                    rollup.alternatives = [*rollup.alternatives, other]
        gwps = [term.gwp for term in terms if term.gwp]
        rounding = ZERO if self.strict and not gwps else rounding_of(gas.step, len(terms))
        # A mass worked back from CO2e is only as exact as the CO2e's one decimal.
        rounding += sum(CO2E.step / 2 / gwp for gwp in gwps)
        usual = Tolerance(rounding, warn_within=_CO2E_WARN_WITHIN / gwps[0] if gwps else None)
        rollup.tolerance = self._tolerances.get(gas, usual)
        if lacking == obstacle != "" and self._floorless.isdisjoint((gas, None)):
            certain = [term for term in terms if not term.optional or (term.tons or 0) < 0]
            rollup.floor = Rollup(gas, None, certain).expected
        return rollup


def _gas_total(details: Node) -> Mass:
    name = details.text_of("GHGasName")
    if name.lower().startswith("other"):
        name = details.text_of("OtherGHGasName") or name
    cas = details.text_of("GHGasCASRegistryNumber") or details.text_of(
        "OtherGHGasCASRegistryNumber"
    )
    gas = gas_named(name or "unnamed gas", cas, details.text_of("OtherGasGHGGroup"))
    return Mass(details.child("GHGasQuantity") or details, gas)
