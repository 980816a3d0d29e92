"""Finds rules and checks: through the `ghglint.rules` entry point, and in the config's folders."""

import importlib
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from types import ModuleType

from ...checks.registry import BY_MODULE, Check, built_in_checks
from ...errors import GhglintError
from ...model.faults import Severity
from ...near_names import unknown
from ...own_modules import modules_of
from ...part98.subpart_titles import TITLES
from ...plugin.rule import Rule
from . import entry_points

BUILT_IN = "ghglint_rules"
_LOCAL = "ghglint_local_"
_NAME = re.compile(r"[a-z][a-z0-9_-]*\.[a-z0-9][a-z0-9_-]*")


def discover(
    folders: Iterable[Path] = (), *, leave_out: frozenset[str] = frozenset()
) -> dict[str, type[Rule]]:
    """Every rule there is but for those of some modules, by name, in the order of the names."""
    rules: dict[str, type[Rule]] = {}
    for rule in (rule for member in _members(folders, leave_out) for rule in rules_in(member)):
        if not _NAME.fullmatch(rule.name):
            raise GhglintError(f"{_origin(rule)}: name {rule.name!r} is not family.what-it-checks")
        if not isinstance(rule.severity, Severity):
            raise GhglintError(f"{_origin(rule)}: severity must be a ghglint.Severity")
        if rules.setdefault(rule.name, rule) is not rule:
            both = f"{_origin(rules[rule.name])} and {_origin(rule)}"
            raise GhglintError(f"two rules are named {rule.name!r}: {both}")
    if not rules:
        raise GhglintError("no rules were found; install ghglint with pip rather than copying it")
    return dict(sorted(rules.items()))


class Checks:
    """The checks there are. A subpart's built-in ones are imported when they are first needed."""

    def __init__(self, rules: Mapping[str, type[Rule]], folders: Iterable[Path] = ()) -> None:
        plugins = _members(folders, leave_out=frozenset([BUILT_IN]))
        modules = (each.__name__ for each in plugins if isinstance(each, ModuleType))
        self.of_plugins = [check for name in modules for check in BY_MODULE.get(name, ())]
        for check in self.of_plugins:
            if check.rule not in rules:
                raise GhglintError(f"check {check.name}: {unknown('rule', check.rule, rules)}")
            if lacking := set(check.options) - rules[check.rule].defaults.keys():
                raise GhglintError(f"check {check.name}: {check.rule} has no option {min(lacking)}")
            if sum(other.name == check.name for other in self.of(check.letter)) > 1:
                raise GhglintError(f"two checks are named {check.name!r}")

    def of(self, letter: str) -> list[Check]:
        return [*built_in_checks(letter), *(c for c in self.of_plugins if c.letter == letter)]

    def named(self, name: str) -> Check | None:
        letter = name.partition(".")[0]
        checks = self.of(letter) if letter in TITLES and letter != name else ()
        return next((check for check in checks if check.name == name), None)

    def __iter__(self) -> Iterator[Check]:
        return (check for letter in TITLES for check in self.of(letter))


def has_plugins() -> bool:
    """Whether another rule pack is installed, or a rule folder has been imported."""
    return _packs() != [BUILT_IN] or any(name.startswith(_LOCAL) for name in sys.modules)


def _members(folders: Iterable[Path], leave_out: frozenset[str]) -> list[object]:
    """Every module of the installed packs and of those folders, and the packs' lone classes."""
    local = (module for folder in folders for module in modules_in(folder))
    return list(dict.fromkeys([*_installed(leave_out), *local]))


@cache
def _packs() -> list[str]:
    return entry_points.targets("ghglint.rules")


@cache
def _installed(leave_out: frozenset[str]) -> tuple[object, ...]:
    members: list[object] = []
    for target in _packs():
        try:
            if target not in leave_out:
                members.extend(_walk(entry_points.load(target), leave_out))
        except Exception as error:
            raise GhglintError(f"rule pack {target} cannot be loaded: {error!r}") from error
    return tuple(members)


def modules_in(folder: Path) -> list[ModuleType]:
    """Import the modules of a rule folder."""
    if not folder.is_dir():
        raise GhglintError(f"rule folder {folder} does not exist")
    # A package of its own lets the folder's files import each other, and shadow nothing.
    name = _LOCAL + re.sub(r"\W", "_", str(folder.resolve()))
    package = sys.modules.setdefault(name, ModuleType(name))
    package.__path__ = [str(folder)]
    # The user's consent is to the folder's files as they are, compiled ones too.
    wrote_none, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        return [member for member in _walk(package) if isinstance(member, ModuleType)]
    except Exception as error:
        raise GhglintError(f"rule folder {folder} cannot be loaded: {error!r}") from error
    finally:
        sys.dont_write_bytecode = wrote_none


def _walk(target: object, leave_out: frozenset[str] = frozenset()) -> Iterator[object]:
    """A class, the classes of a list, or a module with all the modules below it."""
    yield from target if isinstance(target, list | tuple) else [target]
    if isinstance(target, ModuleType) and "__path__" in vars(target):
        for name in _modules_below(target):
            if (module := f"{target.__name__}.{name}") not in leave_out:
                yield from _walk(importlib.import_module(module), leave_out)


def _modules_below(package: ModuleType) -> list[str]:
    if package.__name__.partition(".")[0] == BUILT_IN:
        return modules_of(package.__path__)
    from pkgutil import iter_modules  # a plugin may be zipped or compiled

    return [module.name for module in iter_modules(package.__path__) if module.name != "__main__"]


def rules_in(member: object) -> Iterator[type[Rule]]:
    """The rules that a module holds, or the class itself if it is one."""
    for each in vars(member).values() if isinstance(member, ModuleType) else [member]:
        if isinstance(each, type) and issubclass(each, Rule) and "name" in vars(each):
            yield each


def _origin(rule: type[Rule]) -> str:
    return f"{rule.__module__}.{rule.__qualname__}"
