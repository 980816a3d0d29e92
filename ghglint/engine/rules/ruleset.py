"""The rules that a run uses, and how they are called."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property, partial
from itertools import repeat
from typing import Any

from ...checks.comparing import Expectation
from ...checks.registry import CHECK_NAME, Check
from ...errors import GhglintError
from ...model import Report, Subpart
from ...model.faults import NotChecked, Severity
from ...model.subpart import letter_of
from ...near_names import unknown
from ...part98.subpart_titles import TITLES
from ...plugin.finding import Finding
from ...plugin.rule import Rule, applies_in, overrides
from ...reading.node import Node
from ...text import in_words
from ..config.globs import path_matches
from ..config.settings import Settings
from .calling import Call, Caller, Quote, RuleResults, crash_text
from .discovery import Checks
from .known import KnownRules
from .selection import Names


class RuleSet:
    """The selected rules and checks, with the user's severities and options."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.known = KnownRules(settings.rule_folders)
        self.checks = Checks(self.known, settings.rule_folders)
        self.check_names(
            [*settings.select, *settings.ignore, *settings.severity]
            + [name for names in settings.per_file_ignores.values() for name in names]
        )
        for name in settings.options:
            if name not in self.known:
                raise GhglintError(f"options: {unknown('rule', name, self.known)}")
        #: The letters and the checks in `select` and `ignore`, which take only part of a rule.
        self._parts = [name for name in (*settings.select, *settings.ignore) if name[:1].isupper()]
        self._letters = [None, *(name for name in settings.select if name in TITLES)]
        self._of_chosen = {c.rule for c in map(self.checks.named, settings.select) if c}
        self._instances: dict[str, Rule] = {}
        for name in filter(self._is_active, [*self.known.for_checking, *settings.options]):
            self._instance(name)  # a bad option is refused before any file is read
        may_be_off = self.known if settings.select or settings.ignore else ()
        self.switched_off = [name for name in may_be_off if not self._is_active(name)]
        self._rules_for: dict[tuple[str, int | None], list[Call]] = {}
        self._checks_for: dict[tuple[str, int | None, bool], list[Call]] = {}

    @cached_property
    def active(self) -> list[Rule]:
        """The rules that are selected, or that group a selected check."""
        return [self._instance(name) for name in self.known if self._is_active(name)]

    def _is_active(self, name: str) -> bool:
        return name in self._of_chosen or self._calls_methods_of(name)

    def _calls_methods_of(self, name: str) -> bool:
        if not (self._settings.select or self._settings.ignore) or self.known[name].essential:
            return True
        return any(self._selected(Names(name, None, letter)) for letter in self._letters)

    def _instance(self, name: str) -> Rule:
        if name not in self._instances:
            options = self._settings.options.get(name, {})
            self._instances[name] = _instantiate(self.known[name], options)
        return self._instances[name]

    def check_names(self, names: Collection[str]) -> None:
        """Refuse a name that is no rule's, family's, check's or subpart's."""
        if not names:
            return
        valid = {*self.known, *(name.partition(".")[0] for name in self.known), *TITLES}
        for name in names:
            if name not in valid and not self.checks.named(name):
                valid.update(check.name for check in self.checks)
                what = "check" if CHECK_NAME.fullmatch(name) else "rule or family"
                raise GhglintError(unknown(what, name, valid))

    def _selected(self, names: Names) -> bool:
        return names.selected(self._settings.select, self._settings.ignore)

    def is_enabled(self, check: Check) -> bool:
        return self._selected(Names(check.rule, check.name, check.letter))

    def runs_in_part(self, rule: str, path: str) -> bool:
        """Whether a letter or a check's name may keep some of a rule's findings from a file."""
        for name in (*self._parts, *self.ignored_in(path)):
            check = self.checks.named(name)
            if name in TITLES or (check and check.rule == rule):
                return True
        return False

    @property
    def are_built_in(self) -> bool:
        """Whether there is no plugin."""
        return self.known.are_built_in and not self.checks.of_plugins

    def caller(self, hook: str, year: int | None, *subjects: Any, quote: Quote) -> Caller:
        """What calls one method of every rule, and the checks that go with it."""
        caller = Caller(year, self.known, quote)
        caller.calls += zip(self._rules(hook, year), repeat(subjects))
        for subparts in _sections(hook, subjects[0]):
            checks = self._checks(subparts[-1].letter, year, hook == "check_change")
            caller.calls += zip(checks, repeat(subparts))
        return caller

    def select_notes(self, results: RuleResults, hook: str, subject: Any) -> None:
        """Drop the notes on what a letter or a check's name leaves out, and say that it does."""
        if self._parts:
            results.notes = [
                note
                for note in results.notes
                if not note.subpart or self._selected(Names(note.rule, note.check, note.subpart))
            ]
            results.notes += self._left_out({each[-1].letter for each in _sections(hook, subject)})

    def _left_out(self, letters: Collection[str]) -> Iterator[NotChecked]:
        ignore, select = self._settings.ignore, self._settings.select
        for name in ignore:
            if (letter := name.partition(".")[0]) in letters:
                what = f"Subpart {name}" if name == letter else name
                yield NotChecked(f"{what}: left out by ignore", letter)
        if letters and any(name in select for name in self._parts):
            yield NotChecked(f"all but {in_words(select)}: left out by select")

    def _rules(self, hook: str, year: int | None) -> list[Call]:
        if (hook, year) not in self._rules_for:
            rules = self.known if hook == "check_change" else self.known.for_checking
            self._rules_for[hook, year] = [
                Call(self._instance(name), None, getattr(self._instance(name), hook))
                for name, rule in rules.items()
                if overrides(rule, hook)
                and self._calls_methods_of(name)
                and (year is None or applies_in(rule, year))
            ]
        return self._rules_for[hook, year]

    def _checks(self, letter: str, year: int | None, two_years: bool) -> list[Call]:
        key = letter, year, two_years
        if key not in self._checks_for:
            self._checks_for[key] = [
                _call_of(check, self._instance(check.rule))
                for check in self.checks.of(letter)
                if check.compares_years == two_years
                and self.is_enabled(check)
                and (year is None or applies_in(self.known[check.rule], year))
            ]
        return self._checks_for[key]

    def ignored_in(self, path: str) -> list[str]:
        """The rules and families that `per-file-ignores` switches off for a file."""
        return [
            name
            for pattern, names in self._settings.per_file_ignores.items()
            if path_matches(path, pattern, self._settings.root)
            for name in names
        ]

    def selected(self, findings: Sequence[Finding]) -> list[Finding]:
        """Leave out what a letter, a check's name or `per-file-ignores` switches off."""
        ignored = {path: self.ignored_in(path) for path in {f.path for f in findings}}

        def wanted(finding: Finding) -> bool:
            names = Names.of(finding)
            if names.among(ignored[finding.path]) or (self._parts and not self._selected(names)):
                return self.known.get(finding.rule, Rule).essential
            return True

        return list(filter(wanted, findings))

    def in_force(
        self, path: str, expectations: Iterable[tuple[Call, Expectation]]
    ) -> tuple[list[tuple[str, Expectation]], bool]:
        """Those that could give a file a finding, by name; and whether any rule is switched off."""
        ignored = self.ignored_in(path)

        def wanted(call: Call, node: Node | None) -> bool:
            check = call.check.name if call.check else None
            names = Names(call.rule.name, check, letter_of(node) if node else None)
            return self._selected(names) and not names.among(ignored)

        partly = ignored or self._parts
        kept = [(c.name, each) for c, each in expectations if not partly or wanted(c, each.node)]
        return kept, bool(partly or self.switched_off)

    def severity_of(self, finding: Finding) -> Severity:
        return Names.of(finding).severity(self._settings.severity, finding.severity)

    def severity(self, rule: str, default: Severity, check: Check | None = None) -> Severity:
        names = Names(rule, check.name, check.letter) if check else Names(rule)
        return names.severity(self._settings.severity, default)


def _call_of(check: Check, rule: Rule) -> Call:
    options = {name: rule.options[name] for name in check.options}
    return Call(rule, check, partial(check.function, **options))


def _instantiate(rule: type[Rule], given: Mapping[str, Any]) -> Rule:
    options = {}
    for key, value in given.items():
        if key not in rule.defaults:
            raise GhglintError(f"options of {rule.name}: {unknown('key', key, rule.defaults)}")
        default = rule.defaults[key]
        if isinstance(default, Decimal) and type(value) is int:
            value = Decimal(value)
        finite = not isinstance(value, Decimal) or value.is_finite()
        if default is not None and (type(value) is not type(default) or not finite):
            raise GhglintError(f"options of {rule.name}: {key} takes a value like {default}")
        options[key] = value
    try:
        return rule(options)
    except Exception as error:
        raise GhglintError(f"rule {rule.name} cannot be set up: {crash_text(error)}") from error


def _sections(hook: str, subject: Any) -> Iterator[tuple[Subpart, ...]]:
    """What checks are called with: each subpart, or in a diff each with that of an earlier year."""
    if hook == "check":
        yield from ((subpart,) for subpart in subject.subparts)
    elif hook == "check_change" and subject.is_later_year and isinstance(subject.new, Report):
        for new in subject.new.subparts:
            if old := subject.old.subpart(new.letter):
                yield old, new
