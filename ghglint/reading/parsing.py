"""The one place where XML is parsed. It is never given a DOCTYPE, and would follow none."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from lxml import etree

from .building import Tree, tree_of
from .limits import MAX_DEPTH, too_deep
from .reserve import require_room, with_reserve

# libxml2 refuses a comment or a run of text longer than this, unless its limits are lifted.
_LONGEST_RUN = 10_000_000
_PIECE = 2**16
_OPTIONS: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": False,
    "load_dtd": False,
    "no_network": True,
    "collect_ids": False,
    "remove_comments": True,
    "remove_pis": True,
}


class _NoTree:
    """A parser target that keeps nothing."""

    def close(self) -> None:
        return None


def parse(data: bytes) -> Tree:
    """Parse UTF-8, whatever it declares. Raises XMLSyntaxError, or RefusalError if too deep."""
    # Older versions of libxml2 take a NUL for the end of the file. All refuse this character.
    data = data.replace(b"\0", b"\1")
    try:
        if len(data) < _LONGEST_RUN:
            root = _parse_small(data)
            if _parser_allows_more_depth():
                _check_depth(root)
            return tree_of(root)
        return _parse_large(data)
    except etree.XMLSyntaxError as error:
        if _is_about_memory(error):
            raise MemoryError from None
        if _is_about_depth(error):
            raise too_deep() from None
        raise
    except etree.XPathEvalError:  # the expression is sound, so there is no other cause
        raise MemoryError from None


def parse_again(data: bytes) -> etree._Element:
    """lxml's own tree of what `parse` has accepted. It takes ten times the memory of `data`."""
    try:
        return etree.fromstring(data, _parser(huge_tree=True))
    except etree.XMLSyntaxError as error:
        if _is_about_memory(error):
            raise MemoryError from None
        raise


def _parse_small(data: bytes) -> etree._Element:
    """Without its indents, a tree is quicker to parse and to read.

    libxml2 would also drop a value's padding before a comment, a CDATA section, a processing
    instruction or a carriage return, so a file that may have one keeps its indents.
    """
    if b"!" not in data and data.rfind(b"?") <= data.find(b">"):
        plain = data.replace(b"\r\n", b"\n") if b"\r" in data else data
        if b"\r" not in plain:
            return etree.fromstring(plain, _parser(remove_blank_text=True))
    return etree.fromstring(data, _parser())


def _parse_large(data: bytes) -> Tree:
    """Find reasons to refuse before building anything, and keep little of lxml's tree at once."""
    # Fed in pieces, the parser stops at its first error rather than listing them all.
    trial = _parser(target=_NoTree(), huge_tree=True)
    for piece in _pieces(data):
        trial.feed(piece)
    trial.close()
    try:
        etree.fromstring(data, _parser(target=_NoTree()))
        return _parse_in_pieces(data)
    except etree.XMLSyntaxError as error:
        if _is_about_depth(error) or _is_about_memory(error):
            raise
    # Either a long run ended the trial before it knew the depth, or there is a fault to name.
    root = etree.fromstring(data, _parser(huge_tree=True))
    _check_depth(root)
    return tree_of(root)


def _check_depth(root: etree._Element) -> None:
    if root.xpath("/*" * (MAX_DEPTH + 1)):
        raise too_deep()


@cache
def _parser_allows_more_depth() -> bool:
    """Older versions of libxml2, as in lxml for Windows, allow one level more."""
    try:
        etree.fromstring(b"<a>" * MAX_DEPTH + b"<a/>" + b"</a>" * MAX_DEPTH, _parser())
    except etree.XMLSyntaxError:
        return False
    return True


@with_reserve
def _parse_in_pieces(data: bytes) -> Tree:
    parser = etree.XMLPullParser(["start"], huge_tree=True, **_OPTIONS)
    tree, root = Tree(), None
    for piece in _pieces(data):
        require_room()
        parser.feed(piece)
        for _, element in parser.read_events():
            if root is None:
                root = element
        if root is not None:
            _check_depth(root)
            tree.take(root, finished=False)
    tree.take(parser.close())
    return tree


def _pieces(data: bytes) -> Iterator[bytes]:
    return (data[start : start + _PIECE] for start in range(0, len(data), _PIECE))


def _parser(**options: Any) -> etree.XMLParser:
    parser: etree.XMLParser = etree.XMLParser(**_OPTIONS, **options)
    return parser


def _is_about_memory(error: etree.XMLSyntaxError) -> bool:
    """libxml2 reports a failed allocation as it does a fault in the file."""
    return error.code == etree.ErrorTypes.ERR_NO_MEMORY


def _is_about_depth(error: etree.XMLSyntaxError) -> bool:
    return error.msg.startswith("Excessive depth")
