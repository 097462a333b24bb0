"""The `montes` command."""

import os
import signal
import sys
from typing import NoReturn

from . import _native


def _main() -> NoReturn:
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # A computation that timed out may still be running, so the interpreter is not shut down.
    os._exit(_native.command(["montes", *sys.argv[1:]]))


if __name__ == "__main__":
    _main()
