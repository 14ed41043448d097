"""What a user's code raises before any run, as a refusal."""

import contextlib
import traceback
from collections.abc import Iterator
from pathlib import Path

from suites import InputError


@contextlib.contextmanager
def reported(path: Path, action: str) -> Iterator[None]:
    """Turn whatever the user's code raises into a refusal of one line."""
    try:
        yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        place = f"{path.name}, line {lines[-1]}," if lines else path.name
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        raise InputError(f"{place} {action}: {kind}{' '.join(str(error).split())}") from None
