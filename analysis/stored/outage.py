"""Rides out the outages of a store."""

import errno
import logging
import math
import re
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

PATIENCE_SECONDS = 70.0
_PAUSE_SECONDS = 1.0
_QUIET_SECONDS = 60.0
_NETWORK = {errno.EIO, errno.ESTALE, errno.ETIMEDOUT, errno.EHOSTDOWN, errno.ENOTCONN}
# pyarrow gives an object store's answer only as text.
_REFUSED = re.compile(
    r"ACCESS_DENIED|NO_SUCH_BUCKET|INVALID_ACCESS_KEY|SIGNATURE_DOES_NOT_MATCH|PERMISSION_DENIED"
    r"|UNAUTHENTICATED|NOT_FOUND|ContainerNotFound|Auth\w+(Failed|Failure|Mismatch)"
    r"|HTTP status (301|4(?!08|29)\d\d)"
)


class Patience:
    """Shared by the places of one store, so that all give up when one does."""

    def __init__(self, store: str, local: bool) -> None:
        self._store, self._local = store, local
        self._told = self._gave_up = -math.inf
        self._reason = ""

    def __call__(self, action: Callable[[], T]) -> T:
        """What `action` gives, once the store answers. It must be safe to repeat."""
        start = time.monotonic()
        while time.monotonic() - self._gave_up > _QUIET_SECONDS:
            last = time.monotonic() - start > PATIENCE_SECONDS
            try:
                return action()
            except OSError as error:
                if not self._may_pass(error):
                    raise
                self._wait(error, last)
        raise OSError(f"no answer for over a minute: {self._reason}")

    def _may_pass(self, error: OSError) -> bool:
        if self._local:
            return error.errno in _NETWORK
        lasting = FileNotFoundError | PermissionError | IsADirectoryError | NotADirectoryError
        return not (isinstance(error, lasting) or _REFUSED.search(str(error)))

    def _wait(self, error: OSError, last: bool) -> None:
        now, self._reason = time.monotonic(), " ".join(str(error).split())
        if last:
            self._gave_up = now
            return
        if now - self._told > PATIENCE_SECONDS + _QUIET_SECONDS:
            self._told = now
            logging.getLogger(__name__).warning(
                "%s does not answer; trying for a minute. %s", self._store, self._reason
            )
        time.sleep(_PAUSE_SECONDS)
