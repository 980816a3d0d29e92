"""One element of a document, free of namespaces, comments and padding."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .values import read_date, read_number

if TYPE_CHECKING:
    import datetime
    from collections.abc import Iterator, Sequence
    from decimal import Decimal

XML_SPACE = " \t\r\n"

#: Names and values, in the file's order. A name with a prefix is `{namespace}name`.
Attributes = tuple[tuple[str, str], ...]


class Node:
    """An element. `name` is its local name; `text` is its value without padding."""

    __slots__ = (
        "attributes",
        "children",
        "index",
        "name",
        "namespace",
        "parent",
        "tail",
        "text",
        "written",
    )

    name: str
    text: str
    parent: Node | None
    children: Sequence[Node]
    attributes: Attributes
    namespace: str
    written: str  # the text with its padding; empty if there are only indents between children
    tail: str  # any text between its end tag and the next tag, without padding
    index: int  # place in document order

    def __repr__(self) -> str:
        return f"<Node {self.name} {self.text!r}>"

    def child(self, name: str) -> Node | None:
        """The first child of that name."""
        for child in self.children:
            if child.name == name:
                return child
        return None

    def all(self, name: str) -> list[Node]:
        """Every child of that name."""
        return [child for child in self.children if child.name == name]

    def find(self, *path: str) -> Node | None:
        """The first child of each name in turn."""
        node = self
        for name in path:
            for child in node.children:
                if child.name == name:
                    node = child
                    break
            else:
                return None
        return node

    def find_all(self, *path: str) -> list[Node]:
        """Every element at that path below this one."""
        nodes = [self]
        for name in path:
            nodes = [child for node in nodes for child in node.children if child.name == name]
        return nodes

    def text_of(self, *path: str) -> str:
        """The text at that path, or an empty string."""
        node = self.find(*path)
        return node.text if node else ""

    def walk(self) -> Iterator[Node]:
        """This element and all below it, in document order."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            if node.children:
                pending.extend(reversed(node.children))

    def ancestors(self) -> Iterator[Node]:
        """The parent, its parent, and so on up to the root."""
        node = self.parent
        while node:
            yield node
            node = node.parent

    def attribute(self, name: str) -> str | None:
        for key, value in self.attributes:
            if key == name:
                return value
        return None

    @property
    def exact(self) -> str:
        """The text as a name: stray spaces count, the line breaks and indents of a layout don't."""
        return self.text if "\n" in self.written else self.written

    @property
    def number(self) -> Decimal | None:
        """The text as a number, or None if it cannot be read as one."""
        return read_number(self.text)

    @property
    def date(self) -> datetime.date | None:
        """The text as a date, or None if it cannot be read as one."""
        return read_date(self.text)
