"""The entry points of installed packages.

`importlib.metadata` takes a tenth of a run to import and ask. So the ordinary case, metadata in
the folders of `sys.path`, is read here, and all else is left to it: eggs, ZIPs and custom finders.
"""

import os
import re
import sys
from collections.abc import Iterator
from functools import reduce
from importlib import import_module
from importlib.machinery import PathFinder

#: An embedded Python keeps its own modules there, and no package.
_STANDARD_LIBRARY = f"python{sys.version_info.major}{sys.version_info.minor}.zip"


class _UnusualError(Exception):
    """Only `importlib.metadata` can tell what is installed."""


def targets(group: str) -> list[str]:
    """What a group's entry points name, as `module` or `module:attribute`."""
    try:
        return [target for text in _declarations() for target in _targets_in(text, group)]
    except (_UnusualError, OSError, UnicodeError):
        from importlib.metadata import entry_points

        return [entry.value for entry in entry_points(group=group)]


def load(target: str) -> object:
    module, _, attribute = target.partition("[")[0].partition(":")
    names = filter(None, attribute.strip().split("."))
    return reduce(getattr, names, import_module(module.strip()))


def _declarations() -> Iterator[str]:
    """The `entry_points.txt` of each package. The first copy on the path hides later ones."""
    if any(hasattr(f, "find_distributions") and f is not PathFinder for f in sys.meta_path):
        raise _UnusualError
    seen = set()
    for folder in sys.path:
        for name in _metadata_folders(folder):
            package = re.sub(r"[_.]+", "_", name.rpartition(".")[0].partition("-")[0].lower())
            if package not in seen:
                seen.add(package)
                path = os.path.join(folder, name, "entry_points.txt")  # noqa: PTH118 (quicker)
                try:
                    with open(path, "rb") as file:  # noqa: PTH123 (quicker)
                        yield file.read().decode()
                except (FileNotFoundError, NotADirectoryError):
                    continue


def _metadata_folders(folder: str) -> list[str]:
    if str(folder).endswith(_STANDARD_LIBRARY) or not os.path.exists(folder or "."):  # noqa: PTH110
        return []
    if str(folder).lower().endswith(".egg"):
        raise _UnusualError
    names = os.listdir(folder or ".")  # noqa: PTH208 (quicker); on a ZIP it raises OSError
    return [name for name in names if name.lower().endswith((".dist-info", ".egg-info"))]


def _targets_in(text: str, group: str) -> Iterator[str]:
    if group not in text:
        return
    section = None
    for line in map(str.strip, text.splitlines()):
        if line.startswith("[") and line.endswith("]"):
            section = line.strip("[]")
        elif section == group and line and not line.startswith("#"):
            yield line.partition("=")[2].strip()
