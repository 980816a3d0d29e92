"""Nodes hold all that the file says, whether it is read whole or in pieces."""

import pytest

from ghglint.reading import parsing
from ghglint.reading.reader import read
from ghglint.reading.sources import Source

XML = (
    '<GHG xmlns="urn:a" xmlns:p="urn:p">\n'
    '  <Unit p:kind="x" UOM="kg">stray<Name> Kiln<!-- sic --> &amp; dryer\u00a0 </Name>\n'
    "    <p:Empty/> loose\u00a0\n"
    "  </Unit> after <Name><![CDATA[<b>]]></Name>\n"
    "</GHG>"
)


@pytest.fixture(params=[None, 1, 7, 60, 10_000])
def document_of(request, monkeypatch):
    if request.param:
        monkeypatch.setattr(parsing, "_LONGEST_RUN", 1)
        monkeypatch.setattr(parsing, "_PIECE", request.param)
    return lambda text: read(Source("report.xml", data=text.encode()))


def test_what_nodes_hold(document_of):
    document = document_of(XML)
    nodes = list(document.root.walk())
    assert [(n.index, n.namespace, n.name, n.text, n.written, n.tail) for n in nodes] == [
        (0, "urn:a", "GHG", "", "", ""),
        (1, "urn:a", "Unit", "stray", "stray", "after"),
        (2, "urn:a", "Name", "Kiln & dryer\u00a0", " Kiln & dryer\u00a0 ", ""),
        (3, "urn:p", "Empty", "", "", "loose\u00a0"),
        (4, "urn:a", "Name", "<b>", "<b>", ""),
    ]
    root, unit, name, empty, last = nodes
    assert [node.parent for node in nodes] == [None, root, unit, unit, root]
    assert unit.attributes == (("{urn:p}kind", "x"), ("UOM", "kg"))
    assert (unit.attribute("UOM"), unit.attribute("kind")) == ("kg", None)
    assert document.named("Name") == [name, last]
    assert document.prefixes_at(empty) == {None: "urn:a", "p": "urn:p"}


@pytest.mark.parametrize("fault", ["&nosuch;", "<q:a/>"])
def test_a_fault_that_a_parser_can_read_past_is_not_lost(document_of, fault):
    document = document_of(XML.replace(" after ", fault))
    assert {problem.rule for problem in document.problems} - {"xml.namespace"}


def test_a_repaired_file_is_parsed_again_as_it_was_repaired(document_of):
    assert document_of(XML.replace("&amp;", "&")).lxml_root()[0][0].text == " Kiln & dryer\u00a0 "
