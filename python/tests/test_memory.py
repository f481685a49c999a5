"""Running out of memory at any point of any call is a MemoryError.

Run as a script, this tries each call in a child process, with more and more room until it fits.
"""

import os
import pickle
import subprocess
import sys

import pytest
import reachcert
from calls import calls

STATES = 20_000


def fits(call, room):
    """Whether it succeeds within so many more bytes of address space."""
    import resource

    if child := os.fork():
        code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert code in (0, 1), f"exit {code} with {room} bytes"
        return code == 0
    code = 2
    try:
        with open("/proc/self/statm") as sizes:
            used = int(sizes.read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + room, used + room))
        call()
        code = 0
    except MemoryError:
        code = 1
    finally:
        os._exit(code)


def attempts(folder):
    automaton = reachcert.generate("mixed", STATES)
    for function, arguments in calls(automaton, folder).items():
        # These are too slow, or refuse so many states.
        if not function.__name__.endswith(("reset", "resets", "thresholds")):
            yield function.__qualname__, lambda f=function, it=arguments: f(**it)
    for format in ("dot", "csv", "att", "aut", "plain", "gap"):
        yield format, lambda it=format: automaton.write(it)
    stump = reachcert.generate("stump", 8192)
    certificate, explanation = reachcert.certify(stump), reachcert.explain(stump)
    names = list(map(str, range(STATES)))
    yield "json", lambda: certificate.encode("json")
    yield "complements", lambda: certificate.complements
    yield "sets", lambda: explanation.sets
    yield "told", lambda: explanation.write("json")
    yield "orbits", lambda: reachcert.Analysis(automaton).orbits
    yield "long word", lambda: automaton.image("c" * 100_000, subset=[0])
    yield "names", lambda: list(reachcert.Automaton([[0] * STATES], states=names).states)
    yield "explored", lambda: reachcert.explore([0], "a", lambda it, _: (it + 1) % STATES)
    small = reachcert.generate("random", 60)
    yield "reset", lambda: reachcert.reset(small, shortest=True, jobs=2)
    yield "thresholds", lambda: reachcert.thresholds(reachcert.generate("cerny", 15))
    yield "census", lambda: reachcert.count_resets(reachcert.binary(4), at_least=0)
    yield "greatest", lambda: reachcert.count_thresholds([reachcert.generate("cerny", 15)])
    yield "generated", lambda: reachcert.generate("cerny", 2**19)
    latches = [(2 * latch, 0, 0) for latch in range(1, STATES)]
    netlist = reachcert.Netlist.from_circuit(latches=latches)
    _, proof = reachcert.initialize(netlist)
    yield "netlist", lambda: reachcert.Netlist.from_circuit(latches=latches).latch_names
    yield "circuit", lambda: reachcert.verify_circuit(netlist, pickle.loads(pickle.dumps(proof)))
    yield "pickled", lambda: pickle.loads(pickle.dumps(automaton))


def main(folder):
    failures = 0
    for name, call in attempts(folder):
        print(name, flush=True)
        room = 0
        while not fits(call, room):
            room += room // 2 + 2**15
            failures += 1
    assert failures > 100, failures


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits addresses")
def test_every_call(tmp_path):
    # Else what was freed before would be there to take.
    lean = {"MALLOC_MMAP_THRESHOLD_": "4096", "MALLOC_TOP_PAD_": "0", "RUST_BACKTRACE": "0"}
    command = [sys.executable, __file__, tmp_path]
    done = subprocess.run(command, env=os.environ | lean, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, ""), done.stdout


if __name__ == "__main__":
    main(sys.argv[1])
