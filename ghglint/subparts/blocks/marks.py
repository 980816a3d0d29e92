"""An element that carries its part in the ledger and its requirements, and how those are used."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, Self

from ...model.cems import CemsLocation
from ...model.ledger import Ledger
from ...model.mass import Mass
from ...model.requirements.basis import Basis
from ...model.requirements.conditions import Condition
from ...model.requirements.presence import Needs
from ...model.requirements.row import Row
from ...model.requirements.values import Bounds, Span
from ...model.units import Unit
from ...part98.gases import Gas
from ...reading.node import Node
from ...schema.grammar import Shape, Value

#: Enters an element in the ledger, given the unit that it stands in.
Reader = Callable[[Ledger, Node, Unit | None], None]


class Emitted(NamedTuple):
    gas: Gas
    source: str
    #: Without the element there was none of the gas; otherwise the total cannot be made.
    absent_is_none: bool


class Element(Shape):
    """A shape with marks. Each method gives a copy with one more."""

    emitted: Emitted | None = None
    product = ""
    #: Makes the unit that the element is.
    unit: Callable[[Node], Unit] | None = None
    reader: Reader | None = None
    need: tuple[Basis, Condition | None] | None = None
    #: Each makes a row from the element's path.
    rows: tuple[Callable[[str], Row], ...] = ()

    @classmethod
    def of(cls, content: Shape | Value, **marks: object) -> Self:
        element = cls.__new__(cls)
        shape = content if isinstance(content, Shape) else Shape(content)
        vars(element).update(vars(shape), valid_children={}, valid_attributes=set(), **marks)
        return element

    @property
    def is_entered(self) -> bool:
        """Whether it adds anything to the ledger."""
        return bool(self.emitted or self.unit or self.reader)

    def needed(self, basis: Basis, when: Condition | None = None) -> Self:
        """Its parent must have it, `when` the parent meets that condition."""
        return self.of(self, need=(basis, when))

    def within(self, span: Span, basis: Basis) -> Self:
        """Its number lies in that span."""
        return self.with_requirement(lambda at: Bounds(at, span, basis))

    def with_requirement(self, row: Callable[[str], Row]) -> Self:
        return self.of(self, rows=(*self.rows, row))

    def with_default(self) -> Self:
        """The schema gives it a default, so it may be empty."""
        return self.of(self, may_be_empty=True)

    def read_by(self, reader: Reader) -> Self:
        """That function enters it in the ledger."""
        return self.of(self, reader=reader)


def marked(shape: Shape, path: str) -> Iterator[tuple[str, str, Element]]:
    """Each element with marks below a shape, after its parent's path and its name."""
    for name, slot in shape.slots.items():
        if isinstance(slot.shape, Element):
            yield path, name, slot.shape
            if slot.shape.slots:
                yield from marked(slot.shape, f"{path}/{name}")


def rows_of(shape: Shape, root: str) -> Iterator[Row]:
    """Children that one parent needs on one ground are one row, and so one finding."""
    needs: dict[tuple[str, Basis, Condition | None], list[str]] = {}
    for parent, name, element in marked(shape, root):
        yield from (row(f"{parent}/{name}") for row in element.rows)
        if element.need:
            needs.setdefault((parent, *element.need), []).append(name)
    for (parent, basis, when), names in needs.items():
        yield Needs(parent, " ".join(names), basis, when)


class Branch:
    """The part of a shape that leads to units and terms. No other element is visited."""

    def __init__(self, shape: Shape) -> None:
        self._element = shape if isinstance(shape, Element) else Element()
        self._below: dict[str, Branch] = {}
        for name, slot in shape.slots.items():
            below = slot.shape
            may_lead_on = isinstance(below, Element) and (below.slots or below.is_entered)
            if may_lead_on and (branch := Branch(below)):
                self._below[name] = branch

    def __bool__(self) -> bool:
        return bool(self._below) or self._element.is_entered

    def enter(self, ledger: Ledger, node: Node, unit: Unit | None = None) -> None:
        own, entered = self._element, len(ledger.terms) + ledger.lacking
        if own.unit:
            ledger.units.append(unit := own.unit(node))
        name = unit.name if unit else None
        if own.emitted and (node.text or node.children or not own.emitted.absent_is_none):
            ledger.enter(
                name, own.emitted.source, own.emitted.gas, Mass(node, own.emitted.gas), node
            )
        if own.reader:
            own.reader(ledger, node, unit)
        for child in node.children:
            if child.name in self._below:
                self._below[child.name].enter(ledger, child, unit)
        for element, branch in self._below.items():
            due = branch._element.emitted
            if due and not due.absent_is_none and not node.child(element):
                ledger.enter(name, due.source, due.gas, None, node)
        if own.unit and unit and unit.must_emit and len(ledger.terms) + ledger.lacking == entered:
            ledger.lacks(f"{unit.name!r} gives no emissions", floor=True)


def enter_the_rest(ledger: Ledger, location: str) -> None:
    """The units and locations that no mark covers: they can be named, but are in no sum."""
    known = {owner.node for owner in ledger.units} | {place.node for place in ledger.locations}
    for node in ledger.filing.named(location, ledger.node):
        if node not in known:
            ledger.locations.append(CemsLocation(node))
            ledger.lacks("a monitoring location is not where the schema has it")
    for node in ledger.filing.named("UnitIdentification", ledger.node):
        if node.parent and known.isdisjoint((node, node.parent)):
            # EPA's schema marks these sections by name: CemsZincDetails against NoCemsZincDetails.
            path = " ".join(ancestor.name for ancestor in node.ancestors()).lower()
            cems = "cems" in path and "nocems" not in path and "noncems" not in path
            ledger.units.append(Unit(node.parent, cems=cems))
