"""Turns parsed elements into nodes, which keep nothing of lxml's tree."""

from __future__ import annotations

import sys
from collections import defaultdict
from functools import lru_cache
from typing import TYPE_CHECKING

from .node import XML_SPACE, Attributes, Node
from .reserve import with_reserve

if TYPE_CHECKING:
    from collections.abc import Iterable

    from lxml.etree import _Element


class Tree:
    """The nodes of one file: its `root`, all of them `by_name`, and the `namespaces` they are in.

    It must be given elements only: no comments, processing instructions or entities.
    """

    root: Node

    def __init__(self) -> None:
        self._by_name: defaultdict[str, list[Node]] = defaultdict(list)
        self.namespaces: set[str] = set()
        self._count = 0
        self._attributes: dict[Attributes, Attributes] = {}
        self._unfinished: dict[_Element, tuple[Node, list[Node]]] = {}

    @property
    def by_name(self) -> dict[str, list[Node]]:
        return dict(self._by_name)

    @with_reserve
    def take(self, root: _Element, *, finished: bool = True) -> None:
        """While the parser is still at work, this removes from `root` what it is done with."""
        tops: list[Node] = []
        self._take(root, None, tops, finished)
        if tops:
            self.root = tops[0]

    def _take(
        self, element: _Element, parent: Node | None, siblings: list[Node], finished: bool
    ) -> None:
        if element not in self._unfinished:
            if finished:
                self._add(element.iter(), parent, siblings)
                return
            if not len(element):
                return  # its text may go on
            self._add([element], parent, siblings)
            node = siblings[-1]
            children: list[Node] = []
            node.children = children
            self._unfinished[element] = node, children
        node, children = self._unfinished[element]
        last = element[-1]
        for child in element:
            self._take(child, node, children, finished or child is not last)
        if finished:
            node.tail = (element.tail or "").strip(XML_SPACE)
            del self._unfinished[element]
        else:
            del element[:-1]

    def _add(self, elements: Iterable[_Element], parent: Node | None, siblings: list[Node]) -> None:
        """One element, and any below it in document order. This is hot, and so is one loop."""
        by_name, shared = self._by_name, self._attributes
        usual = None
        # In document order, a node's parent is the last one that is still owed a child.
        owing: list[tuple[Node | None, list[Node], int]] = []
        owed = 1
        for index, element in enumerate(elements, self._count):
            if not owed:
                parent, siblings, owed = owing.pop()
            owed -= 1
            node = Node()
            namespace, name = _split(element.tag)  # type: ignore[arg-type]
            if namespace is not usual:
                self.namespaces.add(usual := namespace)
            node.namespace = namespace
            node.name = name
            by_name[name].append(node)
            siblings.append(node)
            node.parent = parent
            node.index = index
            if pairs := element.items():
                attributes = tuple(pairs)
                node.attributes = shared.setdefault(attributes, attributes)
            else:
                node.attributes = ()
            tail = element.tail
            node.tail = tail.strip(XML_SPACE) if tail else ""
            if written := element.text:
                # The plain strip is quicker, and XML allows no other ASCII space than its own.
                node.text = written.strip() if written.isascii() else written.strip(XML_SPACE)
            else:
                node.text = written = ""
            if count := len(element):
                node.written = node.text and written  # an indent is no value
                if owed:
                    owing.append((parent, siblings, owed))
                parent, siblings, owed = node, [], count
                node.children = siblings
            else:
                node.written = written
                node.children = ()
        self._count = index + 1


@lru_cache(maxsize=8192)
def _split(tag: str) -> tuple[str, str]:
    """Its namespace and name. Interned, a name is found at once among those that rules ask for."""
    braced, _, name = tag.rpartition("}")
    return sys.intern(braced[1:]), sys.intern(name)


def tree_of(root: _Element) -> Tree:
    tree = Tree()
    tree.take(root)
    return tree
