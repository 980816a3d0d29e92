"""The `ghglint` command: finds the subcommand, and turns errors into messages and exit codes."""

from __future__ import annotations

import os
import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

import click

from ..errors import GhglintError, UnusableFileError
from ..output.common.layout import Block, Paragraph, write_text
from ..own_modules import modules_of
from ..version import VERSION
from . import commands
from .common import print_error
from .completion import with_paths

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

# Each module there holds one `command`, and is imported only when it is needed.
_COMMANDS = modules_of(commands.__path__)
_OWN_OPTIONS = ("-h", "--help", "--version")


def _command(name: str) -> click.Command:
    command: click.Command = import_module(f"{commands.__name__}.{name}").command
    return command


class _Ghglint(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return _command(cmd_name) if cmd_name in _COMMANDS else None

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        args = list(map(_as_file, args))
        named = args and args[0] in (*_COMMANDS, *_OWN_OPTIONS)
        if not named and (args or not ctx.resilient_parsing):
            if not ctx.resilient_parsing:
                self._refuse_mistyped_command(ctx, args)
            args = ["check", *args]
        return super().parse_args(ctx, args)

    def _refuse_mistyped_command(self, ctx: click.Context, args: list[str]) -> None:
        if any(word.isalpha() and not os.path.lexists(word) for word in args):
            from .suggestions import meant_command

            check = _command("check")
            valued = [o for p in check.params if not getattr(p, "is_flag", True) for o in p.opts]
            if message := meant_command(args, _COMMANDS, valued):
                print_error(message)
                ctx.exit(2)

    def _show(self, error: click.UsageError, ctx: click.Context) -> None:
        """Print a usage error as click would, but within the terminal's width."""
        from .suggestions import worded

        at = error.ctx or ctx
        lines: list[Block] = [[line] for line in at.get_usage().splitlines()]
        lines += [[f"Try '{at.command_path} --help' for help."], []]
        message = worded(error, {name: _command(name) for name in _COMMANDS})
        write_text([*lines, Paragraph([f"Error: {message}"], len("Error: "))], sys.stderr)

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        own = super().shell_complete(ctx, incomplete)
        if not incomplete.startswith("-"):
            return with_paths(own, incomplete)
        check = _command("check")
        options = check.shell_complete(click.Context(check, parent=ctx), incomplete)
        return [item for item in options if item.value not in _OWN_OPTIONS] + own

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except GhglintError as error:
            print_error(str(error))
            ctx.exit(1 if isinstance(error, UnusableFileError) else 2)
        except click.UsageError as error:
            self._show(error, ctx)
            ctx.exit(2)
        except KeyboardInterrupt:
            print_error("interrupted")
            ctx.exit(130)
        except MemoryError:
            print_error("ran out of memory; close other programs, or give fewer files at a time")
            ctx.exit(2)


def _as_file(argument: str) -> str:
    """Put ./ before a file named like -draft.xml, so that it is not taken for an option."""
    dashed = argument.startswith("-") and argument.lower().endswith((".xml", ".zip"))
    return f".{os.sep}{argument}" if dashed and os.path.isfile(argument) else argument  # noqa: PTH113


@click.group(cls=_Ghglint, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="ghglint", message="%(prog)s %(version)s")
def cli() -> None:
    """Check and compare EPA e-GGRT greenhouse gas reports, offline.

    `ghglint PATH...` is short for `ghglint check PATH...`.
    """
