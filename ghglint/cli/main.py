"""The `ghglint` process, from start to exit. It imports the rest only once it is set up."""

import atexit
import gc
import os
import sys
from contextlib import suppress

from ..engine.run.memory import postpone_first_collection
from .streams import set_up_streams


def script() -> None:
    """The installed command. It ends without taking every module apart, which saves 3% of a run."""
    status = None

    @atexit.register  # the first to be registered is the last to run
    def end() -> None:
        if isinstance(status, int) and not _has_plugins():
            with suppress(OSError, ValueError):  # Python then meets that again, and reports it
                for stream in filter(None, (sys.stdout, sys.stderr)):
                    stream.flush()
                os._exit(status)

    try:
        main()
    except SystemExit as stop:
        status = stop.code
        raise


def _has_plugins() -> bool:
    """A plugin may count on Python to close a file of its own."""
    from ..engine.rules.discovery import has_plugins

    return has_plugins()


def main() -> None:
    postpone_first_collection()
    set_up_streams()

    from ..schema.given import hooks
    from .group import cli
    from .progress import announce_schema_reading

    hooks.announce = announce_schema_reading
    try:
        cli(_windows_arguments() if sys.platform == "win32" else None, prog_name="ghglint")
    finally:
        # Python still flushes and runs `atexit`, but does not search what the system will free.
        gc.freeze()


def _windows_arguments() -> list[str]:
    from ..errors import GhglintError
    from .common import print_error
    from .windows_arguments import expand_arguments

    try:
        return expand_arguments(sys.argv[1:])
    except GhglintError as error:
        print_error(str(error))
        raise SystemExit(2) from None
