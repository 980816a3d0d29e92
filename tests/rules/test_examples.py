"""Every rule and check is documented, and its examples do what they say."""

import re

import pytest
from lxml import etree

from ghglint.engine.rules.discovery import Checks, discover
from ghglint.plugin.rule import describe
from ghglint.testing import assert_examples, example_files, findings
from tests.support.running import invoke

RULES = discover()
CHECKS = {check.name: check for check in Checks(RULES)}
WITH_EXAMPLES = {name: item for name, item in (RULES | CHECKS).items() if item.failing}


@pytest.mark.parametrize("name", [*RULES, *CHECKS])
def test_the_failing_example_fails_and_the_passing_one_passes(name):
    assert_examples(name)


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_explain_gives_the_reason_the_citation_and_both_examples(name):
    what, why = describe(WITH_EXAMPLES[name])
    assert what.endswith(".") and (why or name in CHECKS)
    output = invoke("explain", name).stdout
    for part in (what, WITH_EXAMPLES[name].reference, "Failing example", "Passing example"):
        assert part in output


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_the_failing_example_has_the_severity_that_explain_gives(name):
    found = findings(WITH_EXAMPLES[name].failing, name)
    stated = re.search(r"(?m)^Severity: (\w+)", invoke("explain", name).stdout)[1]
    assert stated in {each.severity for each in found if name in (each.rule, each.check)}


@pytest.mark.parametrize("name", CHECKS)
def test_a_checks_passing_example_is_valid_by_epas_schema(name, epa):
    for data in example_files(CHECKS[name].passing).values():
        if data.startswith(b"<GHG"):
            epa.assertValid(etree.fromstring(data))


def test_every_check_has_a_name_of_its_own_and_a_rule_with_its_options():
    assert len(CHECKS) == len(list(Checks(RULES)))
    for check in CHECKS.values():
        assert set(check.options) <= RULES[check.rule].defaults.keys()


def test_only_real_figures_make_a_check_an_error():
    errors = [check for check in CHECKS.values() if check.severity == "error"]
    assert [check.name for check in errors if not check.confirmed] == []
