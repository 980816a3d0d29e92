"""Which rows hold in a report, and which of its elements each applies to."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache

from ...reading.node import Node
from ..faults import Fault, NotChecked
from ..filing import Filing
from .basis import covers
from .conditions import Context
from .months import once_for_all_months
from .row import Row

#: By rule and by the name of their element, rows with the ancestors that each insists on.
_Index = dict[str, dict[str, list[tuple[list[str], Row]]]]
#: Rows, each with the elements that it applies to.
_Matches = list[tuple[Row, Sequence[Node]]]


class Table:
    """The rows of a subpart, or of each element in it that `within` names.

    A fault that repeats in the blocks that `months` names is reported once.
    """

    def __init__(
        self, rows: Callable[[], Iterable[Row]], within: str = "", months: str = ""
    ) -> None:
        self._rows, self.within, self.months = rows, within, months
        self._in_force: dict[int | None, _Index] = {}

    @cached_property
    def elements(self) -> frozenset[str]:
        """The names of the elements that its rows are about."""
        return frozenset(row.at.rpartition("/")[2] for row in self.rows)

    @cached_property
    def rows(self) -> list[Row]:
        return list(self._rows())

    def in_force(self, year: int | None) -> _Index:
        if year not in self._in_force:
            index: _Index = {}
            for row in self.rows:
                if covers(row.basis.applies, year):
                    name, *above = reversed(row.at.split("/"))
                    index.setdefault(row.rule, {}).setdefault(name, []).append((above, row))
            self._in_force[year] = index
        return self._in_force[year]


@lru_cache(maxsize=1024)
def _rows_about(table: Table, year: int | None, names: frozenset[str]) -> _Index:
    """Most rows are about elements that a report lacks, and most reports have the same ones."""
    return {
        rule: own
        for rule, by_name in table.in_force(year).items()
        if (own := {name: rows for name, rows in by_name.items() if name in names})
    }


@lru_cache(maxsize=256)
def _names(tables: tuple[Table, ...]) -> tuple[set[str], set[str]]:
    rows = [row for table in tables for row in table.rows]
    containers = {row.at.rpartition("/")[2] for row in rows if row.fills}
    return containers, {name for row in rows for name in (*row.at.split("/"), *row.names)}


class Requirements:
    """The tables of one report, each with the section that it is for."""

    def __init__(self, filing: Filing, site: Node, tables: Sequence[tuple[Table, Node]]) -> None:
        names = _names(tuple(table for table, _ in tables))
        self.context = Context(filing, site, *names, rows_at=self._rows_at)
        self._sections = tables
        self._by_node: dict[Node, list[Row]] = {}
        #: For each rule that has rows to try here: those of one table in one scope, and so on.
        self.by_rule: dict[str, list[tuple[Table, _Matches]]] = {}
        for table, section in tables:
            for scope in filing.named(table.within, section) if table.within else [section]:
                self._match(table, scope)

    @cached_property
    def _elements(self) -> set[str]:
        return {name for table, _ in self._sections for name in table.elements}

    def _match(self, table: Table, scope: Node) -> None:
        filing = self.context.filing
        names = table.elements.intersection(filing.document.by_name)
        named = {name: nodes for name in names if (nodes := filing.named(name, scope))}
        for rule, by_name in _rows_about(table, filing.year, frozenset(named)).items():
            matches: _Matches = [
                (row, [n for n in named[name] if _is_under(n, above)] if above else named[name])
                for name, rows in by_name.items()
                for above, row in rows
            ]
            self.by_rule.setdefault(rule, []).append((table, matches))

    def _rows_at(self, node: Node) -> list[Row]:
        """The rows that apply to an element, which may be one that is not in the file."""
        if node.name not in self._elements:
            return []
        if node not in self._by_node:
            line = [node, *node.ancestors()]
            names = {"", *(above.name for above in line)}
            self._by_node[node] = [
                row
                for table, section in self._sections
                if node.name in table.elements and table.within in names and section in line
                for by_name in table.in_force(self.context.year).values()
                for above, row in by_name.get(node.name, ())
                if _is_under(node, above)
            ]
        return self._by_node[node]

    def faults(self, rule: str) -> Iterator[Fault | NotChecked]:
        for table, matches in self.by_rule.get(rule, ()):
            found: list[Fault | NotChecked] = []
            for row, nodes in matches:
                if table.months:
                    found += row.faults_by_month(nodes, self.context, table.months)
                elif nodes:
                    found += row.faults(nodes, self.context)
            if found:
                yield from once_for_all_months(found, table.months)


def _is_under(node: Node, ancestors: list[str]) -> bool:
    for name in ancestors:
        if node.parent is None or node.parent.name != name:
            return False
        node = node.parent
    return True
