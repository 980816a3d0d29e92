"""Lists every difference between two filings.

Elements are first keyed by identity, and only then compared with deepdiff: left to ignore order
by itself, it pairs units by their values, which are the very thing that changes.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple, TypeVar

from ..labels import Message, label_of, with_labels
from ..model import Filing, Inputs, Node
from ..model.catalogue import declaration
from ..model.confidential import FIGURE_IN_NAME, HIDDEN, Confidential, has_digit, is_input
from ..schema.grammar import VALUE_ELEMENTS
from .changes import Change, Kind, Topic, topic_of
from .identity import KNOWN_BY, TIERS, Siblings, is_fuel, pair, pair_namesakes, tier_of
from .units import Declaration, SubpartMatch
from .values import Value, Values, attributes, is_stamp

T = TypeVar("T")

# Their children count as their parent's, so that a fuel's CO2 is one field under any tier.
_LIFTED = frozenset({*TIERS, "EmissionsDetailsNode", "EmissionsNodeDetails", "SubpartCInputs"})
# These would add nothing to the name of a field.
_SILENT = frozenset(
    {
        *VALUE_ELEMENTS,
        "FacilitySiteInformation",
        "FacilitySiteDetails",
        "FacilitySite",
        "ParentCompanyDetails",
        "OwnerOperatorDetails",
        "SubPartInformation",
        "SubpartInputs",
        "UnitIdentification",
        "EquationC2bInputs",
        "EquationC2cInputs",
        "Values",
    }
)
_MENTIONS = ("UnitName", "CombustionUnitID")


class _Place(NamedTuple):
    subpart: str | None = None
    unit: str | None = None
    path: tuple[str, ...] = ()
    among_inputs: bool = False

    @property
    def field(self) -> str:
        return Message(" / ".join(self.path), " / ".join(map(with_labels, self.path)))

    def below(self, step: str) -> _Place:
        return _Place(self.subpart, self.unit, (*self.path, step), self.among_inputs)


class _Field(NamedTuple):
    """A value that the two files spell differently. `name` is the element that says what it is."""

    place: _Place
    name: str
    old: str | None
    new: str | None
    hidden: bool


@lru_cache(maxsize=4096)
def _step(name: str) -> str:
    return Message(name, label_of(name))


def differences(
    old: Filing, new: Filing, matches: Sequence[SubpartMatch], *, hide_inputs: bool = False
) -> list[Change]:
    """Every change: first the facility's, then each subpart's, unit by unit."""
    years = new.year - old.year if new.year and old.year else 0
    values = Values(years, _respelled(old, new, matches))
    secrets = Confidential(old, new) if hide_inputs else Confidential()
    walk = _Walk(values, matches, isinstance(new, Inputs), secrets)
    walk.elements(old.root, new.root, _Place())
    for match in matches:
        walk.subpart(match)
    return list(walk.changes())


def _respelled(old: Filing, new: Filing, matches: Sequence[SubpartMatch]) -> dict[Node, str]:
    """The new name for each mention of a renamed unit, so that a rename is one change."""
    respelled: dict[Node, str] = {}
    renamed: dict[str, str] = {}
    for match in matches:
        for before, after in match.names.items():
            if before != after and match.old:
                renamed[before] = after.strip()
                respelled |= {d.name_node: after.strip() for d in match.old.units[before]}
    if renamed:
        still_used = {node.exact for name in _MENTIONS for node in new.named(name)}
        for node in (node for name in _MENTIONS for node in old.named(name)):
            if node.exact in renamed and node.exact not in still_used:
                respelled.setdefault(node, renamed[node.exact])
    return respelled


class _Walk:
    """Goes down both trees together, and keys each value that may have changed by its place."""

    def __init__(
        self, values: Values, matches: Sequence[SubpartMatch], inputs: bool, secrets: Confidential
    ) -> None:
        self._secrets = secrets
        self._values = values
        self._inputs = inputs
        self._entries: list[Change | _Field] = []
        self._before: dict[str, Value] = {}
        self._after: dict[str, Value] = {}
        # Subparts and units are matched by name, wherever in the tree they stand.
        self._matched: set[Node] = set()
        for section in (s for match in matches for s in (match.old, match.new) if s):
            self._matched.update(section.nodes)
            self._matched.update(d.node for found in section.units.values() for d in found)

    def changes(self) -> Iterator[Change]:
        streams = sys.stdout, sys.stderr
        from deepdiff import DeepDiff

        # On Windows, that import has colorama put its own in their place.
        sys.stdout, sys.stderr = streams
        found = DeepDiff(self._before, self._after, view="tree", threshold_to_diff_deeper=0)
        differing = {
            (level.up.t1_child_rel or level.up.t2_child_rel).param
            for levels in found.values()
            for level in levels
        }
        for place, entry in enumerate(self._entries):
            if isinstance(entry, Change):
                yield entry
            elif (key := str(place)) in differing:
                yield _change(entry, self._before.get(key), self._after.get(key))

    def subpart(self, match: SubpartMatch) -> None:
        letter, old, new = match.letter, match.old, match.new
        if not (old and new):
            self._whole(_Place(letter), "unit", letter if old else None, letter if new else None)
        self._children(old.nodes if old else (), new.nodes if new else (), _Place(letter))
        for before, after in match.pairs:
            place = _Place(letter, after or before)
            if before != after:
                self._whole(place, "unit", before, after)
            if old and new and before and after:
                self._unit(old.units[before], new.units[after], place)

    def _unit(self, olds: list[Declaration], news: list[Declaration], place: _Place) -> None:
        for is_location in (False, True):
            before = [d.node for d in olds if d.is_location == is_location]
            after = [d.node for d in news if d.is_location == is_location]
            for old, new in pair_namesakes(before, after, self._values):
                if old and new and old.name != new.name:
                    self._whole(place.below("section"), "method", *_both(self._name, old, new))
                self.elements(old, new, place)

    def _whole(self, place: _Place, topic: Topic, old: str | None, new: str | None) -> None:
        kind: Kind = "added" if old is None else "removed" if new is None else "changed"
        field = place.field or None
        if kind == "changed" and not field:
            kind = "renamed"
        self._entries.append(Change(kind, place.subpart, place.unit, field, old, new, topic))

    def elements(self, old: Node | None, new: Node | None, place: _Place) -> None:
        if (old and old.text) or (new and new.text):
            self._text(old, new, place)
        # The unit of measure of a value that came or went is no news.
        if old and new and old.attributes != new.attributes:
            before, after = attributes(old), attributes(new)
            for name in {**after, **before}:
                was, now = before.get(name), after.get(name)
                hidden = any(self._secrets.hides_attribute(node, name) for node in (old, new))
                step = HIDDEN if hidden and FIGURE_IN_NAME.search(name) else name
                self._enter(_Field(place.below(f"@{step}"), name, was, now, hidden), was, now)
        if (old and old.children) or (new and new.children):
            self._children((old,) if old else (), (new,) if new else (), place)

    def _text(self, old: Node | None, new: Node | None, place: _Place) -> None:
        old, new = (old if old and old.text else None), (new if new and new.text else None)
        node = new or old
        if node is None or (old and new and self._values.text(old) == new.text):
            return
        before, after = _both(self._values.value, old, new)
        if before is None or after is None or not self._values.merely_advanced(before, after):
            holder = node.parent if node.parent and node.name in VALUE_ELEMENTS else node
            hidden = any(self._secrets.hides_text(side) for side in (old, new) if side)
            field = _Field(place, self._name(holder), *_both(lambda n: n.text, old, new), hidden)
            self._enter(field, before, after)

    def _enter(self, field: _Field, before: Value | None, after: Value | None) -> None:
        key = str(len(self._entries))  # deepdiff is slower with any other kind of key
        if before is not None:
            self._before[key] = before
        if after is not None:
            self._after[key] = after
        self._entries.append(field)

    def _children(self, olds: Sequence[Node], news: Sequence[Node], place: _Place) -> None:
        by_name: dict[str, tuple[list[Node], list[Node]]] = {}
        self._gather(news, 1, by_name)
        self._gather(olds, 0, by_name)
        for name, (before, after) in by_name.items():
            if len(before) == len(after) == 1 and _identical(before[0], after[0]):
                continue
            keys = declaration(place.subpart or "").known_by.get(name) or KNOWN_BY.get(name, ())
            for siblings in pair(before, after, self._values, keys):
                self._siblings(name, siblings, place, fuel=is_fuel(name, keys))

    def _gather(
        self, parents: Sequence[Node], side: int, by_name: dict[str, tuple[list[Node], list[Node]]]
    ) -> None:
        for parent in parents:
            for child in parent.children:
                if child.name in _LIFTED:
                    self._gather((child,), side, by_name)
                elif child not in self._matched and not is_stamp(child):
                    if child.name not in by_name:
                        by_name[child.name] = [], []
                    by_name[child.name][side].append(child)

    def _siblings(self, name: str, siblings: Siblings, place: _Place, *, fuel: bool) -> None:
        old, new, label = siblings
        if label and old and new and _identical(old, new):
            return
        declared = declaration(place.subpart or "")
        if label or not (name in _SILENT or name in declared.wrappers):
            place = place.below(self._shown(label or _step(name), new or old))
        if not place.among_inputs and (
            self._inputs or is_input(name) or name in declared.confidential
        ):
            place = place._replace(among_inputs=True)
        if fuel:
            before, after = _both(tier_of, old, new)
            if before != after:
                both = old and new
                step = place.below("tier") if both else place
                tiers = _both(lambda node: self._shown(tier_of(node), node), old, new)
                self._whole(step, "method" if both else "fuel", *tiers)
            if not (old and new):
                return
        elif name == "ParentCompany" and not (old and new):
            self._whole(place, "ownership", *_both(self._share, old, new))
            return
        elif name == "TierName":  # the fuel's tier has been compared
            return
        self.elements(old, new, place)

    def _share(self, company: Node) -> str:
        share = company.text_of("PercentOwnershipInterest")
        return self._shown(f"{share}%", company) if share else "no share given"

    def _name(self, node: Node) -> str:
        return self._shown(node.name, node)

    def _shown(self, label: str, node: Node | None) -> str:
        """The label, with any confidential figure of the element masked."""
        if not (node and self._secrets and has_digit(label)):
            return label
        for part in (node, *node.children, *(c for child in node.children for c in child.children)):
            if part in self._secrets and FIGURE_IN_NAME.search(part.name):
                label = label.replace(part.name, HIDDEN)
            if self._secrets.hides_text(part) and has_digit(part.text):
                label = re.sub(rf"(?<![\w.-]){re.escape(part.text)}(?![\w.-])", HIDDEN, label)
        return label


def _both(
    read: Callable[[Node], T], old: Node | None, new: Node | None
) -> tuple[T | None, T | None]:
    return read(old) if old else None, read(new) if new else None


def _identical(old: Node, new: Node) -> bool:
    """Whether two elements are written alike. Most are, and this is the quick way past them."""
    if old.text != new.text or len(old.children) != len(new.children):
        return False
    for before, after in zip(old.children, new.children, strict=True):
        if before.name != after.name or not _identical(before, after):
            return False
    return old.attributes == new.attributes


def _change(field: _Field, before: Value | None, after: Value | None) -> Change:
    place, name, old, new, hidden = field
    kind: Kind = "added" if old is None else "removed" if new is None else "changed"
    made = name in declaration(place.subpart or "").products
    topic = "production" if made else topic_of(name, kind)
    delta = after - before if isinstance(before, Decimal) and isinstance(after, Decimal) else None
    if place.among_inputs and name != "Id" and topic == "other":
        topic = "inputs"
    if hidden:
        old, new, delta = old and HIDDEN, new and HIDDEN, None
    path = place.field or name
    return Change(kind, place.subpart, place.unit, path, old, new, topic, delta)
