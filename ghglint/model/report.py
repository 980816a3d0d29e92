"""An annual report: its facility, its subparts and its three facility-level totals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from ..advice import Advice, Option
from ..part98.gwp import GwpSet, gwps_for
from ..part98.subparts import ALL_SUBPARTS, may_be_abbreviated
from ..reading.document import Document
from ..reading.held import SchemaPlace
from ..reading.node import Node
from ..reading.values import read_year
from ..schema.context import SCHEMA_YEARS, Context
from ..schema.faults import Structure, uncovered
from ..schema.grammar import Shape
from ..schema.walk import faults_of
from .catalogue import declaration
from .equation_inputs import EquationInputs
from .facility_totals import FacilityTotals
from .faults import Fault, NotChecked
from .filing import Filing
from .ledger import Ledger
from .requirements.table import Requirements
from .rollup import Rollup
from .subpart import Subpart
from .units import Fuel, Unit
from .unknown_masses import UnknownMass, unknown_masses
from .withheld import excused, hinted, withheld_note


class Report(Filing):
    """An annual report. `site` is FacilitySiteInformation and `details` FacilitySiteDetails.

    Of a file that wrongly holds several facilities, this is the first.
    """

    def __init__(self, document: Document, schema: SchemaPlace | None = None) -> None:
        super().__init__(document, schema)
        self.site = self.root.child("FacilitySiteInformation") or self.root
        self.details = self.site.child("FacilitySiteDetails") or self.site
        self.facility = self.details.text_of("FacilitySite", "FacilitySiteIdentifier") or None
        self.facility_name = self.details.text_of("FacilitySite", "FacilitySiteName") or None
        self.year = read_year(self.site.text_of("ReportingYear"))
        self.gwps = gwps_for(self.year)
        self._sections = [
            node for parent in self.details.all("SubPartInformation") for node in parent.children
        ]
        # One that has slipped out of SubPartInformation still counts.
        self._sections += [node for node in self.details.children if _is_subpart(node)]
        self._by_letter: dict[str, Subpart] = {}
        self.subparts = [self._read(node) for node in self._sections if _is_subpart(node)]
        self._recomputed: dict[tuple[Fuel, EquationInputs], list[Any]] = {}

    def _read(self, node: Node) -> Subpart:
        declared = declaration(node.name.removeprefix("SubPart"))
        ledger = Ledger(node, self, declared.sums, strict=declared.traits.whole)
        declared.ledger(ledger)
        subpart = Subpart(ledger, declared.traits, self._by_letter)
        self._by_letter.setdefault(subpart.letter, subpart)
        return subpart

    def subpart(self, letter: str) -> Subpart | None:
        return self._by_letter.get(letter)

    def subpart_of(self, node: Node) -> Subpart | None:
        """The subpart that an element stands in."""
        above = {node, *node.ancestors()}
        return next((subpart for subpart in self.subparts if subpart.node in above), None)

    def unit_names(self) -> dict[Node, str | None]:
        """The element of each unit that has a name."""
        units = (unit for subpart in self.subparts for unit in subpart.units)
        return {unit.node: unit.name for unit in units if unit.name_node}

    def unmet(self, rule: str) -> Iterator[Fault | NotChecked]:
        """The faults against the requirements that are declared under that rule's name."""
        return self.requirements.faults(rule)

    @cached_property
    def requirements(self) -> Requirements:
        """The rows that hold in it. They are no part of the plugin API."""
        sections = [("", self.site), *((part.letter, part.node) for part in self.subparts)]
        tables = [
            (table, node) for letter, node in sections for table in declaration(letter).requirements
        ]
        return Requirements(self, self.site, tables)

    def lookalikes(self, parent: Node, names: Sequence[str]) -> list[Node]:
        """What may be one of these children, misspelled or one level too deep."""
        return self.requirements.context.lookalikes(parent, names)

    def recompute(self, unit: Unit, fuel: Fuel, inputs: EquationInputs) -> list[Any]:
        """A `checks.Expectation` for each of a fuel's figures that those inputs give."""
        if (fuel, inputs) not in self._recomputed:
            subpart = self.subpart_of(unit.node)
            equations = subpart and declaration(subpart.letter).fuel_equations
            found = equations(subpart, unit, fuel, inputs) if subpart and equations else []
            self._recomputed[fuel, inputs] = found
        return self._recomputed[fuel, inputs]

    @property
    def may_be_abbreviated(self) -> bool:
        """Whether it could be one of the short reports that were allowed for 2010."""
        return may_be_abbreviated(self.year, [subpart.letter for subpart in self.subparts])

    def withholds(self, node: Node, child: str = "") -> str:
        return withheld_note(node, child) if self.public else ""

    def unknown_masses(self, section: Node) -> list[UnknownMass]:
        """The masses in a subpart under names that another year's schema may have had."""
        if self.year is None or self.year in SCHEMA_YEARS:
            return []
        shape = declaration(section.name.removeprefix("SubPart")).shape
        return list(unknown_masses(section, shape))

    def counts(self, node: Node) -> bool:
        return node in self._counted

    @cached_property
    def _counted(self) -> set[Node]:
        terms = (term for subpart in self.subparts for term in subpart.terms)
        return {term.mass.node for term in terms if term.mass and term.tons != 0}

    def _release(self) -> None:
        self._by_letter.clear()
        if "requirements" in vars(self):
            vars(self.requirements).clear()
        super()._release()

    def _built_in_shape(self) -> Shape:
        return declaration("").shape

    def _built_in_structure(self) -> Structure:
        documented = [
            part.node for part in self.subparts if self.year in part.traits.documented_years
        ]
        context = Context("report", self.year, given=False, documented=documented)
        faults = faults_of(context, self.root, self._built_in_shape())
        notes = [
            uncovered(subpart.letter, covers)
            for subpart in self.subparts
            if (covers := declaration(subpart.letter).covers)
        ]
        if context.after_schema:
            notes.append(
                Advice(f"Changes to EPA's schema after RY{SCHEMA_YEARS[-1]}", Option.SCHEMA)
            )
        return Structure(faults, notes)

    def _weighed(self, structure: Structure) -> Structure:
        return excused(structure) if self.public else hinted(structure)

    @cached_property
    def co2e(self) -> Rollup:
        """The direct emitters' CO2e, without biogenic CO2."""
        return self.co2e_with(self.gwps)

    def co2e_with(self, gwps: GwpSet | None, *, supplied: bool = False) -> Rollup:
        """The facility's or the supplier's CO2e, were those GWPs in force."""
        return self._totals.co2e(gwps, supplied=supplied)

    @cached_property
    def supplier_co2e(self) -> Rollup:
        """The CO2e of the products supplied."""
        return self.co2e_with(self.gwps, supplied=True)

    @cached_property
    def biogenic_co2(self) -> Rollup:
        """The direct emitters' biogenic CO2."""
        return self._totals.biogenic_co2()

    @cached_property
    def _totals(self) -> FacilityTotals:
        return FacilityTotals(self, self.details, self.subparts, self._misplaced())

    def _misplaced(self) -> dict[str, str]:
        """What stops the sums that a subpart is part of, by letter; with none, all sums."""
        for node in self._sections:
            if not _is_subpart(node):
                return {"": f"{node.name} is not a subpart that ghglint knows"}
        counted = {total.holder for subpart in self.subparts for total in subpart.totals}
        strays = (node for node in self.named("GHGasQuantity", self.site) if node not in counted)
        why = "a gas total is not where the schema has it"
        return {part.letter if (part := self.subpart_of(node)) else "": why for node in strays}


def _is_subpart(node: Node) -> bool:
    return node.name.startswith("SubPart") and node.name[7:] in ALL_SUBPARTS
