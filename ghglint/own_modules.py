"""Lists the modules of ghglint's own packages. `pkgutil` is slow to import and to ask."""

import os
from collections.abc import Iterable


def modules_of(folders: Iterable[str | os.PathLike[str]]) -> list[str]:
    """The public modules and packages in a package's `__path__`, sorted."""
    files = (file for folder in folders for file in os.listdir(folder))  # noqa: PTH208 (quicker)
    names = (file.removesuffix(".py") for file in files)
    return sorted(name for name in names if name.isidentifier() and not name.startswith("_"))
