"""The conditions under which a row holds."""

from collections.abc import Callable, Hashable, Iterable, Sequence, Set
from copy import copy
from functools import lru_cache
from typing import Any, NamedTuple, Protocol, Self

from ...labels import mention
from ...near_names import Names
from ...reading.node import Node
from ...schema.grammar import VALUE_ELEMENTS
from ...text import in_words
from ..filing import Filing
from ..paste import Lack

#: Whether a condition is met (None if the file does not say), and the elements that show it.
Verdict = tuple[bool | None, Sequence[Node]]
UNKNOWN: Verdict = (None, ())


class Demands(Protocol):
    """What a row asks of one element, without the words of a finding."""

    def wants(self, node: Node, context: "Context") -> Iterable[Lack]: ...
    def refuses(self, node: Node, context: "Context") -> Iterable[Node]: ...
    def units(self, node: Node, context: "Context") -> dict[str, tuple[str, ...]]: ...


class Context:
    """What a row may know besides its element. `site` holds the report's own dates.

    `containers` are the elements whose children some row asks for. `vocabulary` has the names that
    the rows know, which are therefore no misspelling of another. A condition may use `memo`.
    """

    def __init__(
        self,
        filing: Filing,
        site: Node,
        containers: Set[str],
        vocabulary: Set[str],
        rows_at: Callable[[Node], Sequence[Demands]] = lambda _: (),
    ) -> None:
        self.filing, self.site, self.year = filing, site, filing.year
        self.containers, self._vocabulary = containers, vocabulary
        self.memo: dict[Hashable, Any] = {}
        self.rows_at = rows_at
        self.tries_remedies = filing._tries_remedies

    def afresh(self) -> Self:
        """The same with nothing remembered, for nodes that have changed."""
        context = copy(self)
        context.memo = {}
        return context

    def lookalikes(self, parent: Node, names: Sequence[str]) -> list[Node]:
        """What may be one of these children, misspelled or one level too deep."""
        found = []
        for child in parent.children:
            swapped = child.name in VALUE_ELEMENTS and any(n in VALUE_ELEMENTS for n in names)
            if swapped or (
                child.name not in self._vocabulary and _is_near(child.name, tuple(names))
            ):
                found.append(child)
            found += [below for below in child.children if below.name in names]
        return found


@lru_cache(maxsize=1024)
def _is_near(name: str, names: tuple[str, ...]) -> bool:
    return Names(names).first(name) is not None


class Condition(NamedTuple):
    """`words`, if there are any, complete "if ...".

    With `open_ended`, a misspelled value fails the test instead of leaving it unknown. A `gloss`
    serves `explain` in place of words that a finding is clearer without.
    """

    words: str
    test: Callable[[Node, Context], Verdict]
    open_ended: bool = False
    gloss: str = ""


def reach(node: Node, steps: Sequence[str]) -> list[Node]:
    """The elements at a path from `node`. A step ".." goes up, and may not be the last."""
    at: Node | None = node
    for step in steps[:-1]:
        at = at and (at.parent if step == ".." else at.child(step))
    return at.all(steps[-1]) if at else []


def says(
    path: str, *values: str, otherwise: tuple[str, ...] = (), absent: bool | None = None
) -> Condition:
    """An element has one of these values. If `otherwise` lists the rest, any more is unknown."""
    steps = path.split("/")
    wanted = {value.lower() for value in values}

    def test(node: Node, context: Context) -> Verdict:
        nodes = [found for found in reach(node, steps) if found.text]
        for found in nodes:
            if found.text.lower() in wanted:
                return True, [found]
        if not nodes:
            return absent, ()
        return (None if otherwise and nodes[0].text not in otherwise else False), nodes

    words = mention(steps[-1]) + f" is {in_words(values, 'or', quoted=True)}"
    return Condition(words, test, not otherwise)


def has(*names: str) -> Condition:
    """The element has a child of one of these names."""

    def test(node: Node, context: Context) -> Verdict:
        found = [child for child in node.children if child.name in names]
        return bool(found), found[:1]

    return Condition("it has " + mention(*names, conjunction="or"), test)


def holds_mass(*names: str) -> Condition:
    """One of these children holds a mass above zero."""

    def test(node: Node, context: Context) -> Verdict:
        values = (value for name in names for value in node.find_all(name, "CalculatedValue"))
        return any((value.number or 0) > 0 for value in values), ()

    return Condition("", test, gloss=f"{in_words(names, 'or')} is above zero")


def of_unit(*elements: str) -> Condition:
    """The value is two levels below one of these elements, as a unit's type and product are."""

    def test(node: Node, context: Context) -> Verdict:
        unit = node.parent and node.parent.parent
        return unit is not None and unit.name in elements, ()

    return Condition("it is in " + mention(*elements, conjunction="or"), test)


def negated(condition: Condition, words: str) -> Condition:
    def test(node: Node, context: Context) -> Verdict:
        met, evidence = condition.test(node, context)
        return (None if met is None else not met), evidence

    return Condition(words, test, condition.open_ended)
