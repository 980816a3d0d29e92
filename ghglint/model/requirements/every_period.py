"""Twelve months and four quarters, once each."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ...labels import mention
from ...reading.node import Node
from ...text import in_words
from ..cems import monitored_periods
from ..faults import Fault, NotChecked
from ..paste import Lack
from ..periods import MONTHS, QUARTERS, Period
from .basis import Basis
from .conditions import Condition, Context
from .row import Row


class Periods(Row):
    """The element has one `block` for each month or quarter, named by the child `label`.

    `complete` is the basis for requiring all of them. With `cems`, only the months in which the
    element's unit had a CEMS (True) or had none (False) are wanted.
    """

    rule = "required.period"

    def __init__(
        self,
        at: str,
        block: str,
        label: str,
        basis: Basis,
        complete: Basis,
        when: Condition | None = None,
        *,
        cems: bool | None = None,
    ) -> None:
        super().__init__(at, basis, when)
        self._cems = cems
        self.block, self.label, self.complete = block, label, complete
        self.period = "month" if "Month" in label else "quarter"
        self._names: tuple[str, ...] = MONTHS if "Month" in label else QUARTERS

    def faults(self, nodes: Sequence[Node], context: Context) -> Iterator[Fault | NotChecked]:
        for node in nodes:
            labels = [block.child(self.label) for block in node.all(self.block)]
            if not labels and (note := context.filing.withholds(node, self.block)):
                yield NotChecked(note)
            elif tuple(label and label.text for label in labels) != self._names:
                yield from self._irregular(node, labels, context)

    def wants(self, node: Node, context: Context) -> list[Lack]:
        """Nothing while a block is repeated, nameless or misnamed, since it may be the one."""
        blocks = {block.text_of(self.label): block for block in node.all(self.block)}
        if len(blocks) < len(node.all(self.block)) or not set(blocks) < set(self._names):
            return []
        lacks, due = [], self._due(node, context) if self.applies(node, context)[0] else ()
        after = None
        if blocks:
            place = node.children.index(next(iter(blocks.values())))
            after = node.children[place - 1] if place else node
        for name in self._names:
            if name in blocks:
                after = blocks[name]
            elif name in due:
                lacks.append(Lack(node, self.block, {self.label: name}, after=after))
        return lacks

    def refuses(self, node: Node, context: Context) -> list[Node]:
        labels = [label for label in node.find_all(self.block, self.label) if label.text]
        counts = Counter(label.text for label in labels)
        return [label for label in labels if counts[label.text] > 1]

    def _irregular(
        self, node: Node, labels: list[Node | None], context: Context
    ) -> Iterator[Fault]:
        first: dict[str, Node] = {}
        repeats = [
            label
            for label in labels
            if label
            and label.text in self._names
            and first.setdefault(label.text, label) is not label
        ]
        absent = [name for name in self._due(node, context) if name not in first]
        for label in repeats:
            help = f"{in_words(absent)} may be meant" if absent else "remove one of the two"
            extra = [label.parent] if label.parent and not absent else []
            message, earlier = f"{label.text} is reported twice", [first[label.text]]
            yield self.broken(
                context,
                label,
                message,
                help,
                earlier,
                reported=label.text,
                suggest=absent,
                remove=extra,
            )
        # A block that is repeated, nameless or misnamed has its own finding, and fills one gap.
        if len(absent) > len(labels) - len(first) and self.applies(node, context)[0]:
            which = f" for {in_words(absent)}" if labels else ""
            yield self.broken(
                context,
                node,
                mention(node.name) + " has no " + mention(self.block) + which,
                f"add one for each {self.period}, even if nothing ran in it",
                basis=self.complete,
                causes=context.lookalikes(node, [self.block]),
                about=absent if labels else [self.block],
                lacks=self.wants(node, context),
            )

    def _due(self, node: Node, context: Context) -> Sequence[str]:
        """The periods that both the report (98.3(b)(2), (3)) and an element's tier cover."""
        first, last = 1, 12
        for _, _, start, end in (Period.of(context.site), Period.of(node, "TierMethodology")):
            if start and end and start > end:
                continue
            if start and start.year == context.year:
                first = max(first, start.month)
            if end and end.year == context.year:
                last = min(last, end.month)
        length = 12 // len(self._names)
        due = self._names[(first - 1) // length : (last - 1) // length + 1]
        if self._cems is None or not (monitored := _monitored_months(node, context)):
            return due
        return [month for month in due if (month in monitored) == self._cems]


def _monitored_months(node: Node, context: Context) -> set[str]:
    """Empty unless the element's unit had a CEMS for only part of the year."""
    months: set[str] = set()
    for _, _, start, end in monitored_periods(node, context.filing):
        if not (start and end and start <= end):
            return set()
        first = start.month if start.year == context.year else 1
        months.update(MONTHS[first - 1 : end.month if end.year == context.year else 12])
    return months if len(months) < len(MONTHS) else set()
