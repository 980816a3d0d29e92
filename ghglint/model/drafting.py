"""Writes out an element that a file lacks, from its declared shape and its requirement rows.

The draft is hung in the file's tree while it grows, so that the rows' own conditions decide what
it holds.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from ..advice import Option, with_option
from ..reading.node import Node
from ..schema.grammar import VALUE_ELEMENTS, Shape, Slot, Value
from ..schema.lexical import BASES
from ..text import in_words
from .filing import Filing
from .paste import PLACEHOLDER, Lack
from .report import Report
from .requirements.conditions import Context
from .requirements.trial import holding, outcomes, partners

_MOST_LISTED = 6
_LONGEST_LIST = 240  # characters
_DEEPEST = 12  # a given schema may hold an element within itself
_WRITTEN = {
    "decimal": "a number such as 1234.5",
    "date": "a date, as YYYY-MM-DD",
    "dateTime": "a date and time, as YYYY-MM-DDThh:mm:ss",
}
# Not `html.escape`, whose module takes longer to import than a draft does to make.
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({'"': "&quot;", "'": "&#x27;"})


class Draft:
    """The element, with all that it needs. It is `certain` if no value is left open or inferred."""

    def __init__(self, lack: Lack, slot: Slot, filing: Filing, beside: Sequence[Node] = ()) -> None:
        """`beside` are other drafts that go into the same parent."""
        self.certain = True
        self._context = (
            filing.requirements.context.afresh()
            if isinstance(filing, Report)
            else Context(filing, filing.root, set(), set())
        )
        self._notes: dict[str, None] = {}
        self.node = _blank(lack.name, lack.parent)
        with holding(lack.parent, [*lack.parent.children, *beside, self.node]):
            self._fill(self.node, slot.shape, lack, 0)

    @property
    def notes(self) -> list[str]:
        return list(self._notes)

    def lines(self, prefix: str = "", step: str = "  ") -> list[str]:
        return list(xml_lines(self.node, prefix, step))

    def _open(self, note: str, option: Option | None = None, element: str = "") -> None:
        self.certain = False
        self._notes[with_option(note, option, element)] = None

    def _fill(self, node: Node, shape: Shape, lack: Lack, depth: int) -> None:
        if lack.instead:
            note = f"{node.name} is one alternative, and {_few(lack.instead)} another"
            self._open(note, Option.EXPLAIN, lack.instead[0])
        unit = self._attributes(node, shape)
        if not shape.value:
            self._children(node, shape, lack.values, depth)
        elif lack.values.get(""):
            node.text = lack.values[""]
        else:
            self._value(node, shape.value, unit)

    def _attributes(self, node: Node, shape: Shape) -> str:
        """Gives it those that it must have, and a number its unit, which is returned."""
        holds_number = bool(shape.value) or not VALUE_ELEMENTS.keys().isdisjoint(shape.slots)
        allowed = {
            name: attribute.value.choices
            for name, attribute in shape.attributes.items()
            if attribute.required or (holds_number and attribute.value.listed)
        }
        for row in self._context.rows_at(node):
            allowed |= row.units(node, self._context)
        for name, choices in allowed.items():
            node.attributes += ((name, choices[0] if len(choices) == 1 else PLACEHOLDER),)
            if len(choices) != 1:
                words, option = _one_of(choices)
                self._open(f"{name} of {node.name}: {words}", option, node.name)
        return _unit(node)

    def _value(self, node: Node, value: Value, unit: str) -> None:
        node.text = PLACEHOLDER
        if value.listed:
            self._choice(node, value.choices, value)
            return
        holder = node.parent if node.parent and node.name in VALUE_ELEMENTS else node
        unit = unit or _unit(holder)
        known = value.form or BASES.get(value.base)
        what = _WRITTEN.get(value.base) or (known.noun if known else "text")
        if value.longest:
            what += f" of at most {value.longest:,} characters"
        self._open(f"{holder.name}: {what}" + (unit and f", in {unit}"))

    def _choice(self, node: Node, choices: Sequence[str], value: Value) -> None:
        found = outcomes(node, [c for c in choices if c not in value.retired], self._context)
        allowed = {c: after for c, after in found.items() if node not in after.refused} or found
        fitting = {c: after for c, after in allowed.items() if not after.refused} or allowed
        if len(allowed) == 1 < len(found) or len(choices) == 1:
            node.text = next(iter(allowed), choices[0])
            return
        words, option = _one_of(list(fitting))
        if len(fitting) < len(allowed):
            words += ", to go with the rest of the file"
        self._open("; ".join([f"{node.name}: {words}", *partners(fitting)[:3]]), option, node.name)

    def _children(self, node: Node, shape: Shape, values: Mapping[str, str], depth: int) -> None:
        children: list[Node] = []
        node.children = children
        known: dict[str, dict[str, str]] = {}
        for path, text in values.items():
            step, _, rest = path.partition("/")
            known.setdefault(step, {})[rest] = text
        given = (Lack(node, step.partition("[")[0], below) for step, below in known.items())
        # What is added may meet the condition of something more.
        due = iter(lambda: next(self._due(node, shape), None), None)
        for lack in chain(given, due):
            if depth >= _DEEPEST:
                break
            if slot := shape.slots.get(lack.name):
                children.append(child := _blank(lack.name, node))
                self._fill(child, slot.shape, lack, depth + 1)
        children.sort(key=lambda child: shape.slots[child.name].rank)
        if not children:
            node.text = PLACEHOLDER
            what = _few(list(shape.slots)) if shape.slots else "those of EPA's schema"
            option = None if shape.slots else Option.SCHEMA
            self._open(f"{node.name}: the elements that apply, such as {what}", option)

    def _due(self, node: Node, shape: Shape) -> Iterator[Lack]:
        """The children that it still lacks."""
        slots = shape.slots
        chosen = {slots[c.name].choice: slots[c.name].branch for c in node.children}
        chosen.pop(0, None)

        def has_room(name: str) -> bool:
            slot = slots.get(name)
            if slot is None or chosen.get(slot.choice, slot.branch) != slot.branch:
                return False
            return len(node.all(name)) < slot.most

        named = [s.name for s in slots.values() if s.least and (not s.choice or s.choice in chosen)]
        named += [name for name in VALUE_ELEMENTS if name in slots][:1]
        yield from (Lack(node, name) for name in named if has_room(name) and not node.child(name))
        context = self._context.afresh()
        for row in context.rows_at(node):
            for lack in row.wants(node, context):
                if lack.parent is node and has_room(lack.name):
                    yield lack
        for choice in shape.required_choices:
            if choice not in chosen:
                first, *others = (slot.name for slot in slots.values() if slot.choice == choice)
                yield Lack(node, first, instead=others)
        if len(slots) == 1 and not node.children:
            yield Lack(node, next(iter(slots)))


def _blank(name: str, parent: Node | None) -> Node:
    node = Node()
    node.name, node.text, node.parent, node.children = name, "", parent, ()
    node.attributes, node.namespace, node.written, node.tail = (), "", "", ""
    node.index = parent.index if parent else 0
    return node


def _unit(node: Node) -> str:
    units = (unit for name, unit in node.attributes if name.endswith("UOM"))
    return next((unit for unit in units if unit != PLACEHOLDER), "")


def _few(names: Sequence[str]) -> str:
    return in_words(names, "or", most=3 if len(names) > _MOST_LISTED else None)


def _one_of(choices: Sequence[str]) -> tuple[str, Option | None]:
    """The choices in words, and the option that lists them if they are too many."""
    if not choices:
        return "text", None
    if len(choices) < 4 or (len(choices) <= _MOST_LISTED and len("".join(choices)) < _LONGEST_LIST):
        return in_words(choices, "or", quoted=True), None
    return in_words(choices, "or", quoted=True, most=3), Option.EXPLAIN


def xml_lines(node: Node, prefix: str, step: str) -> Iterator[str]:
    name = prefix + node.name
    attributes = "".join(f' {key}="{v.translate(_IN_ATTRIBUTE)}"' for key, v in node.attributes)
    if not node.children:
        yield f"<{name}{attributes}>{node.text.translate(_IN_TEXT)}</{name}>"
        return
    yield f"<{name}{attributes}>"
    for child in node.children:
        yield from (step + line for line in xml_lines(child, prefix, step))
    yield f"</{name}>"
