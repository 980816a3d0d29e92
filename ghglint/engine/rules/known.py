"""Every rule by name. Those that checking never calls are imported only when asked for."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path

from ...plugin.rule import Rule
from .discovery import BUILT_IN, discover

#: Built-in families that only a diff, a portfolio, a baseline or a comment needs.
LATE_FAMILIES = ("accept", "portfolio", "yoy")


class KnownRules(Mapping[str, type[Rule]]):
    """`for_checking` has at least each rule that a single file or a pair can meet."""

    def __init__(self, folders: Sequence[Path]) -> None:
        self._folders = folders
        late = frozenset(f"{BUILT_IN}.{family}" for family in LATE_FAMILIES)
        self.for_checking = discover(folders, leave_out=late)
        modules = (rule.__module__ for rule in self.for_checking.values())
        self.are_built_in = all(module.startswith(f"{BUILT_IN}.") for module in modules)
        if not self.are_built_in:
            self.for_checking = self._all  # a plugin may have taken a name that is in use

    @cached_property
    def _all(self) -> dict[str, type[Rule]]:
        return discover(self._folders)

    def __getitem__(self, name: str) -> type[Rule]:
        return self.for_checking.get(name) or self._all[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)
