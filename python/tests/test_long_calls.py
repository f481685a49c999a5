"""Progress, cancellation, Ctrl-C and the GIL."""

import hashlib
import signal
import struct
import subprocess
import sys
import threading

import pytest
import reachcert
from calls import calls, parameters


class Stop(Exception):
    pass


def stop(done, total):
    assert done <= total
    raise Stop


def test_an_exception_from_the_callback_cancels_any_call(tmp_path):
    automaton = reachcert.Automaton([[1, 2, 0], [1, None, None]], complete="loop")
    short = set()
    for function, arguments in calls(automaton, tmp_path).items():
        if "progress" not in parameters(function):
            short.add(function.__name__)
            continue
        # Else making one would call back, whatever the call itself does.
        if "certificate" in parameters(function) and "certificate" not in arguments:
            arguments["certificate"] = reachcert.certify(automaton)
        with pytest.raises(Stop):
            function(**arguments, progress=stop)
    assert short == {
        "CircuitQuestion",
        "Question",
        "binary",
        "circular",
        "next",
        "original_letters",
        "reaching_bound",
        "states_matching",
        "steps",
        "write_stimulus",
    }


LEAVES_A_PASS = """
import reachcert

seen = []

def stop_later(done: int, total: int) -> None:
    seen.append(done)
    if len(seen) == 2:
        raise InterruptedError

try:
    reachcert.generate("cerny", 2**19, progress=stop_later)
except InterruptedError:
    print("left")
"""


def test_a_pass_that_the_library_cannot_cancel_is_left() -> None:
    """The second call of `progress` comes from the wait for the pass, however fast that is.

    The thread that is left behind ends with its own process, which must still exit cleanly.
    """
    done = subprocess.run([sys.executable, "-c", LEAVES_A_PASS], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "left\n", "")


def test_a_pass_on_its_own_thread_gives_its_result() -> None:
    large = reachcert.generate("cerny", 2**19)
    table = [1 + state for state in range(2**19 - 1)] + [0, 1, *range(1, 2**19)]
    header = b"RCAUTOM1" + struct.pack(f"<{2 + len(table)}I", 2**19, 2, *table)
    assert large.digest() == hashlib.sha256(header).hexdigest()


def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_call():
    """With no switching by the clock, the other thread only runs if the call lets go of the GIL."""
    automaton = reachcert.generate("cerny", 30)
    calling = threading.Event()
    totals = {}

    def press_ctrl_c():
        calling.wait()
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    # A job in a shell's background starts with this signal ignored.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    thread = threading.Thread(target=press_ctrl_c)
    thread.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            calling.set()
            # A built-in runs no bytecode, so Python itself cannot notice the signal there.
            reachcert.thresholds(automaton, progress=totals.__setitem__)
    finally:
        sys.setswitchinterval(interval)
        thread.join()
        signal.signal(signal.SIGINT, handler)
    assert all(done < total / 2 for done, total in totals.items())
