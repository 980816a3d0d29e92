"""Everything that a config file or an option can change about a run."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ...model.faults import Severity
from ...reading.held import SchemaPlace

FAIL_LEVELS = ("error", "warning", "info", "never")


class Config(NamedTuple):
    """A config file, and the settings that it gives, by their names here."""

    path: Path
    values: Mapping[str, Any]


class Settings(NamedTuple):
    root: Path = Path()  # the folder that file patterns are relative to
    select: tuple[str, ...] = ()  # empty selects every rule
    ignore: tuple[str, ...] = ()
    severity: Mapping[str, Severity] = {}
    per_file_ignores: Mapping[str, tuple[str, ...]] = {}
    options: Mapping[str, Mapping[str, Any]] = {}
    rule_folders: tuple[Path, ...] = ()
    exclude: tuple[str, ...] = ()
    fail_on: str | None = None  # None leaves it to the command
    schema: SchemaPlace | None = None
    inputs: tuple[Path, ...] = ()
    hide_inputs: bool = False
    public: bool = False  # the files are EPA's public copies
    baseline: Path | None = None
    renames: Mapping[str, str] = {}
    jobs: int | None = None
    skip_foreign: bool = False
    overview: bool = False  # keep each file's digest and emissions, for the review page
    contents: bool = False  # keep its elements too, in a run of few files
    pastes: bool = True  # write out the XML for what is missing, even where it gives no fix
    trials: bool = True  # try each remedy out, so that its help can say what else it would take
    evidence: bool = True  # work out which tonnes were tested
    brief_evidence: bool = False  # keep only each report's largest untested figures
    config: Config | None = None
    refused_folders: tuple[Path, ...] = ()  # rule folders that the user did not let run

    @property
    def files(self) -> list[Path]:
        """The files that they name or came from."""
        named = (*self.inputs, self.schema, self.baseline, self.config and self.config.path)
        return [path for path in named if isinstance(path, Path)]

    def overridden(
        self, *, select: Iterable[str] = (), ignore: Iterable[str] = (), **options: Any
    ) -> "Settings":
        """With a command's options on top; one that is None or empty was not given.

        `select` replaces the config's, and wins over the same name in its `ignore`.
        """
        selected = _split(select)
        ignored = tuple(name for name in self.ignore if name not in selected) + _split(ignore)
        given: dict[str, Any] = {key: v for key, v in options.items() if v or v is False}
        return self._replace(select=selected or self.select, ignore=ignored, **given)


def _split(names: Iterable[str]) -> tuple[str, ...]:
    joined = names if isinstance(names, str) else ",".join(names)
    return tuple(joined.replace(",", " ").split())
