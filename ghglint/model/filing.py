"""What a report and an inputs file have in common."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from operator import attrgetter

from ..reading.document import Document
from ..reading.held import SchemaPlace
from ..reading.node import Node
from ..schema.faults import Structure
from ..schema.grammar import Shape
from .periods import in_year
from .unknown_masses import UnknownMass

IDENTIFIER = "FacilitySiteIdentifier"
_INDEX = attrgetter("index")


class Filing:
    """A parsed file of one facility and reporting year; either is None if the file lacks it."""

    facility: str | None
    facility_name: str | None
    year: int | None
    #: It is one of the copies that EPA publishes, which leave some things out.
    public = False
    #: Whether a remedy is tried out for its help's sake. One that may give a fix always is.
    _tries_remedies = True

    def __init__(self, document: Document, schema: SchemaPlace | None = None) -> None:
        assert document.root is not None
        self.document = document
        self.path = document.path
        self.root: Node = document.root
        self._schema = schema
        if schema is not None:
            from ..schema.given.verdict import schemas_at

            schemas_at(schema)  # a bad one is refused whichever rules are selected

    def named(self, name: str, within: Node | None = None) -> Sequence[Node]:
        """Every element of that name, in document order: in the file, or `within` an element."""
        nodes = self.document.by_name.get(name, ())
        if within is None or not nodes:
            return nodes
        last = within
        while last.children:
            last = last.children[-1]
        if within.index <= nodes[0].index and nodes[-1].index <= last.index:
            return nodes
        start = bisect_left(nodes, within.index, key=_INDEX)
        return nodes[start : bisect_right(nodes, last.index, start, key=_INDEX)]

    @property
    def hours_in_year(self) -> int:
        return in_year("hours", self.year)

    def withholds(self, node: Node, child: str = "") -> str:
        """In a public copy, a note if the element or its child may have been left out by EPA."""
        return ""

    @cached_property
    def structure(self) -> Structure:
        """Where the file departs from its schema: the built-in one, or that of `--schema`."""
        if self._schema is None:
            return self._weighed(self._built_in_structure())
        from ..schema.structure import structure_by

        return self._weighed(
            structure_by(self._schema, self.document, self.year, self._built_in_structure)
        )

    def unknown_masses(self, section: Node) -> list[UnknownMass]:
        """Those of a subpart, in a year whose schema is not the built-in one."""
        return []

    def counts(self, node: Node) -> bool:
        """Whether the element is a mass that counts in a total."""
        return False

    def shape_of(self, parent: Node, child: str) -> Shape | None:
        """The element's shape, by the first schema that has a place in it for that child."""
        *path, _ = parent, *parent.ancestors()
        roots = [self._built_in_shape()]
        if self._schema is not None:
            from ..schema.given.verdict import schemas_at

            given = schemas_at(self._schema).get(self.root.name)
            roots = [given.shape, *roots] if given else roots
        for shape in roots:
            for node in reversed(path):
                slot = shape.slots.get(node.name) or shape.added.get(node.name, (0, None))[1]
                shape = slot.shape if slot else Shape()
            if child in shape.slots:
                return shape
        return None

    def _release(self) -> None:
        """Break its reference cycles, which leaves it unusable."""
        for nodes in self.document.by_name.values():
            for node in nodes:
                node.parent = None
        vars(self).clear()

    def _built_in_shape(self) -> Shape:
        return Shape()

    def _built_in_structure(self) -> Structure:
        return Structure((), ())

    def _weighed(self, structure: Structure) -> Structure:
        return structure
