"""`reachcert` and `python -m reachcert` from pip, against the program that cargo builds."""

import os
import signal
import subprocess
import sys
import sysconfig
from subprocess import PIPE

import pytest
from conftest import PROGRAM, ROOT

posix = pytest.mark.skipif(os.name != "posix", reason="it needs signals and a shell")


@pytest.fixture(params=["script", "module"])
def command(request):
    if request.param == "module":
        return [sys.executable, "-m", "reachcert"]
    return [os.path.join(sysconfig.get_path("scripts"), "reachcert")]


def outcome(command, **options):
    done = subprocess.run(command, capture_output=True, cwd=ROOT, input=b"1 2 1 1", **options)
    return done.returncode, done.stdout, done.stderr.replace(b"reachcert.exe", b"reachcert")


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["--help"], 0),
        (["check", "--colour"], 2),
        (["check", "samples/seven.csv"], 1),
        (["reset", "-", "--json"], 0),
        (["reset", "samples/dial.dot", "--budget", "1"], 3),
        (["certify", "samples/dial.dot", "-o", "-"], 0),
        pytest.param(["check", b"\xff.dot"], 2, marks=posix),
    ],
)
def test_it_says_the_same(command, arguments, code):
    found = outcome([*command, *arguments])
    assert found == outcome([PROGRAM, *arguments]) and found[0] == code


@posix
def test_ctrl_c_ends_it_at_once(command):
    with subprocess.Popen(
        [*command, "generate", "mixed", "99999"],
        stdout=PIPE,
        stderr=PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        # It has started, and cannot end by itself while the pipe is full.
        process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT and process.stderr.read() == b""


@posix
def test_a_closed_pipe_ends_it_quietly(command):
    generate = [*command, "generate", "mixed", "99999"]
    with subprocess.Popen(generate, stdout=PIPE, stderr=PIPE) as process:
        process.stdout.close()
        assert process.wait() == 2 and process.stderr.read() == b""


@posix
def test_closed_streams_are_no_files(command, tmp_path):
    closing = ["sh", "-c", 'exec "$@" <&- >&- 2>&-', "sh"]
    for program, name in ((command, "ours"), ([PROGRAM], "cargos")):
        certify = ["certify", "samples/dial.dot", "-o", tmp_path / name]
        assert outcome([*closing, *program, *certify])[0] == 0
    assert (tmp_path / "ours").read_bytes() == (tmp_path / "cargos").read_bytes()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits addresses")
def test_out_of_memory_is_exit_3_even_in_a_reader(command):
    limited = ["sh", "-c", 'ulimit -v 200000; yes "p a q" | head -c 80000000 | "$@"', "sh"]
    code, _, message = outcome([*limited, *command, "check", "-"])
    assert code == 3 and b"out of memory" in message
