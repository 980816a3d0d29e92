"""Values, units of measure and ranges that the schema takes anywhere, and EPA does not."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Literal

from ...labels import mention
from ...part98.units import METRIC_TONS, convert
from ...reading.node import Node
from ...text import figure, in_words
from ..faults import Fault
from ..fix import Fix
from ..mass import number_in
from ..periods import WHOLE_YEAR, in_year
from .basis import Basis
from .conditions import Condition, Context
from .row import Row
from .trial import outcomes, partners

Span = Literal["amount", "balance", "fraction", "percent", "months", "days", "hours"]

_TOP = {"fraction": 1, "percent": 100}


class Allows(Row):
    """Of the values in the schema's list, the element has one of these, or `none` of them.

    `offers` are the values that a `help` of its own names.
    """

    rule = "value.allowed"

    def __init__(
        self,
        at: str,
        values: tuple[str, ...],
        basis: Basis,
        where: str,
        when: Condition | None = None,
        none: bool = False,
        help: str = "",
        offers: tuple[str, ...] = (),
    ) -> None:
        super().__init__(at, basis, when)
        self.values, self.where, self.none, self._help = values, where, none, help
        self._offers = offers

    def faults(self, nodes: Sequence[Node], context: Context) -> Iterator[Fault]:
        for node in nodes:
            if (node.text in self.values) != self.none or not node.text:
                continue
            met, evidence = self.applies(node, context)
            if met:
                help = self._help or f"write {in_words(self.values, 'or', quoted=True)}"
                if evidence and evidence[0].text:
                    help += ", or correct " + mention(evidence[0].name)
                offered = self._offers or (() if self.none else self.values)
                tried = outcomes(node, offered, context) if context.tries_remedies else {}
                for partner in partners(tried)[:3]:
                    help += f"; {partner}"
                message = mention(node.name) + f" cannot be {node.text!r} " + self.where
                yield self.broken(
                    context, node, message, help, evidence, reported=node.text, suggest=offered
                )

    def refuses(self, node: Node, context: Context) -> list[Node]:
        wrong = node.text and (node.text in self.values) == self.none
        return [node] if wrong and self.applies(node, context)[0] else []


class Measures(Row):
    """The element's `attribute` names one of these units of measure."""

    rule = "value.unit"

    def __init__(
        self,
        at: str,
        attribute: str,
        units: tuple[str, ...],
        basis: Basis,
        when: Condition | None = None,
    ) -> None:
        super().__init__(at, basis, when)
        self.attribute, self.allowed = attribute, units

    def faults(self, nodes: Sequence[Node], context: Context) -> Iterator[Fault]:
        for node in nodes:
            wrong = node.attribute(self.attribute) not in self.allowed
            if wrong and number_in(node).text and self.applies(node, context)[0]:
                yield self._wrong(node, context)

    def units(self, node: Node, context: Context) -> dict[str, tuple[str, ...]]:
        return {self.attribute: self.allowed}

    def _wrong(self, node: Node, context: Context) -> Fault:
        given, right = node.attribute(self.attribute), self.allowed[0]
        wanted = in_words(self.allowed, "or", quoted=True)
        help, fix = f"set {self.attribute} to {wanted}", None
        if given is None:
            message = mention(node.name) + " does not give its unit of measure"
            if len(self.allowed) == 1:
                fix = Fix.attribute(node, self.attribute, right, safe=False)
        else:
            message = mention(node.name) + f" is in {given!r}, but is to be reported in {wanted}"
            help += ", and convert the value if need be"
            value = number_in(node).number
            factor = convert(Decimal(1), given, right) if right == METRIC_TONS else None
            if value and factor and factor != 1:
                tons = figure((value * factor).normalize())
                help += f": {figure(value)} x {factor} = {tons} t"
        fault = self.broken(context, node, message, help, reported=given, expected=right, fix=fix)
        return fault._replace(attribute=self.attribute)


class Bounds(Row):
    """The element's number lies in a span. A balance is an amount that can fall below zero."""

    rule = "value.range"

    def __init__(self, at: str, span: Span, basis: Basis, when: Condition | None = None) -> None:
        super().__init__(at, basis, when)
        self.span = span

    def faults(self, nodes: Sequence[Node], context: Context) -> Iterator[Fault]:
        most = in_year(self.span, context.year) if self.span in WHOLE_YEAR else _TOP.get(self.span)
        for holder in nodes:
            node = number_in(holder)
            # Reading a number costs more than seeing that it has no sign.
            if most is None and node.text[:1].isdigit():
                continue
            value = node.number
            if value is None or (value >= 0 and (most is None or value <= most)):
                continue
            if self.applies(holder, context)[0]:
                yield self._outside(holder, value, most, context)

    def _outside(self, holder: Node, value: Decimal, most: int | None, context: Context) -> Fault:
        name = mention(holder.name)
        if name == "NumberofTimesSubstituted" and holder.parent:
            name += " of " + mention(holder.parent.name)
        stated, meant = name + f" is {figure(value)}", []
        if self.span == "balance":
            message = stated + ", which is less than nothing emitted"
            help = "check its sign, and that no input of a carbon balance is missing"
        elif value < 0 or most is None:
            message, help = stated + ", but cannot be negative", "correct the value or its sign"
        elif self.span in WHOLE_YEAR:
            message = stated + f", but {context.year or 'a year'} has {most:,} {self.span}"
            help = f"report the number of {self.span}, from 0 to {most}"
        else:
            kind = "fraction" if self.span == "fraction" else "percentage"
            message, help = stated + f", but a {kind} is at most {most}", f"report 0 to {most}"
            if self.span == "fraction" and value <= 100:
                meant.append(f"{value.scaleb(-2):f}")
                help = f"if it means {value:f}%, write {meant[0]}"
        return self.broken(context, number_in(holder), message, help, reported=value, suggest=meant)
