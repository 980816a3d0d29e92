"""Elements that must be there, and elements that must not."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from ...advice import Option
from ...labels import Message, listing, mention
from ...reading.node import Node
from ...schema.grammar import VALUE_ELEMENTS
from ..faults import Fault, NotChecked
from ..filing import IDENTIFIER
from ..fix import Fix
from ..paste import Lack
from .basis import Basis
from .conditions import Condition, Context, reach
from .months import series
from .row import Row
from .trial import after_removing


class Needs(Row):
    """The element has each of these children, and none is empty.

    With `any_one`, one of them is enough. With `in_schema`, the schema reports an absent child.
    """

    waiver: tuple[Condition, Basis] | None = None

    def __init__(
        self,
        at: str,
        names: str,
        basis: Basis,
        when: Condition | None = None,
        *,
        any_one: bool = False,
        in_schema: bool = False,
    ) -> None:
        super().__init__(at, basis, when)
        self.rule = "required.conditional" if when and when.words else "required.element"
        self.names, self.fills = tuple(names.split()), not when
        self.any_one, self.in_schema = any_one, in_schema

    def waived(self, condition: Condition, paragraph: str, words: str) -> Needs:
        """Where that condition is met, a paragraph of the regulation makes an exception."""
        self.waiver = condition, self.basis.excepted(paragraph, words)
        return self

    def faults(self, nodes: Sequence[Node], context: Context) -> Iterator[Fault | NotChecked]:
        for node in nodes:
            for name in self.names:
                for child in node.children:
                    if child.name == name and (child.text or child.children):
                        break
                else:
                    met, evidence = self.applies(node, context)
                    if met:
                        yield from self._unless_withheld(node, context, evidence)
                    break

    def wants(self, node: Node, context: Context) -> list[Lack]:
        absent = [name for name in self.names if not node.child(name)]
        if not absent or (self.any_one and len(absent) < len(self.names)):
            return []
        return self._lacks(node, absent) if self.applies(node, context)[0] else []

    def _lacks(self, node: Node, absent: Sequence[str], *, sure: bool = False) -> list[Lack]:
        if self.any_one:
            return [Lack(node, absent[0], instead=absent[1:])]
        return [Lack(node, name, sure=sure) for name in absent]

    def _unless_withheld(
        self, node: Node, context: Context, evidence: Sequence[Node]
    ) -> Iterator[Fault | NotChecked]:
        notes = {name: context.filing.withholds(node, name) for name in self.names}
        yield from map(NotChecked, filter(None, notes.values()))
        if not (self.any_one and any(notes.values())):
            yield from self._lacking(node, [n for n in notes if not notes[n]], context, evidence)

    def _lacking(
        self, node: Node, due: list[str], context: Context, evidence: Sequence[Node]
    ) -> Iterator[Fault]:
        children = [child for child in node.children if child.name in due]
        given = {child.name for child in children if child.text or child.children}
        if self.any_one and given:
            return
        waived = self.waiver and self.waiver[0].test(node, context)[0]
        basis = self.waiver[1] if self.waiver and waived else self.basis
        condition = " required if " + self.when.words if self.when and self.when.words else ""
        for child in children:
            # What an empty container lacks is said by its own row.
            if child.name not in given and child.name not in context.containers:
                message = mention(child.name) + " is empty" + (condition and ", but is" + condition)
                option = Option.PUBLIC if child.name == IDENTIFIER else None
                yield self.broken(
                    context, child, message, "fill it in", evidence, basis, about=(), option=option
                )
        present = {child.name for child in children}
        absent = [name for name in due if name not in present]
        if not absent or self.in_schema or (self.any_one and present):
            return
        if self.any_one:
            lack, verb, help = (
                "has no " + mention(*absent, conjunction="or"),
                "is",
                "add one of them",
            )
        else:
            lack = "lacks " + mention(*absent)
            verb, help = ("are", "add them") if len(absent) > 1 else ("is", "add it")
        message = mention(node.name) + " " + lack + (condition and f", which {verb}" + condition)
        causes = context.lookalikes(node, absent)
        lacks = self._lacks(node, absent, sure=self.is_error(context, basis) and not causes)
        yield self.broken(
            context,
            node,
            message,
            help,
            evidence,
            basis,
            causes=causes,
            about=absent,
            option=None if self.any_one else Option.EXPLAIN,
            lacks=lacks,
        )


class Bans(Row):
    """The element has none of these children. `why` follows the child's name in a sentence."""

    rule = "required.not-applicable"

    def __init__(
        self, at: str, names: str, basis: Basis, why: str, unless: Condition | None = None
    ) -> None:
        super().__init__(at, basis)
        self.names, self.why, self._unless = tuple(names.split()), why, unless

    def faults(self, nodes: Sequence[Node], context: Context) -> Iterator[Fault]:
        return self.faults_by_month(nodes, context, "")

    def faults_by_month(
        self, nodes: Sequence[Node], context: Context, block: str
    ) -> Iterator[Fault]:
        seen: set[object] = set()
        for node in nodes:
            for child in node.children:
                if child.name in self.names and not context.filing.withholds(child):
                    yield from self._unwanted(node, context, block, seen)
                    break

    def refuses(self, node: Node, context: Context) -> list[Node]:
        given = [child for child in node.children if child.name in self.names]
        allowed = self._unless.test(node, context)[0] if given and self._unless else False
        return given if allowed is False else []

    def _unwanted(
        self, node: Node, context: Context, block: str, seen: set[object]
    ) -> Iterator[Fault]:
        met, evidence = self._unless.test(node, context) if self._unless else (False, ())
        if met is not False:
            return
        first, *rest = gone = [child for child in node.children if child.name in self.names]
        causes = evidence if self._unless and self._unless.open_ended else ()
        message = mention(first.name) + " " + self.why
        fix = _removing(gone, context) if self.is_error(context) else None
        key = series(first, message, causes, block)
        # A help is costly, as it tries the removal out; a fix needs that trial too.
        if key and key in seen and not fix:
            yield self.broken(context, first, message, "", evidence, about=(), remove=gone)
            return
        seen.add(key)
        by_name = {child.name: child for child in reversed(rest) if child.name != first.name}
        others = [mention(n) + _extent(child, context) for n, child in reversed(by_name.items())]
        help = "remove it" + _extent(first, context)
        help += ", along with " + listing(others) if others else ""
        if evidence and evidence[0].text:
            help += ", or correct " + mention(evidence[0].name)
        consequences = _consequences(node, gone, context) if fix or context.tries_remedies else ""
        help += consequences
        fix = None if consequences else fix
        yield self.broken(
            context, first, message, help, evidence, causes=causes, about=(), fix=fix, remove=gone
        )


class Selects(Row):
    """The value at `selector` decides which of several blocks the element has.

    `blocks` gives the paths of the blocks that go with each value, or `by_words` within it.
    """

    rule = "required.method-details"
    fills = True

    def __init__(
        self,
        at: str,
        selector: str,
        blocks: Mapping[str, tuple[str, ...]],
        basis: Basis,
        *,
        by_words: bool = False,
    ) -> None:
        super().__init__(at, basis)
        self.selector, self.blocks, self.by_words = selector.split("/"), blocks, by_words

    def faults(self, nodes: Sequence[Node], context: Context) -> Iterator[Fault]:
        for node in nodes:
            for selector in reach(node, self.selector)[:1]:
                yield from self._compare(node, selector, context)

    def wants(self, node: Node, context: Context) -> list[Lack]:
        wanted, given = self._blocks(node)
        return [_first_gap(node, wanted)] if wanted and given.keys().isdisjoint(wanted) else []

    def refuses(self, node: Node, context: Context) -> list[Node]:
        wanted, given = self._blocks(node)
        return [block for path, block in given.items() if wanted and path not in wanted]

    def _blocks(self, node: Node) -> tuple[tuple[str, ...], dict[str, Node]]:
        """The paths of the blocks that the element may have, if that is known, and those it has."""
        text = next((selector.text for selector in reach(node, self.selector)), "")
        keys = [key for key in self.blocks if (key in text if self.by_words else key == text)]
        if len(keys) != 1:
            return (), {}
        every = dict.fromkeys(path for paths in self.blocks.values() for path in paths)
        given = {path: block for path in every if (block := node.find(*path.split("/")))}
        return self.blocks[keys[0]], given

    def _compare(self, node: Node, selector: Node, context: Context) -> Iterator[Fault]:
        text = selector.text
        wanted, given = self._blocks(node)
        if not wanted or (given and all(path in wanted for path in given)):
            return
        names = [path.rpartition("/")[2] for path in wanted]
        right = mention(*names, conjunction="or")
        chosen = mention(selector.name) + f" {text!r}"
        complete = any(path in given for path in wanted)
        wrong = [block for path, block in given.items() if path not in wanted]
        for block in wrong:
            help = "remove it" + _extent(block, context)
            if not complete:
                help = "report " + right + " in its place, or correct " + mention(selector.name)
            elif context.tries_remedies:
                help += _consequences(node, [block], context)
            message = mention(block.name) + " does not go with " + chosen
            yield self.broken(
                context,
                block,
                message,
                help,
                [selector],
                reported=block.name,
                expected=str(right),
                remove=[block] if complete else (),
            )
        if not complete and not wrong:
            top = wanted[0].split("/")[:-1]
            parent = node.find(*top) or node
            message = mention(parent.name) + " lacks " + right + ", which " + chosen + " calls for"
            causes = context.lookalikes(parent, [*top, *names])
            yield self.broken(
                context,
                parent,
                message,
                "add it",
                [selector],
                causes=causes,
                about=names,
                lacks=[_first_gap(node, wanted)],
                option=Option.EXPLAIN,
            )


def _first_gap(node: Node, paths: Sequence[str]) -> Lack:
    """The first element that is absent on the way to one of these blocks."""
    routes = [path.split("/") for path in paths]
    begun = [route for route in routes if node.child(route[0])]
    route, depth = (begun or routes)[0], 0
    while child := node.child(route[depth]):
        node, depth = child, depth + 1
    rivals = (r[depth] for r in routes if r[:depth] == route[:depth] and len(r) > depth)
    instead = [name for name in dict.fromkeys(rivals) if name != route[depth]]
    below = "/".join(route[depth + 1 :])
    return Lack(node, route[depth], {below: ""} if below else {}, instead)


def _extent(node: Node, context: Context) -> str:
    """Where an element of several lines ends is not plain to see. The page has a button."""
    positions = context.filing.document.positions
    span = positions.span(node)
    first, last = (positions.line_and_column(offset)[0] for offset in (span.start, span.close))
    return Message(f" (lines {first} to {last})", "") if last > first else ""


def _consequences(parent: Node, gone: Sequence[Node], context: Context) -> str:
    """What else has to change if these children are removed."""
    if any(context.filing.counts(node) for child in gone for node in child.walk()):
        return (
            "; it holds emissions, so removing it changes the subpart's and the facility's totals"
        )
    further = after_removing(parent, gone, context).in_words()
    return further and f"; on removing it, also {further}"


def _removing(gone: Sequence[Node], context: Context) -> Fix | None:
    """A figure is never thrown away: it may be all that is left of a quantity."""
    inside = (node for child in gone for node in child.walk())
    if any(node.name in VALUE_ELEMENTS or node.number is not None for node in inside):
        return None
    from ...reading.layout import removal

    splices = [splice for node in gone if (splice := removal(context.filing.document, node))]
    return Fix(splices, safe=False) if len(splices) == len(gone) else None
