"""A calculation as a tree, which can be shown in symbols and in numbers."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..reading.node import Node
from ..text import short_figure

#: How tightly an operation binds, which decides where parentheses are needed.
ADDING, MULTIPLYING, TIGHTEST = range(3)


class Operand(NamedTuple):
    """One number in a formula. Without a `name` it is a literal, such as the 44 of 44/12."""

    value: Decimal
    name: str = ""
    unit: str = ""
    #: Where the report has it.
    node: Node | None = None
    #: How it was got, if not simply read.
    origin: str = ""
    #: It is a reported emission, and so is not taken on trust as evidence for another.
    emitted: bool = False
    #: The calculation that it stands for.
    inner: "Formula | None" = None

    def __str__(self) -> str:
        note = ", ".join(filter(None, (self.unit, self.origin)))
        return f"{self.name} = {short_figure(self.value)} {note}".rstrip()


class Operator(NamedTuple):
    """`template` has a {} for each argument of `function`."""

    template: str
    function: Callable[..., Decimal]
    binding: int = TIGHTEST
    #: The equation that it completes, where one figure may come from several.
    source: str = ""


class Operation(NamedTuple):
    value: Decimal
    operator: Operator
    arguments: "Sequence[Formula]"


Formula = Operand | Operation


def operands(formula: Formula, *, nested: bool = False) -> list[Operand]:
    """The named operands from left to right; if `nested`, also those that they stand for."""
    found, pending = [], [formula]
    while pending:
        formula = pending.pop()
        if isinstance(formula, Operation):
            pending += formula.arguments[::-1]
        elif formula.name:
            found.append(formula)
            if nested and formula.inner:
                pending.append(formula.inner)
    return found


def written(formula: Formula, *, in_numbers: bool = False) -> str:
    """The formula as text."""
    if isinstance(formula, Operand):
        return short_figure(formula.value) if in_numbers or not formula.name else formula.name
    operator, parts = formula.operator, []
    for place, argument in enumerate(formula.arguments):
        text = written(argument, in_numbers=in_numbers)
        binding = argument.operator.binding if isinstance(argument, Operation) else TIGHTEST
        # a - (b - c) and a / (b x c) keep theirs.
        inverted = place > 0 and operator.template in ("{} - {}", "{} / {}")
        grouped = binding < operator.binding or (inverted and binding == operator.binding)
        parts.append(f"({text})" if grouped and not operator.source else text)
    return operator.template.format(*parts)
