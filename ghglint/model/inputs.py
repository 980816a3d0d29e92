"""An inputs file for the Inputs Verifier Tool."""

from __future__ import annotations

import re
from functools import cached_property
from typing import TYPE_CHECKING

from ..part98.subparts import ALL_SUBPARTS, COMBUSTION
from ..reading.document import Document
from ..reading.held import SchemaPlace
from ..reading.node import Node
from ..reading.values import read_year
from ..schema.context import Context
from ..schema.faults import Structure
from ..schema.grammar import Shape
from ..schema.walk import faults_of
from . import catalogue
from .equation_inputs import EQUATION_ELEMENTS, EquationInputs
from .filing import Filing
from .report import Report

if TYPE_CHECKING:  # a run with no inputs file never needs the module
    from .joining import InputsEntry, Join, UnitInputs

_SECTION = r"Sub[Pp]art([A-Z]{1,2}?)(?=[A-Z][a-z]|[_0-9]|$)"


class Inputs(Filing):
    """The equation inputs of one facility and year.

    `report` is the report that the file was given with or found beside, if there is one.
    """

    def __init__(self, document: Document, schema: SchemaPlace | None = None) -> None:
        super().__init__(document, schema)
        self.facility = (self.root.attribute("id") or "").strip() or None
        self.facility_name = self.root.attribute("name")
        self.year = read_year(self.root.attribute("reportingYear") or "")
        self.report: Report | None = None
        self._join: tuple[Report, Join] | None = None

    @cached_property
    def equations(self) -> list[EquationInputs]:
        """Every fuel equation's inputs, in document order."""
        nodes = [node for name in EQUATION_ELEMENTS for node in self.named(name)]
        return [EquationInputs(node) for node in sorted(nodes, key=lambda node: node.index)]

    @cached_property
    def entries(self) -> list[InputsEntry]:
        """Every fuel's inputs."""
        from .joining import InputsEntry

        held: dict[Node, list[EquationInputs]] = {n: [] for n in self.named("EquationCInputs")}
        for equation in self.equations:
            node = equation.node
            owner = node if equation.equation == "C-13" and node.parent not in held else node.parent
            held.setdefault(owner or node, []).append(equation)
        return [InputsEntry(node, node.child("Id"), equations) for node, equations in held.items()]

    @cached_property
    def units(self) -> list[UnitInputs]:
        """Every unit that the file names, under any subpart."""
        from .joining import UnitInputs

        units = [UnitInputs(name, _subpart_of(name), []) for name in self.named("UnitName")]
        by_element = {unit.name.parent: unit for unit in units}
        for entry in self.entries:
            owners = (by_element.get(node) for node in entry.node.ancestors())
            if owner := next(filter(None, owners), None):
                owner.entries.append(entry)
        return units

    @property
    def subparts(self) -> list[str]:
        """The letters of the subparts that it has inputs for."""
        return list(dict.fromkeys(filter(None, map(_letter, self.document.by_name))))

    def contradicts(self, report: Report) -> bool:
        """Whether the two files name different facilities or years."""
        pairs = ((self.facility, report.facility), (self.year, report.year))
        return any(ours and theirs and ours != theirs for ours, theirs in pairs)

    def joined(self, report: Report) -> Join:
        """Its units and fuels, matched with those of the report."""
        if self._join is None or self._join[0] is not report:
            from .joining import Join

            self._join = report, Join(report, self.units)
        return self._join[1]

    @cached_property
    def _other_sections(self) -> dict[str, str]:
        return {
            section.name: named[1]
            for parent in self.root.all("SubpartInputs")
            for section in parent.children
            if (named := re.match(_SECTION, section.name))
            and named[1] in ALL_SUBPARTS - {COMBUSTION}
        }

    def _built_in_shape(self) -> Shape:
        return catalogue.inputs_file(self._other_sections)

    def _built_in_structure(self) -> Structure:
        context, others = Context("inputs", self.year, given=False), self._other_sections
        notes = [f"Subpart {letter}: the structure of its inputs" for letter in others.values()]
        return Structure(faults_of(context, self.root, self._built_in_shape()), notes)


def _letter(element: str) -> str:
    named = re.match(r"Sub[Pp]art([A-Z]{1,2})(?![a-z])", element)
    return named[1] if named and named[1] in ALL_SUBPARTS else ""


def _subpart_of(name: Node) -> str:
    letter = next(filter(None, (_letter(node.name) for node in name.ancestors())), "")
    return letter or (
        COMBUSTION if name.parent and name.parent.name == "EquationC13UnitInputs" else ""
    )
