"""The program, for `python -m reachcert` and for the command `reachcert` that pip installs."""

import os
import signal
import sys

import reachcert._native as _native


def _run() -> int:
    """Makes this process like one that Rust started, and hands it to the program."""
    # Python's handler would only note Ctrl-C. A signal that the parent ignores stays ignored.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Else a file that the program opens could take the place of a closed standard stream.
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(descriptor)
    return _native.main(["reachcert", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(_run())
