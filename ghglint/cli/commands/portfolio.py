"""`ghglint portfolio`."""

import gc
import sys
from decimal import localcontext
from pathlib import Path
from typing import Any

import click

from ...output.common.layout import write_text
from ...output.portfolio import PORTFOLIO_FORMATS, portfolio_writer
from ...output.portfolio.wording import how_tested, verdict
from ...part98.gases import EXACT
from ...part98.gwp import GWP_SETS
from ...portfolio.surveying import survey_paths
from .. import common
from ..configuring import settings_from
from ..destination import destination, guard, warn_of_wrong_ending
from ..progress import progress_bar

_LISTING = ("text", "json")  # the formats that take --statistics and --quiet
_ENDINGS = {f".{name}": name for name in PORTFOLIO_FORMATS} | {".htm": "html"}


@click.command("portfolio")
@click.argument("paths", nargs=-1, type=common.ANY_PATH)
@click.option(
    "--format",
    "format_name",
    type=click.Choice(PORTFOLIO_FORMATS),
    help="[default: by the ending of --output, or else text]",
)
@common.statistics_option
@common.quiet_option
@common.output_option
@click.option("--all", "everything", is_flag=True, help="In text, show every row and finding.")
@click.option(
    "--gwp",
    type=click.Choice([gwps.name for gwps in GWP_SETS], case_sensitive=False),
    metavar="[SAR|AR4|AR5]",
    help="Restate totals at these GWPs.  [default: those of the latest year]",
)
@common.select_option
@common.ignore_option
@common.fail_on_option
@common.config_option
@common.no_config_option
@common.schema_option
@common.hide_inputs_option
@common.public_option
@common.baseline_option
@common.no_accept_option
@common.jobs_option
def command(
    paths: tuple[str, ...],
    format_name: str | None,
    output: Path | None,
    everything: bool,
    statistics: bool,
    quiet: bool,
    gwp: str | None,
    config: Path | None,
    no_config: bool,
    no_accept: bool,
    **options: Any,
) -> None:
    """Lint, compare and add up many facilities and years.

    Give files, folders or ZIPs; no path means this folder. Reports are grouped by facility and
    year, and each is compared with the one before. `-o totals.xlsx` writes a workbook, and
    `-o review.html` a page.
    """
    output = None if str(output) == "-" else output
    format_name = format_name or _ENDINGS.get(output.suffix.lower() if output else "", "text")
    if format_name == "xlsx" and not output and sys.stdout.isatty():  # before the work, not after
        raise click.UsageError("a workbook cannot be shown here; add -o portfolio.xlsx")
    if (statistics or quiet) and format_name not in _LISTING:
        option = "--statistics" if statistics else "--quiet"
        raise click.UsageError(f"{option} cannot be used with --format {format_name}")
    pastes = format_name in ("json", "html")
    settings = settings_from(config, no_config, paths).overridden(pastes=pastes, **options)
    read: list[str | Path] = [*paths, *settings.files]
    guard(output, read)
    with progress_bar() as progress:
        portfolio = survey_paths(
            paths or (".",), settings, gwp=gwp, accept=not no_accept, progress=progress
        )
    gc.freeze()  # the result lasts as long as the process, so the collector need not search it
    read += [file.file.path for file in portfolio.left_out]
    switches = {"statistics": statistics, "quiet": quiet} if format_name in _LISTING else {}
    if format_name == "text":
        switches["everything"] = everything
    try:
        with localcontext(EXACT), destination(output, read) as stream:
            portfolio_writer(format_name)(portfolio, stream, **switches)
        warn_of_wrong_ending(output, format_name, PORTFOLIO_FORMATS)
        if output:
            lines = f"Wrote {output}.", verdict(portfolio), *how_tested(portfolio)
            write_text([[line] for line in lines], sys.stderr)
    finally:
        common.print_failures(portfolio.failures)
    raise SystemExit(portfolio.exit_code(settings.fail_on or "error"))
