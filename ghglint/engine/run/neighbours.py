"""Finds a file's partner among the files beside it on disk."""

import os
import re
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from ...reading.folders import head_of
from ...reading.identity import Identity, glance, peek
from ...reading.limits import MAX_BYTES
from ...reading.sniffing import searchable
from ...reading.sources import Source
from ..config.globs import path_matches
from ..config.settings import Settings

_HEAD = 2048  # an identity stands at the top; `peek` reads on where it does not

_Shortlists = dict[tuple[str, str | None, int | None] | None, list[str]]


class Neighbours:
    """The XML files that were not asked for. Each folder is listed once, on first need."""

    def __init__(self, asked: Iterable[Source], settings: Settings) -> None:
        self._sources = asked
        self._settings = settings
        self._folders: dict[Path, _Shortlists] = {}
        self._identities: dict[Path, Identity] = {}

    @cached_property
    def _asked(self) -> set[str]:
        return {os.path.realpath(source.file) for source in self._sources if source.file}

    def of(self, source: Source, kind: str, facility: str, year: int) -> list[Source]:
        """The files of that kind, facility and year in the folder of a source."""
        assert source.file is not None
        folder = source.file.parent
        if folder not in self._folders:
            self._folders[folder] = _shortlists(folder)
        shortlists = self._folders[folder]
        names = [*shortlists.get((kind, facility, year), ()), *shortlists.get(None, ())]
        found = {}
        for path in (folder / name for name in sorted(names)):
            candidate = Source(str(path), path, named=False)
            if path not in self._identities:
                self._identities[path] = peek(candidate)
            if self._identities[path] == (kind, facility, year) and self._is_free(path):
                found[os.path.realpath(path)] = candidate
        return list(found.values())

    def _is_free(self, path: Path) -> bool:
        settings = self._settings
        excluded = (path_matches(str(path), glob, settings.root) for glob in settings.exclude)
        return os.path.realpath(path) not in self._asked and not any(excluded)


def _shortlists(folder: Path) -> _Shortlists:
    """File names by the identity that their first bytes show, or None if in doubt.

    This spares parsing thousands of other facilities' files.
    """
    shortlists: _Shortlists = {}
    try:
        entries = list(os.scandir(folder))
    except OSError:
        return shortlists
    for entry in entries:
        try:
            if not (entry.name.lower().endswith(".xml") and entry.is_file()):
                continue
            head = head_of(entry.path, _HEAD)
        except OSError:
            continue
        shortlists.setdefault(glance(head), []).append(entry.name)
    return shortlists


def mentions(source: Source, *patterns: bytes) -> bool:
    """Whether a source's bytes hold any of some ASCII texts, be they UTF-8 or UTF-16."""
    try:
        data = searchable(source.read(MAX_BYTES))
    except (OSError, MemoryError):
        return False  # its job will say why
    # A plain name is found many times sooner without a regular expression.
    return any(
        pattern in data if pattern.rstrip(b">").isalpha() else re.search(pattern, data, re.DOTALL)
        for pattern in patterns
    )
