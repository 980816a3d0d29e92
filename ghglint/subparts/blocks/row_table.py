"""A table of a reporting form: its elements, its rows, and the figures in them."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from ...checks import Quantity, quantity, xml
from ...model.mass import Mass, mass_in
from ...part98.gases import Gas
from ...reading.node import Node
from ...schema.grammar import AnyOrder
from ..words import NUMBER, group
from .marks import Element


class Column(Element):
    """An element of a row, with what its value means."""

    #: The unit of measure that its number is read in, and its name in a formula.
    measure = symbol = ""
    #: Other units of measure that are taken to be that one.
    also: tuple[str, ...] = ()
    #: It holds metric tons of this gas.
    gas: Gas | None = None
    #: It helps to tell its row from the others.
    key = False
    #: The kind of thing whose name it declares, or mentions.
    declares = mentions = ""


def number(symbol: str, measure: str = "") -> Column:
    return Column.of(NUMBER, symbol=symbol, measure=measure)


class RowTable:
    """`<stem>Details`, whose rows are `<row_stem>RowDetails`, or else `<stem>RowDetails`.

    A row may hold more than these columns. Rows are looked for below a parent, or below its child
    `section` if there is one. If it is `ordered`, the columns are in the schema's order.
    """

    def __init__(
        self,
        stem: str,
        columns: Mapping[str, Element],
        section: str = "",
        row_stem: str = "",
        ordered: bool = True,
    ) -> None:
        self.stem, self.columns, self.section, self.ordered = stem, columns, section, ordered
        self.name, self.row = f"{stem}Details", f"{row_stem or stem}RowDetails"
        self.keys = tuple(n for n, c in columns.items() if isinstance(c, Column) and c.key)

    @cached_property
    def _first_of_gas(self) -> dict[Gas | None, str]:
        return {c.gas: n for n, c in reversed([*self.columns.items()]) if isinstance(c, Column)}

    @property
    def declared(self) -> dict[str, Element]:
        """The table, as a child of its section."""
        if self.ordered:
            row = group({f"{name}?": column for name, column in self.columns.items()}, open=True)
            return {f"{self.name}?": group({f"{self.row}*": row})}
        return {f"{self.name}?": in_any_order({f"{self.row}*": in_any_order(self.columns)})}

    def rows(self, parent: Node | None) -> list[Node]:
        return parent.find_all(*filter(None, (self.section, self.name, self.row))) if parent else []

    def cells(self, parent: Node | None, name: str) -> list[Node]:
        return [cell for row in self.rows(parent) for cell in row.all(name)]

    def label(self, row: Node) -> str:
        """The texts of a row's keys, without the examples that some choices end with."""
        cells = filter(None, map(row.child, self.keys))
        return ", ".join([cell.text.partition(" (such as")[0] for cell in cells if cell.text])

    def column(self, name: str) -> Column:
        column = self.columns[name]
        assert isinstance(column, Column)
        return column

    def quantity(self, row: Node, name: str) -> Quantity:
        column = self.column(name)
        return quantity(row, name, column.measure, column.symbol, also=column.also)

    def mass(self, row: Node | None, name: str) -> Mass | None:
        gas = self.column(name).gas
        assert gas
        return filled_mass(row, name, gas)

    def first_mass(self, row: Node, gas: Gas) -> Mass | None:
        """What the row holds in the first column of that gas."""
        return filled_mass(row, self._first_of_gas[gas], gas)

    def example(self, *rows: Mapping[str, object]) -> str:
        """The XML of the table with these rows."""
        return xml.tag(self.name, *(xml.tag(self.row, xml.values(**row)) for row in rows))


def in_any_order(children: Mapping[str, Element]) -> Element:
    """An element with these among its children, which are optional unless they give a count."""
    counted = {f"{n}?" if n[-1].isalnum() else n: child for n, child in children.items()}
    return group(AnyOrder(counted), open=True)


def filled_cells(parent: Node, columns: Mapping[str, Element]) -> Iterator[tuple[Column, Node]]:
    """The children that are a `Column` and are not blank."""
    for child in parent.children:
        column = columns.get(child.name)
        if child.text and isinstance(column, Column):
            yield column, child


def filled_mass(parent: Node | None, name: str, gas: Gas) -> Mass | None:
    """None if it is absent or blank, as a form leaves blank what does not apply."""
    mass = mass_in(parent, name, gas)
    return mass if mass and (mass.node.text or mass.node.children) else None
