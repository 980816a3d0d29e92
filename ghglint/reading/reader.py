"""Parses a source into a document. Nothing outside the file is ever followed."""

import re
from contextlib import suppress

from lxml import etree

from .building import Tree
from .document import Document
from .limits import check_markup, too_large
from .namespaces import namespace_problems
from .parsing import parse
from .problems import DamagedMemberError, Problem, RefusalError
from .sniffing import HEAD, Sniff, not_eggrt, sniff
from .sources import Source
from .syntax import PASTED

_PLAIN_UTF8 = re.compile(
    rb"""(?:\xef\xbb\xbf)?(?:<\?xml version=.1\.0.(?: encoding=.(?i:utf-8)["']| ?\?>)|<[A-Za-z!])"""
)
# What may be left from a browser is well-formed, and so has to be looked for.
_PASTED = [sign.encode() for sign in PASTED]
_PASTED_IN_ASCII = [mark for mark in _PASTED if mark.isascii()]


def read(source: Source) -> Document:
    """Read one source. Raises OSError if its bytes cannot be had; any other fault is a Problem."""
    try:
        data, found = _fetch(source)
    except DamagedMemberError as error:
        data, found = b"", Sniff("unknown", error.problem)
    document = Document(source, data)
    document.kind = found.kind
    if found.problem:
        document.problems.append(_explained(found.problem, source))
        return document
    try:
        check_markup(document.data, document.encoding)
        tree = _tree(document)
    except RefusalError as refusal:
        # No fix is offered for a file that could not be read to its end.
        document.problems = [problem._replace(fix=()) for problem in document.problems]
        document.problems.append(refusal.problem)
        if refusal.problem.rule == "xml.limit":
            # Placing the finding would otherwise decode the whole file and index its lines.
            document = Document(source, data[:HEAD])
            document.kind, document.problems = found.kind, [refusal.problem]
        return document
    root = tree.root
    if root.name not in ("GHG", "FacilityInputs"):
        document.problems.append(not_eggrt(root.name))
        return document
    document.kind = "report" if root.name == "GHG" else "inputs"
    document.root, document.by_name = root, tree.by_name
    if document.kind == "report":
        document.problems += namespace_problems(document, root, tree.namespaces)
    return document


def _explained(problem: Problem, source: Source) -> Problem:
    """Say so if a file that is no report is one of EPA's tables."""
    if source.named and problem.rule in ("xml.not-xml", "xml.not-eggrt", "xml.archive"):
        from .published_tables import WHERE_THE_XML_IS, published_table

        if table := published_table(source):
            return problem._replace(message=table, help=WHERE_THE_XML_IS)
    return problem


def _fetch(source: Source) -> tuple[bytes, Sniff]:
    """The source's bytes; or only the first of them, if they show that the rest are no use."""
    if source.refusal:
        return b"", source.refusal
    head = source.read(HEAD)
    if len(head) < HEAD:
        return head, sniff(head)
    excess = too_large(source.size())
    found = sniff(head, last=bool(excess))
    if found.problem or excess:
        return head, Sniff(found.kind, found.problem or excess)
    data = source.read()
    return data, sniff(data) if found.kind == "unknown" else found


def _tree(document: Document) -> Tree:
    data = document.data
    plain = document.encoding == "utf-8" and _PLAIN_UTF8.match(data) and b"<!DOCTYPE" not in data
    marks = _PASTED_IN_ASCII if data.isascii() else _PASTED
    if plain and not any(re.search(mark, data) for mark in marks):
        with suppress(etree.XMLSyntaxError):
            return parse(data)
    from .repair.steps import parse_with_repairs

    return parse_with_repairs(document)
