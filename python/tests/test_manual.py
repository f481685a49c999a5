"""The examples in the manual and the README run, and pass both type checkers."""

import doctest
import os
import shutil
import subprocess
import sys

import pytest
from conftest import ROOT

PAGES = ["README.md", "docs/python.md"]


def examples(page):
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "")
    return doctest.DocTestParser().get_doctest(text, {}, page, page, 0)


@pytest.mark.parametrize("page", PAGES)
def test_the_manual_is_true(samples, tmp_path, monkeypatch, page):
    shutil.copytree(samples, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    results = doctest.DocTestRunner().run(examples(page))
    assert results.attempted > 0 and results.failed == 0


@pytest.mark.parametrize(
    "checker",
    [["mypy", "--strict"], ["pyright", "--pythonpath", sys.executable]],
    ids=["mypy", "pyright"],
)
def test_the_manual_is_well_typed(tmp_path, checker):
    for number, page in enumerate(PAGES):
        source = "".join(example.source for example in examples(page).examples)
        (tmp_path / f"page{number}.py").write_text(source, encoding="utf-8")
    # This shows that the checker sees the package's types.
    (tmp_path / "wrong.py").write_text("import reachcert\nreachcert.reset('machine.dot')\n")
    # Else pyright asks the network for a later release.
    quiet = {**os.environ, "PYRIGHT_PYTHON_IGNORE_WARNINGS": "1"}
    command = [sys.executable, "-m", *checker, "."]
    done = subprocess.run(command, cwd=tmp_path, env=quiet, capture_output=True, text=True)
    errors = [line for line in done.stdout.splitlines() if " error: " in line]
    assert len(errors) == 1 and "wrong.py:2" in errors[0], done.stdout + done.stderr
