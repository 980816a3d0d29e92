"""The steps of the build that need Pyodide's own Python. `prepare.js` runs them."""

import json
import marshal
import sys
import zipfile
from importlib.util import MAGIC_NUMBER, cache_from_source
from pathlib import Path

_OWN = ("ghglint", "ghglint_rules")
# These read their own docstrings. The others' are left out, with their assertions, to save room.
_WITH_DOCSTRINGS = ("/packages/ghglint", "pyodide/", "_pyodide/")
_UNUSED = (
    *("_pydatetime", "_pyio", "_pyrepl/", "cProfile", "doctest", "imaplib", "mailbox", "optparse"),
    *("pdb", "pickletools", "poplib", "profile", "pstats", "pydoc", "smtplib", "unittest/"),
    *("wsgiref/", "xmlrpc/"),
)


def _compiled(source: bytes, name: str) -> bytes:
    """A .pyc file that is never checked against its source. Compiling would double the start."""
    optimize = 0 if name.startswith(_WITH_DOCSTRINGS) else 2
    code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
    return MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8) + marshal.dumps(code)


def compile_packages(folder: str) -> None:
    for file in sorted(Path(folder).rglob("*.py")):
        compiled = _compiled(file.read_bytes(), str(file))
        if file.relative_to(folder).parts[0] in _OWN:
            target = Path(cache_from_source(file))
            target.parent.mkdir(exist_ok=True)
            file.write_bytes(b"")  # subparts are found by the names of their source files
        else:
            target = file.with_suffix(".pyc")
            file.unlink()
        target.write_bytes(compiled)


def compile_library(target: str) -> None:
    library = next(path for path in sys.path if path.endswith(".zip"))
    with zipfile.ZipFile(library) as source, zipfile.ZipFile(target, "w") as compiled:
        for name in source.namelist():
            if name.endswith(".py") and not name.startswith(_UNUSED):
                compiled.writestr(zipfile.ZipInfo(f"{name}c"), _compiled(source.read(name), name))


def compile_templates() -> None:
    from ghglint.web.rendering import _environment

    from .host import COMPILED_TEMPLATES, Host

    COMPILED_TEMPLATES.mkdir()
    Host(lambda _: None)  # which has each template saved as it is loaded
    for name in _environment().list_templates(["html"]):
        _environment().get_template(name)


def first_page() -> dict[str, str]:
    """The start page, and what the build must know to put it in the file."""
    from ghglint.output.common.pages import inline_text
    from ghglint.version import VERSION

    from .host import ROOT, Host

    head, page = Host(lambda _: None).answer("GET", ROOT, '{"Accept": "text/html"}')
    if json.loads(head)[0] != 200:
        raise RuntimeError(f"the start page failed: {head}")
    return {
        "page": page.decode(),
        "root": ROOT,
        "version": VERSION,
        "portfolio_script": inline_text(["portfolio.js"]),
    }
