"""Where versions of libxml2 disagree, ghglint does not. lxml for Windows has an older one."""

import pytest

from ghglint.reading.reader import read
from ghglint.reading.sources import Source

START = b'<GHG xmlns="http://www.ccdsupport.com/schema/ghg">'


def problems(data):
    return [problem.rule for problem in read(Source("report.xml", data=data)).problems]


@pytest.mark.parametrize(
    "tail",
    [b"\0", b"\n\0\0\0", b"\0text", b"<!-- note -->\0", b"\0<GHG/>", b"\x1a", b"\xc3", b"\xff"],
)
def test_bytes_after_the_root_are_a_fault(tail):
    assert problems(START + b"</GHG>" + tail)


@pytest.mark.parametrize(
    ("depth", "found"), [(256, []), (257, ["xml.limit"]), (258, ["xml.limit"])]
)
@pytest.mark.parametrize("innermost", [b"<a/>", b"<a></a>"])
@pytest.mark.parametrize("fillers", [0, 11], ids=["small", "read in pieces"])
def test_the_depth_limit_is_256(depth, found, innermost, fillers):
    nest = b"<a>" * (depth - 2) + innermost + b"</a>" * (depth - 2)
    assert problems(START + nest + b"<b>%b</b>" % (b"x" * 10**6) * fillers + b"</GHG>") == found


@pytest.mark.parametrize(
    ("content", "written"),
    [
        (b" Y ", " Y "),
        (b"  ", "  "),
        (b" &amp; ", " & "),
        (b" &#89; ", " Y "),
        (b" \r\n\r\n Y\r\n", " \n\n Y\n"),
        (b" \rY", " \nY"),
        (b" <!-- note -->Y", " Y"),
        (b" <![CDATA[Y]]>", " Y"),
        (b" <?note?>Y", " Y"),
        (b" " * 9000, " " * 9000),
        (b" " * 9000 + b"Y", " " * 9000 + "Y"),
    ],
    ids=lambda each: repr(each[:12]),
)
@pytest.mark.parametrize("declaration", [b"", b'<?xml version="1.0"?>\r\n'])
def test_a_value_keeps_its_padding(declaration, content, written):
    data = declaration + START + b"\n  <a>%b</a>\n</GHG>" % content
    (value,) = read(Source("report.xml", data=data)).root.children
    assert value.written == written


def test_a_tag_in_the_first_processing_instruction_is_no_element():
    document = read(Source("report.xml", data=b"<?note <a ?>" + START + b"<a/></GHG>"))
    assert document.positions.start(document.root) == len("<?note <a ?>")
