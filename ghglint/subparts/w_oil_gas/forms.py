"""One industry segment's form, with each source's totals in its section and in the summary."""

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from ...checks import Expectation, Quantity, missing, xml
from ...model.mass import Mass
from ...model.subpart import Subpart
from ...model.units import Unit
from ...part98.dated import Amendment, Dated
from ...part98.gases import Gas
from ...reading.node import Node
from ..blocks.row_table import RowTable, filled_cells, filled_mass
from .elements import (
    FORM,
    IN_SECTION,
    IN_SUMMARY,
    SEGMENT_NAME,
    SEGMENT_NUMBER,
    SUMMARY,
    SUMMARY_ROWS,
)
from .fields import Source, emits_some
from .sources import LEAKS, OFFSHORE, SOURCES

#: The sources are reported by 98.236(b) to (z), and each gas as its own mass and not as CO2e.
NEW_FORMS = Amendment(2015, "inferred from EPA's published figures")
#: Rows may follow methods that have no default factors.
MEASURED_METHODS = Amendment(2024, "inferred from the tables of EPA's schema v15.1")
#: Tables and sources that ghglint does not know.
REVISION = Amendment(2025, "89 FR 42062")
#: The last digit to which rows of pneumatic devices give CH4, if that is coarser than usual.
COARSE_DEVICE_CH4 = Dated(
    Decimal("0.1"),
    "most published rows of RY2015",
    (Amendment(2016, "inferred from EPA's published rows"), Decimal(0)),
)

# By their numbers in 98.230(a).
_SEGMENTS = {
    1: "Offshore production",
    2: "Onshore production",
    3: "Gas processing",
    4: "Transmission compression",
    5: "Underground storage",
    6: "LNG storage",
    7: "LNG import and export",
    8: "Distribution",
    9: "Gathering and boosting",
    10: "Transmission pipeline",
}
_BY_PARAGRAPH = {name: source for source in SOURCES for name in source.paragraphs.split()}
_DISTRIBUTION_LEAKS = "(c)(16)"


class SourceTotals(NamedTuple):
    """One source of a form. A row of the summary that has no known section has no `source`."""

    label: str
    source: Source | None
    section: Node | None
    in_section: Mapping[Gas, Mass]
    in_summary: Mapping[Gas, Mass]

    @property
    def masses(self) -> dict[Gas, Mass]:
        return {**self.in_summary, **self.in_section}

    @property
    def emits(self) -> bool:
        return any(map(emits_some, self.masses.values()))

    def parts(self) -> Iterator[tuple[str, Mass]]:
        """The masses that its section's totals are made of, each with a label."""
        if self.source and self.section:
            for column, node in filled_cells(self.section, self.source.own):
                if column.gas:
                    yield node.name, Mass(node, column.gas)
            for table in self.source.tables:
                for row in table.rows(self.section):
                    label = table.label(row)
                    for column, node in filled_cells(row, table.columns):
                        if column.gas:
                            yield label or node.name, Mass(node, column.gas)


class Form(Unit):
    """`segment` is its number in 98.230(a), or 0 if the form does not say."""

    def __init__(self, node: Node) -> None:
        super().__init__(node, named_by=f"{SUMMARY}/{SEGMENT_NAME}")
        self.summary = node.child(SUMMARY)
        cited = re.search(r"\(a\)\((\d\d?)\)", self.name)
        number = node.find(SUMMARY, SEGMENT_NUMBER)
        written = cited[1] if cited else number.text if number else ""
        self.segment = next((n for n in _SEGMENTS if str(n) == written), 0)
        self.name = _SEGMENTS.get(self.segment, self.name)
        self.name_node = self.name_node if cited else number or self.name_node
        self.totals = _masses(self.summary, IN_SUMMARY)
        self.lists_sources = bool(SUMMARY_ROWS.rows(self.summary))
        self.sources = list(self._sources())

    def _sources(self) -> Iterator[SourceTotals]:
        listed: dict[str, Node] = {}
        for row in SUMMARY_ROWS.rows(self.summary):
            label, source = _category(row.text_of("ReportingCategory"))
            if source and source.section not in listed:
                listed[source.section] = row
            elif masses := _masses(row, IN_SUMMARY):
                yield SourceTotals(label, None, None, {}, masses)
        for source in SOURCES:
            section, copy = self.node.child(source.section), listed.get(source.section)
            if section or copy:
                masses = _masses(copy, IN_SUMMARY)
                yield SourceTotals(
                    source.label, source, section, _masses(section, IN_SECTION), masses
                )

    def rows(self, table: RowTable) -> Iterator[Node]:
        for each in self.sources:
            if each.source and table in each.source.tables:
                yield from table.rows(each.section)

    def about(self, what: str) -> str:
        """As the subject of a sentence."""
        return f"{what} of {self.name}" if self.name else what


def forms(subpart: Subpart) -> list[Form]:
    return [unit for unit in subpart.units if isinstance(unit, Form)]


def row_subject(table: RowTable, row: Node) -> str:
    label = table.label(row)
    return f"the row {label!r}" if label else "a row"


def fraction(table: RowTable, row: Node, name: str) -> Quantity:
    """Missing if it is not from 0 to 1, which W.row-fractions reports."""
    share = table.quantity(row, name)
    return share if 0 <= (share.value or 0) <= 1 else missing(f"{name} is not from 0 to 1")


def as_one_finding(results: Iterable[Expectation]) -> Iterator[Expectation]:
    """Of figures that share their inputs, the first that fails explains those that fail alike."""
    first: Expectation | None = None
    for result in results:
        if result.fails:
            if first and first.gap * result.gap > 0:
                result.causes = [first.node, *result.inputs]
            first = first or result
        yield result


def example(*sections: str) -> str:
    """The XML of the subpart with one form."""
    return xml.tag("SubPartW", xml.gas_total("Methane", "18.68"), xml.tag(FORM, *sections))


def row_example(table: RowTable, **row: object) -> str:
    """The XML of the subpart with one row of a source category."""
    section = next(source.section for source in SOURCES if table in source.tables)
    return example(xml.tag(section, table.example(row)))


def _masses(parent: Node | None, names: Mapping[Gas, str]) -> dict[Gas, Mass]:
    return {gas: mass for gas, name in names.items() if (mass := filled_mass(parent, name, gas))}


def _category(text: str) -> tuple[str, Source | None]:
    words, _, paragraph = text.removesuffix("]").partition("[98.236")
    # Until RY2014, paragraph (b) was the offshore sources'.
    source = OFFSHORE if words.startswith("Offshore") else _BY_PARAGRAPH.get(paragraph)
    if paragraph == _DISTRIBUTION_LEAKS:
        return LEAKS.label, None
    return source.label if source else words.strip() or "unnamed source", source
