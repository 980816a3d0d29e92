"""The exceptions that ghglint raises on purpose."""

import os
import sys

_SHARING_VIOLATION = 32


class GhglintError(Exception):
    """ghglint could not do its job; the message says why, in words meant for the user."""


class UnusableFileError(GhglintError):
    """The file was read, but is malformed or is not e-GGRT's. Commands exit with 1, as `check`."""


def reason(error: OSError) -> str:
    """The system's reason, without the error number or the path."""
    if isinstance(error, PermissionError) and _is_held_open(error.filename2 or error.filename):
        return "it is open in another program, such as Excel; close it there"
    return (error.strerror or str(error)).lower()


def _is_held_open(path: object) -> bool:
    """Python says only "permission denied" for such a file, so Windows is asked directly."""
    if sys.platform == "win32" and isinstance(path, str | os.PathLike):
        import _winapi as api

        try:
            unshared = 0
            name = os.fspath(path)
            api.CloseHandle(
                api.CreateFile(name, api.GENERIC_READ, unshared, 0, api.OPEN_EXISTING, 0, 0)
            )
        except OSError as refusal:
            return refusal.winerror == _SHARING_VIOLATION
    return False
