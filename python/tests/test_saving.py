"""Every way of saving, to every kind of path."""

import errno
import os
import subprocess
import sys
import threading

import pytest
import reachcert

SETUP = """
import reachcert
automaton, question = reachcert.generate("cerny", 4), reachcert.Question("one")
certificate = reachcert.certify(automaton)
proof = reachcert.certify_answer(automaton, question, reachcert.reset(automaton))
"""
posix = pytest.mark.skipif(os.name != "posix", reason="it needs pipes, links and /dev")


@pytest.fixture(params=["automaton", "certificate", "proof"])
def name(request):
    return request.param


@pytest.fixture
def saved(name):
    made = {}
    exec(SETUP, made)
    return made[name]


@pytest.fixture
def content(saved):
    return saved.write().encode() if hasattr(saved, "write") else saved.encode("json")


@posix
@pytest.mark.parametrize("path", ["/dev/stdout", "/dev/stderr", "/dev/fd/1"])
@pytest.mark.parametrize("mode", ["ab", "r+b"])
def test_a_redirected_stream_keeps_its_file_and_its_order(name, content, tmp_path, path, mode):
    log = tmp_path / "log"
    log.write_bytes(b"old\n")
    script = f"{SETUP}\nprint('before'); {name}.save({path!r}, 'json'); print('after')"
    with open(log, mode) as file:
        file.seek(0, os.SEEK_END)
        subprocess.run([sys.executable, "-c", script], stdout=file, stderr=file, check=True)
    assert log.read_bytes() == b"old\nbefore\n" + content + b"after\n"


@posix
def test_a_pipe_a_link_and_permissions_stay(saved, content, tmp_path):
    pipe, link, file = (tmp_path / it for it in ("pipe", "link", "file"))
    os.mkfifo(pipe)
    thread = threading.Thread(target=saved.save, args=(pipe, "json"))
    thread.start()
    assert pipe.read_bytes() == content and pipe.is_fifo()
    thread.join()

    file.touch(0o600)
    link.symlink_to("file")
    saved.save(link, "json")
    assert link.is_symlink() and file.read_bytes() == content
    assert file.stat().st_mode & 0o777 == 0o600 and len(os.listdir(tmp_path)) == 3


def test_an_error_is_pythons_own(saved, tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        saved.save(tmp_path / "absent" / "a.json")
    assert (caught.value.errno, caught.value.filename) == (
        errno.ENOENT,
        str(tmp_path / "absent" / "a.json"),
    )
    with pytest.raises((IsADirectoryError, PermissionError)):
        saved.save(tmp_path, "json")
    assert not os.listdir(tmp_path)


@posix
def test_a_write_that_fails_midway_leaves_the_old_file(name, tmp_path):
    path = tmp_path / "old.json"
    path.write_text("old")
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9))"
    script = f"{SETUP}\n{limit}\n{name}.save({str(path)!r})"
    failed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert f"[Errno {errno.EFBIG}]" in failed.stderr
    assert path.read_text() == "old" and os.listdir(tmp_path) == ["old.json"]


def test_a_format_that_is_refused_writes_nothing(saved, tmp_path):
    with pytest.raises(reachcert.InvalidArgument):
        saved.save(tmp_path / "a", "yaml")
    with pytest.raises(reachcert.InvalidArgument, match="format="):
        reachcert.generate("cerny", 3).save(tmp_path / "a")
    assert not os.listdir(tmp_path)
