"""The file as XML. Reading finds the faults, and these rules give them their names."""

from collections.abc import Mapping
from typing import ClassVar

from ghglint import Findings, Fix, Rule, Severity
from ghglint.model import Document

_XML = "Extensible Markup Language (XML) 1.0"
_SCHEMA = "e-GGRT XML reporting schema"
_NAMESPACE = "http://www.ccdsupport.com/schema/ghg"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_WINDOWS = '<?xml version="1.0" encoding="windows-1252"?>\n'


def _report(comment: str = "Final", attributes: str = f'xmlns="{_NAMESPACE}"') -> str:
    return f"<GHG {attributes}>\n  <SubmittalComment>{comment}</SubmittalComment>\n</GHG>"


class ReadingRule(Rule):
    """Reports the problems of its own name that reading the file met.

    They are essential unless they say otherwise, so no choice of rules passes a malformed file.
    """

    essential = True
    passing: ClassVar[str | Mapping[str, str | bytes]] = _report()

    def check_document(self, document: Document) -> Findings:
        return self._findings(document) if document.problems else ()

    def _findings(self, document: Document) -> Findings:
        for problem in document.problems:
            if problem.rule == self.name:
                fix = Fix(problem.fix, safe=True) if problem.fix else None
                message, about = problem.message, problem.about
                yield self.finding(problem, message, help=problem.help, fix=fix, about=about)


class Syntax(ReadingRule):
    """The file is well-formed XML.

    e-GGRT refuses any other file. Where the fault can have only one meaning, ghglint checks the
    rest of the file too; where it cannot, as when tags do not pair up, it checks nothing.
    """

    name = "xml.syntax"
    reference = f"{_XML}, section 2.1"
    failing = _report().replace("</SubmittalComment>", "")


class Truncated(ReadingRule):
    """The file is whole.

    An export or a download that stops early leaves elements open. Nothing in such a file is
    checked, because every total would seem wrong.
    """

    name = "xml.truncated"
    reference = f"{_XML}, section 2.1"
    failing = _report().partition("al</")[0]


class Declaration(ReadingRule):
    """The XML declaration is spelled correctly, and nothing comes before it.

    Even a blank line or a comment ahead of it makes the file malformed.
    """

    name = "xml.declaration"
    reference = f"{_XML}, section 2.8"
    failing = "<!-- Final -->\n" + _DECLARATION + _report()
    passing = _DECLARATION + "<!-- Final -->\n" + _report()


class Encoding(ReadingRule):
    """The file's bytes are valid in the encoding that it declares, by a name that parsers know.

    Many Windows programs save as windows-1252 (ANSI) whatever the declaration says, and a parser
    then stops at the first accent, degree sign or curly quote. Python writes names such as
    utf-8-sig and latin-1, which neither libxml2 nor Java accepts.
    """

    name = "xml.encoding"
    reference = f"{_XML}, section 4.3.3"
    failing = {"report.xml": (_DECLARATION + _report("At 60\u00b0F")).encode("latin-1")}
    passing = {"report.xml": (_WINDOWS + _report("At 60\u00b0F")).encode("latin-1")}


class DeclaredEncoding(ReadingRule):
    """The declaration names the encoding that the file is plainly saved in.

    ghglint goes by the bytes. A parser that goes by the declaration may garble the names of units
    and companies, or refuse the file. So may one that does not know the name: this rule reports
    those that only one of libxml2 and Java accepts.
    """

    name = "xml.declared-encoding"
    severity = Severity.WARNING
    reference = f"{_XML}, section 4.3.3"
    essential = False
    failing = {"saved-as-utf-8.xml": _WINDOWS + _report("At 60\u00b0F")}
    passing = {"saved-as-utf-8.xml": _DECLARATION + _report("At 60\u00b0F")}


class Escaping(ReadingRule):
    """Text has no bare ampersand, bare less-than sign, HTML entity or control character.

    XML reads the first two as markup, and does not know the others.
    """

    name = "xml.escaping"
    reference = f"{_XML}, sections 2.2 and 2.4"
    failing = _report("Pulp & paper")
    passing = _report("Pulp &amp; paper")


class Quotes(ReadingRule):
    """An attribute's value stands between straight quotes.

    Word processors and mail programs curl them, and so does copying an example out of a PDF.
    """

    name = "xml.quotes"
    reference = f"{_XML}, section 3.1"
    failing = _report(attributes=f"xmlns=\u201c{_NAMESPACE}\u201d")


class BrowserCopy(ReadingRule):
    """The file holds nothing of a web browser's display of it.

    A browser shows a dash before each element that can be folded, and a copy of the page keeps
    the dashes. e-GGRT allows no text between elements.
    """

    name = "xml.browser-copy"
    reference = f"{_XML}, section 2.1; {_SCHEMA}"
    failing = "- " + _report()


class Prefix(ReadingRule):
    """Each prefix on an element or an attribute is declared.

    EPA's examples put ghg: before each name, which needs an xmlns:ghg on the root element.
    """

    name = "xml.prefix"
    reference = "Namespaces in XML 1.0, section 5"
    failing = "<ghg:GHG>\n</ghg:GHG>"
    passing = f'<ghg:GHG xmlns:ghg="{_NAMESPACE}">\n</ghg:GHG>'


class Namespace(ReadingRule):
    """A report's elements are all in EPA's namespace.

    To a validator, an element in another namespace, or in none, is another element. The namespace
    of the programme's first years is accepted too, and an inputs file may have any or none.
    """

    name = "xml.namespace"
    reference = f"{_SCHEMA}, targetNamespace"
    essential = False
    failing = _report(attributes='xmlns="https://www.ccdsupport.com/schema/ghg"')


class Doctype(ReadingRule):
    """The file has no DOCTYPE.

    e-GGRT's format has no use for one, and many servers refuse any. ghglint never reads a DTD,
    so a default value set in one is not seen.
    """

    name = "xml.doctype"
    severity = Severity.WARNING
    reference = f"{_XML}, section 2.8"
    essential = False
    failing = '<!DOCTYPE GHG SYSTEM "ghg.dtd">\n' + _report()


class Entity(ReadingRule):
    """The file uses no entity but XML's own five.

    ghglint never expands one, since an entity can name another file or grow without bound. What
    the file says is then unknown, and nothing in it is checked.
    """

    name = "xml.entity"
    reference = f"{_XML}, section 4.1"
    failing = _report("&status;")


class NotXml(ReadingRule):
    """The file holds XML.

    A failed download can leave an empty file, or a sign-in page, under the report's name.
    """

    name = "xml.not-xml"
    reference = f"{_XML}, section 2.1"
    failing = {"report.xml": b"<!DOCTYPE html>\n<html><body>Your session has expired</body></html>"}


class NotEggrt(ReadingRule):
    """The file is an annual report or an inputs file.

    Other XML is passed over in a folder or a ZIP, and by the pre-commit hook, unless it has
    e-GGRT's elements under the wrong root.
    """

    name = "xml.not-eggrt"
    reference = f"{_SCHEMA}, root element GHG"
    failing = _DECLARATION + "<project/>"
    passing = _DECLARATION + _report()


class Archive(ReadingRule):
    """A ZIP is whole, has no password, and holds an e-GGRT file.

    ghglint reads an upload ZIP in place, and checks each XML file in it and in the ZIPs inside it.
    """

    name = "xml.archive"
    reference = "XML Reporting Instructions for Subpart X, on the ZIP file uploaded to e-GGRT"
    failing = {"upload.zip": _report()}
    passing = {"report.xml": _report()}


class Limit(ReadingRule):
    """The file is within ghglint's limits on size, depth and archives.

    They lie far above any real report, and keep a runaway export from exhausting memory.
    """

    name = "xml.limit"
    reference = "ghglint's own limits, in docs/limits.md"
    failing = _report("\n" + ("<a>" * 30 + "\n") * 9)
