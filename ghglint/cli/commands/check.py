"""`ghglint check`."""

import os
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TextIO

import click
from click.core import ParameterSource

from ...engine.run.job import Fixing
from ...engine.run.linting import lint_paths
from ...engine.run.result import LintResult
from ...errors import GhglintError
from ...output.check import LINT_FORMATS, lint_writer
from ...output.common.layout import write_text
from ...output.common.summary import summary_lines, would_fix
from ...reading.sources import STDIN, Failure
from .. import common
from ..configuring import settings_from
from ..destination import destination, guard, warn_of_wrong_ending
from ..progress import progress_bar

_Writer = Callable[[LintResult, TextIO], None]
_COUNTED = ("text", "concise", "json")
_FINDINGS_ENDINGS = (".txt", ".log", ".out", ".md", ".json", ".sarif", ".csv", ".html", ".htm")


@click.command("check")
@click.argument("paths", nargs=-1, type=common.ANY_PATH)
@common.select_option
@common.ignore_option
@common.fail_on_option
@common.format_option(LINT_FORMATS)
@common.statistics_option
@common.quiet_option
@common.output_option
@common.config_option
@common.no_config_option
@common.schema_option
@click.option(
    "--inputs",
    type=common.FILE,
    multiple=True,
    help="The report's inputs file, or a Subpart Q worksheet (.xlsx or CSV).",
)
@common.hide_inputs_option
@common.public_option
@click.option("--fix", is_flag=True, help="Make the fixes that keep a file's meaning.")
@click.option(
    "--unsafe-fixes", is_flag=True, help="With --fix or --diff, also rewrite totals and names."
)
@click.option(
    "--write-to",
    type=common.ANY_PATH,
    help="With --fix: write the fixed copy there (a folder, for several) and leave the original "
    "alone.",
)
@click.option("--diff", is_flag=True, help="Show what --fix would change, and change nothing.")
@common.baseline_option
@click.option("--update-baseline", is_flag=True, help="Record this run's findings in the baseline.")
@common.no_accept_option
@common.jobs_option
@click.option(
    "--skip-foreign", is_flag=True, help="Pass over named XML and ZIP files that are not e-GGRT's."
)
def command(
    paths: tuple[str, ...],
    format_name: str,
    statistics: bool,
    quiet: bool,
    output: Path | None,
    config: Path | None,
    no_config: bool,
    fix: bool,
    write_to: str | None,
    unsafe_fixes: bool,
    diff: bool,
    update_baseline: bool,
    no_accept: bool,
    **options: Any,
) -> None:
    """Lint files, folders or ZIPs. `-` reads standard input; no path means this folder."""
    _refuse_together("--diff", diff, f"--format {format_name}", format_name != "text")
    _refuse_together("--diff", diff, "--update-baseline", update_baseline)
    _refuse_together("--no-accept", no_accept, "--update-baseline", update_baseline)
    _refuse_together("--diff", diff, "--write-to", write_to is not None)
    _refuse_together("--diff", diff, "--statistics", statistics)
    _refuse_together(
        "--statistics", statistics, f"--format {format_name}", format_name not in _COUNTED
    )
    # A page without its warnings would pass for the review of a clean file.
    _refuse_together("--quiet", quiet, "--format html", format_name == "html")
    if write_to is not None and not fix:
        raise click.UsageError("--write-to needs --fix, whose fixed copy it names")
    settings = settings_from(config, no_config, paths)
    settings = settings.overridden(**_shown(format_name, statistics), **options)
    read: list[str | Path] = [*paths, *settings.files, *filter(None, [write_to])]
    if output and fix and not diff and write_to is None:
        chosen = click.get_current_context().get_parameter_source("format_name")
        for_findings = statistics or chosen is not ParameterSource.DEFAULT or paths == (STDIN,)
        _refuse_as_fixed_copy(output, format_name, for_findings)
    output = None if str(output) == "-" else output
    guard(output, read)

    paths = paths or (".",)
    with progress_bar() as progress:
        actions: dict[str, Any] = {
            "update_baseline": update_baseline,
            "accept": not no_accept,
            "progress": progress,
        }
        if write_to is None:
            fixing = Fixing(unsafe_fixes, write=not diff) if fix or diff else None
            result = lint_paths(paths, settings, fixing=fixing, **actions)
        else:
            from ..copies import fix_into_copies

            used = [output, *settings.files]
            result = fix_into_copies(
                paths, write_to, settings, used, unsafe=unsafe_fixes, **actions
            )

    read += [file.path for file in result.files]
    if unsafe_fixes and not (fix or diff):
        result.notices.append("--unsafe-fixes changes nothing without --fix")
    if fix and not (diff or write_to) and STDIN in paths and not result.changes:
        result.failures.append(Failure("<stdin>", "was not passed on: it is not one XML file"))
    if quiet:
        result.quieten()
    try:
        if diff:
            _preview(result, output, read, settings.hide_inputs, unsafe_fixes)
        else:
            _report(result, _writer(format_name, statistics), output, read)
        warn_of_wrong_ending(output, *(("patch", ()) if diff else (format_name, LINT_FORMATS)))
    finally:
        for notice in result.notices:
            common.print_notice(notice)
        common.print_failures(result.failures)
    raise SystemExit(result.exit_code(settings.fail_on or "error"))


def _shown(format_name: str, statistics: bool) -> dict[str, Any]:
    """The settings that leave out the work which a format does not show."""
    has_help = format_name == "json" or not (statistics or format_name == "concise")
    return {
        "overview": format_name == "html",
        "contents": format_name == "html",
        "pastes": has_help,
        "trials": has_help,
        "evidence": format_name not in ("csv", "sarif"),
        "brief_evidence": format_name not in ("json", "html"),
    }


def _refuse_together(first: str, has_first: bool, second: str, has_second: bool) -> None:
    if has_first and has_second:
        raise click.UsageError(f"{first} cannot be used with {second}")


def _refuse_as_fixed_copy(output: Path, format_name: str, for_findings: bool) -> None:
    """Refuse `--fix -o NAME` where the user probably expects a fixed copy in NAME.

    `for_findings` is whether the other options show that the findings are meant.
    """
    suffix = output.suffix.lower()
    named_as_report = suffix == ".zip" or (suffix == ".xml" and format_name != "junit")
    discarded = str(output).lower() == os.devnull
    if not named_as_report and (for_findings or discarded or suffix in _FINDINGS_ENDINGS):
        return
    copy = str(output)
    if suffix == ".zip":
        copy = "FOLDER"
    elif copy == "-" or (os.path.lexists(output) and not os.path.isdir(output)):  # noqa: PTH112
        copy = "NEW.xml"
    raise GhglintError(
        f"{output}: --output takes the findings, and --fix would rewrite the original; "
        f"for a fixed copy, use --fix --write-to {copy}; for the findings, a name that ends in .txt"
    )


def _writer(format_name: str, statistics: bool) -> _Writer:
    if not statistics:
        return lint_writer(format_name)
    from ...output.check.statistics import write

    return partial(write, format_name)


def _report(
    result: LintResult, writer: _Writer, output: Path | None, read: list[str | Path]
) -> None:
    """Write the findings. They go to standard error if a piped file takes standard output."""
    write, piped = partial(writer, result), bool(result.changes)
    if piped:
        with destination(None) as stream:
            stream.buffer.writelines(change.after for change in result.changes)
    if piped and not output:
        write(sys.stderr)
    else:
        _save(write, output, read, partial(lint_writer("text"), result))


def _preview(
    result: LintResult, output: Path | None, read: list[str | Path], hide_inputs: bool, unsafe: bool
) -> None:
    """Standard output gets the patch alone, so that it can be saved and applied."""
    from ...output.check import patch

    write = partial(patch.write, result.changes, hide_inputs=hide_inputs)
    _save(write, output, read, write)
    write_text([[would_fix(result, unsafe=unsafe)], *summary_lines(result)], sys.stderr)


def _save(
    write: Callable[[TextIO], None],
    output: Path | None,
    read: list[str | Path],
    fallback: Callable[[TextIO], None],
) -> None:
    """Write to `output`. If that fails, print the findings, since files may be fixed by now."""
    try:
        with destination(output, read) as stream:
            write(stream)
    except GhglintError:
        if output:
            fallback(sys.stderr)
        raise
