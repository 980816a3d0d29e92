"""Writes dist/ghglint.html: the page and its engine as one file. It needs Node 18 and npm."""

import argparse
import gzip
import html
import json
import shutil
import subprocess
import sys
from base64 import b64encode
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from notices import notices

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent
MOST_BYTES = 15_000_000
# Code for another machine, translations, what only an installer reads, and this machine's paths.
_LEFT_OUT = ("*.so", "*.pyd", "*.c", "*.pyi", "*.po", "*.mo", "RECORD", "*.dist-info/*.json")
_LEFT_OUT_FOLDERS = ("bin", "xmlschema/testing", "xmlschema/extras", "*.dist-info/sboms")
_CACHES = shutil.ignore_patterns("__pycache__")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", nargs="?", type=Path, default=PROJECT / "dist/ghglint.html")
    output = parser.parse_args().output
    node, npm = shutil.which("node"), shutil.which("npm")
    if not (node and npm):
        raise SystemExit("building ghglint.html needs Node 18 or later, with npm")
    _run(npm, "ci", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error")
    with TemporaryDirectory() as name:
        folder = Path(name)
        _install_packages(folder)
        _run(node, HERE / "js/prepare.js", folder)
        page = _page(folder).encode()
    if len(page) > MOST_BYTES:
        raise SystemExit(f"the file would have {len(page):,} bytes; the most is {MOST_BYTES:,}")
    output.parent.mkdir(parents=True, exist_ok=True)
    output.write_bytes(page)
    print(f"{output}: {len(page) / 1e6:.1f} MB")


def _run(*command: str | Path) -> None:
    if subprocess.run(command, cwd=HERE, check=False).returncode:
        raise SystemExit(f"the build stopped, since this failed: {' '.join(map(str, command))}")


def _install_packages(folder: Path) -> None:
    """The project's wheel is built from a copy, so that no earlier build's files get into it."""
    source, packages = folder / "source", folder / "packages"
    for name in ("ghglint", "rules"):
        shutil.copytree(PROJECT / name, source / name, ignore=_CACHES)
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(PROJECT / name, source)
    options = ["--quiet", "--disable-pip-version-check", "--no-deps", "--no-compile"]
    wanted = ["--requirement", str(HERE / "requirements.txt"), str(source)]
    _run(sys.executable, "-m", "pip", "install", *options, "--target", packages, *wanted)
    for pattern in _LEFT_OUT_FOLDERS:
        for unused in packages.glob(pattern):
            shutil.rmtree(unused)
    shutil.copytree(HERE / "ghglint_browser", packages / "ghglint_browser", ignore=_CACHES)
    (packages / "lxml").mkdir()
    (packages / "lxml/__init__.py").touch()
    (packages / "ghglint_browser/etree.py").rename(packages / "lxml/etree.py")


def _page(folder: Path) -> str:
    """The start page comes first, so that it shows and takes a drop while the rest loads."""
    first = json.loads((folder / "first.json").read_text("utf-8"))
    support = (HERE / "js/support.js").read_text("utf-8")
    shell, page = ((folder / name).read_text("utf-8") for name in ("shell.js", "page.js"))
    parts = {
        "worker": (folder / "worker.js").read_bytes(),
        "wasm": (HERE / "node_modules/pyodide/pyodide.asm.wasm").read_bytes(),
        "library": (folder / "library.zip").read_bytes(),
        "packages": _joined(folder / "packages"),
    }
    policy = _policy([support, shell, page, first["portfolio_script"]])
    footnote = (
        f'<details id="notices" class="screen-only"><summary>This is ghglint.html '
        f"{first['version']}. Notices of the software in it</summary>"
        f'<pre style="white-space: pre-wrap; overflow-wrap: anywhere">'
        f"{html.escape(notices(folder / 'packages', folder / 'library.zip'))}</pre></details>"
    )
    scripts = [f"<script>{support}</script>", f"<script>{shell}</script>"]
    scripts.append(f'<script id="page-script">{page}</script>')
    for name, data in parts.items():
        packed = b64encode(gzip.compress(data, 7, mtime=0)).decode()
        scripts.append(f'<script type="text/plain" data-part="{name}">{packed}</script>')
    text: str = first["page"]
    for mark, added in (
        (
            '<meta name="viewport"',
            f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        ),
        ("</footer>", footnote),
        ("</body>", "\n".join(scripts)),
    ):
        before, after = text.split(mark)
        text = f"{before}{added}\n{mark}{after}"
    return text


def _policy(scripts: list[str]) -> str:
    """It allows no request, and no script but these. The worker inherits it."""
    digests = (b64encode(sha256(script.encode()).digest()).decode() for script in scripts)
    hashes = " ".join(f"'sha256-{digest}'" for digest in digests)
    return (
        f"default-src 'none'; script-src {hashes} 'wasm-unsafe-eval'; worker-src blob:; "
        "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"
    )


def _joined(folder: Path) -> bytes:
    """A folder in the form that `js/packing.js` reads."""
    files = {
        file.relative_to(folder).as_posix(): file.read_bytes()
        for file in sorted(folder.rglob("*"))
        if file.is_file() and not any(map(file.match, _LEFT_OUT))
    }
    listed = json.dumps([[name, len(data)] for name, data in files.items()])
    return b"".join([listed.encode(), b"\n", *files.values()])


if __name__ == "__main__":
    main()
