"""Names by which one row refers to another."""

from collections.abc import Callable, Iterable, Iterator

from ...model.faults import Fault, some_of
from ...near_names import Names, did_you_mean
from ...reading.node import Node


def references(
    mentions: Iterable[Node], declared: Iterable[Node], what: str, key: Callable[[str], str] = str
) -> Iterator[Fault]:
    """Once for each name that no `what` has. Two names are the same if their `key` is."""
    names = dict.fromkeys(node.text for node in declared)
    undeclared = [node for node in mentions if node.text and node.text not in names]
    if not undeclared:
        return
    known, near = set(map(key, names)), Names(names)
    for node in undeclared:
        if key(node.text) not in known:
            known.add(key(node.text))
            listed = f", or name one of {some_of(names)}" if names else ""
            help = did_you_mean(node.text, near) or f"declare it{listed}"
            yield Fault(
                node,
                f"no {what} is named {node.text!r}",
                help,
                reported=node.text,
                suggest=list(filter(None, [near.first(node.text)])),
            )
