"""Writing a file whole or not at all."""

import os
import secrets
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from thermo_latini.errors import ConductivityError


@contextmanager
def _as_error(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ConductivityError(f"Cannot write {path}: {error.strerror or error}.") from error


def writable(path: str | os.PathLike[str]) -> Path:
    """Return the file that `path` leads to, or raise if it plainly cannot be written."""
    if "\0" in os.fspath(path):
        raise ConductivityError(f"Cannot write {path!r}: a name cannot hold a null character.")
    target = Path(os.path.realpath(path))
    with _as_error(path):
        if not target.parent.is_dir():
            raise ConductivityError(f"Cannot write {path}: there is no such folder.")
        with suppress(FileNotFoundError):
            if not stat.S_ISREG(target.stat().st_mode):
                raise ConductivityError(f"Cannot write {path}: it is not an ordinary file.")
            if not os.access(target, os.W_OK):
                raise ConductivityError(f"Cannot write {path}: it is read-only.")
    return target


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield a scratch file that takes the place and mode of `path` only if the block ends well."""
    target = writable(path)
    scratch = target.with_name(f".{target.stem[:40]}-{secrets.token_hex(4)}{target.suffix[:20]}")
    with _as_error(path):
        try:
            scratch.touch()
            if target.exists():
                shutil.copymode(target, scratch)
            yield scratch
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)


def protect(output: Path | None, *inputs: Path) -> None:
    """Raise if `output` cannot be written, or is one of the inputs under whatever name."""
    if output is None or not writable(output).exists():
        return
    for given in inputs:
        if os.path.exists(given) and output.samefile(given):
            raise ConductivityError(
                f"The output would overwrite the input {given}; name another file."
            )
