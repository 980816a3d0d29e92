"""Findings about suppression comments themselves."""

from collections.abc import Collection, Iterator

from ...advice import Advice, Option
from ...errors import GhglintError
from ...model import Filing, Node, Report
from ...plugin.rule import Rule, matches, overrides
from ...reading.document import Problem
from ..rules.ruleset import RuleSet
from . import BAD_COMMENT, UNUSED
from .comments import Suppression
from .rule_coverage import RuleCoverage

_SYNTAX = "write <!-- ghglint: ignore RULE, RULE (reason) -->, or ignore-file for the whole file"


def acceptable(name: str, rules: RuleSet) -> bool:
    return not rules.known.get(name, Rule).essential and name not in (UNUSED, BAD_COMMENT)


def complaints(
    comment: Suppression,
    used: Collection[str],
    filing: Filing,
    coverage: RuleCoverage,
    rules: RuleSet,
) -> Iterator[Problem]:
    """What is wrong with one comment, of whose names `used` accepted something."""
    offset, scope = comment.offset, comment.scope
    if not comment.names:
        message = "this comment is addressed to ghglint, but is no suppression"
        yield Problem(BAD_COMMENT, message, _SYNTAX, offset)
        return
    if scope is None:
        message = "this suppression covers nothing, because no element follows it"
        yield Problem(BAD_COMMENT, message, "put it just before the element it is about", offset)
        return
    for name in (name for name in comment.names if name not in used):
        try:
            rules.check_names([name])
        except GhglintError as error:
            advice = Advice("give the name of a rule", Option.RULES)
            yield Problem(BAD_COMMENT, str(error), advice, offset)
            continue
        named = [rules.known[each] for each in _rules_of(name, rules) if acceptable(each, rules)]
        if not named:
            help = "fix what it reports, and take it out of this comment"
            yield Problem(BAD_COMMENT, f"a finding of {name} cannot be accepted", help, offset)
        elif all(_saw_all(rule, _subpart_of(scope, filing), coverage) for rule in named):
            message = f"unused suppression: {name} finds nothing in {scope.name}"
            help = "remove it, or put it just before the element it is about"
            yield Problem(UNUSED, message, help, offset)


def _rules_of(name: str, rules: RuleSet) -> list[str]:
    """The rules whose findings a name may accept; for a subpart's letter, those of one report."""
    if check := rules.checks.named(name):
        return [check.rule]
    if name.isupper():
        return [each for each, rule in rules.known.items() if overrides(rule, "check")]
    return [each for each in rules.known if matches(each, [name])]


def _saw_all(rule: type[Rule], subpart: str | None, coverage: RuleCoverage) -> bool:
    if not coverage.ran(rule.name) or (overrides(rule, "check_pair") and not coverage.paired):
        return False
    gaps = coverage.gaps(rule.name)
    return gaps.isdisjoint({None, subpart}) if subpart else not gaps


def _subpart_of(node: Node, filing: Filing) -> str | None:
    subpart = filing.subpart_of(node) if isinstance(filing, Report) else None
    return subpart.letter if subpart else None
