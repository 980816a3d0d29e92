"""The XML that a remedy offers: where it goes, what it holds, and where following it leads."""

import csv
import io
import json
import os
from random import Random

import pytest
from lxml import etree

from ghglint.checks.xml import changed
from ghglint.engine.config.settings import Settings
from ghglint.engine.run.linting import lint_paths
from ghglint.model.samples import sample
from tests.support.damaging import name_of
from tests.support.editing import Edited
from tests.support.following import errors, follow, kinds_of_element, pasted, without
from tests.support.outputs import written
from tests.support.running import FIXTURES, lint_xml

FILES = [*sorted(FIXTURES.glob("clean/*-2023.xml")), *sorted(FIXTURES.glob("inputs/*.xml"))]
STEEL = (FIXTURES / "clean/steel-2023.xml").read_bytes()
# What these hold depends on what the facility has, or on the report beside an inputs file.
_OPEN_ENDED = ("FacilitySiteInformation", "FacilitySiteDetails", "ProcessUnitNames", "Values")


def dropped(data, name, nth=0):
    elements = etree.fromstring(data).iter(etree.Element)
    return without(data, [n for n, e in enumerate(elements) if name_of(e) == name][nth])


def assert_remedies_lead_home(original, places):
    elements = list(etree.fromstring(original).iter(etree.Element))
    known = {(f.rule, f.element) for f in lint_xml(original).findings}
    followed = 0
    for place in places:
        before, after = follow(original, place)
        if after is None or name_of(elements[place]) in _OPEN_ENDED:
            continue
        followed += 1
        expected = known | {(f.rule, f.element) for f in before if not f.paste}
        # A note may say what a choice calls for, which the reader then adds.
        notes = " ".join(note for f in before for paste in f.paste for note in paste.notes)
        new = [
            finding.message
            for finding in errors(after)
            if (finding.rule, finding.element) not in expected
            and not (finding.about and f"also add {finding.about[0]}" in notes)
        ]
        assert new == [], name_of(elements[place])
    assert followed


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_pasting_clears_the_finding_and_draws_no_other(path):
    """A seeded sample; GHGLINT_EVERY_ELEMENT=1 drops every kind of element in turn."""
    original = path.read_bytes()
    places = kinds_of_element(original)
    if not os.environ.get("GHGLINT_EVERY_ELEMENT"):
        places = Random(path.name).sample(places, min(len(places), 20))
    assert_remedies_lead_home(original, places)


@pytest.mark.parametrize("name", ["subpart-q-2011", "subpart-aa-2011", "ivt-subpart-c-2014"])
def test_the_same_in_epas_samples(reference, name):
    original = (reference / f"epa-samples/{name}.xml").read_bytes()
    places = kinds_of_element(original)
    assert_remedies_lead_home(original, Random(name).sample(places, min(len(places), 20)))


def test_a_missing_quarter_comes_whole_in_its_place_and_in_the_files_style():
    data = dropped(STEEL, "Tier4QuarterDetails", 2).replace(b"  ", b"\t")
    data = data.replace(b"<", b"<g:").replace(b"<g:/", b"</g:").replace(b"xmlns=", b"xmlns:g=")
    data = data.replace(b"<g:?", b"<?").replace(b"<g:!", b"<!")
    (finding,) = lint_xml(data).findings
    (paste,) = finding.paste
    lines = data.decode().split("\n")
    assert lines[paste.line - 1].strip() == "</g:Tier4QuarterDetails>"
    assert "Second Quarter" in lines[paste.line - 5]
    assert paste.where == (
        "inside Tier4CEMSDetails, after the end of Tier4QuarterDetails, "
        f"on a new line below line {paste.line}"
    )
    indent = lines[paste.line - 1].partition("<")[0]
    assert paste.xml.split("\n") == [
        f"{indent}<g:Tier4QuarterDetails>",
        f"{indent}\t<g:QuarterName>Third Quarter</g:QuarterName>",
        f'{indent}\t<g:CumulativeCO2MassEmissions massUOM="Metric Tons">',
        f"{indent}\t\t<g:CalculatedValue>FILL_IN</g:CalculatedValue>",
        f"{indent}\t</g:CumulativeCO2MassEmissions>",
        f"{indent}</g:Tier4QuarterDetails>",
    ]
    assert paste.notes == ["CumulativeCO2MassEmissions: a number such as 1234.5, in Metric Tons"]
    assert not finding.fixable


@pytest.mark.parametrize("name", ["City", "State", "PercentOwnershipInterest", "StartDate"])
def test_a_placeholder_that_is_left_in_is_the_one_error(name):
    data = dropped(STEEL, name)
    (finding,) = lint_xml(data).findings
    left = errors(lint_xml(pasted(data, finding.paste)).findings)
    assert [(f.rule, f.message) for f in left] == [
        ("required.placeholder", f"{name} is still FILL_IN")
    ]


def test_a_long_list_says_where_the_rest_is():
    (finding,) = lint_xml(dropped(STEEL, "State")).findings
    assert finding.paste[0].notes[0].startswith("State: 'AK', 'AL', 'AR' or ")
    assert "`ghglint explain State`" in finding.paste[0].notes[0]


def test_a_choice_says_what_it_calls_for():
    (finding,) = Edited("petrochemical").drop("VolumeorMassMethod").findings()
    assert "with 'Other (specify)', also add OtherVolumeorMassMethod" in finding.paste[0].notes[0]


@pytest.mark.parametrize("one_line", [False, True])
def test_a_parent_written_as_one_tag_is_opened(one_line):
    root = etree.fromstring(STEEL, etree.XMLParser(remove_blank_text=one_line))
    holder = root.find(".//{*}CumulativeCO2MassEmissions")
    value, holder.text, holder[:] = holder[0].text, None, []
    data = etree.tostring(root)
    (finding,) = lint_xml(data).findings
    mended = pasted(data, finding.paste).replace(b"FILL_IN", value.encode())
    assert lint_xml(mended).findings == []


@pytest.mark.parametrize("name", ["text", "html", "sarif", "junit", "github", "csv", "json"])
def test_every_format_shows_it(name):
    text = written(name, lint_xml(dropped(STEEL, "City"))).decode()
    for entity, character in (("&lt;", "<"), ("&gt;", ">"), (r"\u003c", "<"), (r"\u003e", ">")):
        text = text.replace(entity, character)
    assert "<City>FILL_IN</City>" in text
    assert "after StreetAddress" in text


def test_the_keys_the_column_and_the_one_line():
    result = lint_xml(dropped(STEEL, "City"))
    ((paste,),) = (f["paste"] for f in json.loads(written("json", result))["findings"])
    assert list(paste) == ["where", "line", "column", "xml", "notes"]
    row = next(csv.DictReader(io.StringIO(written("csv", result).decode())))
    assert row["paste"].endswith("<City>FILL_IN</City> | City: text")
    assert "FILL_IN" not in written("concise", result).decode()


def test_a_given_schema_supplies_what_the_built_in_one_lacks(epa_folder):
    path = ["SubPartN", "CarbonateTypeQuantityDetails", "CarbonateTypeforAllFurnaces"]
    assert sample(path) is None
    xml, notes = sample(path, schema=epa_folder)
    assert xml == f"<{path[-1]}>FILL_IN</{path[-1]}>"
    assert "'Limestone'" in notes[0]


def test_a_sample_follows_the_year():
    path = ["SubPartX", "MassBalanceDetails", "ProductFeedStockDetails"]
    assert "<PhysicalState>" in sample(path, 2016)[0]
    xml, _ = sample(path, 2023)
    assert "<PhysicalState>" not in xml
    assert xml.count("<MonthlyDetails>") == 12


_MEDDLER = """
from ghglint import Rule
from ghglint.model import Lack

class Telling(Rule):
    name = "local.telling"

    def check_inputs(self, inputs):
        node = inputs.named("FuelQuantity")[0]
        yield self.finding(node, "no", lacks=[Lack(node.parent, "HighHeatValue", {"": node.text})])
"""


@pytest.mark.parametrize("hide", [False, True])
def test_no_input_shows_in_it_when_inputs_are_hidden(tmp_path, hide):
    (tmp_path / "telling.py").write_text(_MEDDLER)
    data = (FIXTURES / "inputs/inputs.xml").read_bytes()
    (finding,) = lint_xml(data, "local", rule_folders=(tmp_path,), hide_inputs=hide).findings
    quantity = etree.fromstring(data).findtext(".//{*}FuelQuantity")
    assert (quantity in finding.paste[0].xml) is not hide


def test_a_format_without_pastes_or_evidence_has_the_same_findings_and_fixes(tmp_path):
    faulty = (FIXTURES / "faulty/steel-2023.xml").read_text("utf-8")
    (tmp_path / "steel.xml").write_text(changed(faulty, FacilitySiteDetails=None), "utf-8")
    whole = lint_paths([tmp_path], Settings())
    bare = lint_paths([tmp_path], Settings(pastes=False, evidence=False))
    assert any(f.paste and not f.fixable for f in whole.findings)
    assert not any(file.evidence for file in bare.files)
    assert sum(len(f.paste) for f in bare.findings) < sum(len(f.paste) for f in whole.findings)
    assert [{**f.to_dict(), "paste": []} for f in bare.findings] == [
        {**f.to_dict(), "paste": []} for f in whole.findings
    ]


def test_a_format_without_help_has_the_same_findings_and_fixes(reference):
    whole = lint_paths([reference / "epa-samples"], Settings()).findings
    bare = lint_paths([reference / "epa-samples"], Settings(trials=False)).findings
    assert sum("also" in (f.help or "") for f in bare) < sum(
        "also" in (f.help or "") for f in whole
    )
    assert [{**f.to_dict(), "help": ""} for f in bare] == [
        {**f.to_dict(), "help": ""} for f in whole
    ]
