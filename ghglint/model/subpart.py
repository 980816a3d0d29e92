"""What every subpart has: gas totals, and perhaps named units and monitoring locations."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from ..part98.gases import Gas, gas_named
from ..reading.node import Node
from .filing import Filing
from .ledger import Ledger
from .mass import Mass
from .rollup import Rollup
from .units import Fuel, Unit
from .unknown_masses import explaining


class SubpartTraits(NamedTuple):
    """How much is known of what EPA asks of a subpart, and so how firmly it can be held to it."""

    #: All its elements and requirements are declared.
    whole: bool = False
    #: EPA's XML instructions for it are the source of those.
    instructed: bool = False
    #: The years, before those of the built-in schema, of which the instructions list every name.
    documented_years: range = range(0)
    #: Its parts are unrounded by design, or in many published reports: all of them, or these.
    unrounded: bool | tuple[str, ...] = False
    #: Its instructions also speak of rounding each part of its CO2 to a whole ton.
    whole_tons: bool = False
    #: It has a section for the units that its monitoring locations name.
    declares_cems_units: bool = True
    #: A location's biogenic and other CO2 are sure to add up to what it measured.
    splits_cems_co2: bool = True
    #: Its units are whole operations, each with many sources that are estimated in their own ways.
    broad_units: bool = False


class Subpart:
    """One source category of a report. `letter` is "C", "AA" and so on.

    `itemised` says that `terms` holds the parts of its gas totals. `siblings` has the report's
    subparts by letter.
    """

    def __init__(
        self, ledger: Ledger, traits: SubpartTraits, siblings: "Mapping[str, Subpart]"
    ) -> None:
        self._ledger = ledger
        self.node, self.letter, self.filing = ledger.node, ledger.letter, ledger.filing
        self.year, self.gwps = ledger.filing.year, ledger.gwps
        self.totals, self.terms = ledger.totals, ledger.terms
        self.units, self.locations = ledger.units, ledger.locations
        self.alternatives = ledger.alternatives
        self.traits, self.siblings = traits, siblings
        self.itemised = bool(self.terms or (ledger.strict and self.units))
        #: Why none of its totals can be made from its parts, if its declaration says.
        self.obstacle = ledger.obstacle
        #: The worksheet of its inputs, if one was given.
        self.worksheet: Filing | None = None

    @property
    def practice(self) -> SubpartTraits:
        """The released name of `traits`."""
        return self.traits

    def total(self, gas: Gas | str) -> Mass | None:
        """The reported total of one gas, which may be given by its name or as "CH4"."""
        if isinstance(gas, Gas):
            return self._ledger.total(gas)
        name = gas_named(gas).name.casefold()
        return next((total for total in self.totals if total.gas.name.casefold() == name), None)

    def named(self, name: str) -> list[Node]:
        """Every element of that name in the subpart, in document order."""
        return list(self.filing.named(name, self.node))

    @property
    def fuels(self) -> list[Fuel]:
        return [fuel for unit in self.units for fuel in unit.fuels]

    @cached_property
    def cems_units(self) -> dict[str, Unit]:
        """The units declared as monitored by a CEMS, by name."""
        return {unit.name: unit for unit in self.units if unit.cems and unit.name_node}

    @property
    def monitored_unit_names(self) -> list[Node]:
        """Every unit name given at a monitoring location."""
        return [name for location in self.locations for name in location.unit_names]

    @cached_property
    def rollups(self) -> dict[Gas, Rollup]:
        """Each gas total beside its parts; empty unless the subpart is itemised."""
        rollups = self._ledger.rollups() if self.itemised else {}
        excused = False
        for gas, rollup in rollups.items():
            if rollup.is_disputed and rollup.gap is not None:
                masses = self.filing.unknown_masses(self.node)
                if mass := explaining(masses, rollup.gap, rollup.ok_within + gas.step):
                    self._ledger.lacks(mass.note, gas)
                    excused = True
        return self._ledger.rollups() if excused else rollups


def letter_of(node: Node) -> str | None:
    """The letter of the subpart that an element is or stands in, in a report or an inputs file."""
    for section in (node, *node.ancestors()):
        letter = section.name[7:].removesuffix("Inputs").removesuffix("Unit")
        if section.name[:7].lower() == "subpart" and letter.isupper():
            return letter
    return None
