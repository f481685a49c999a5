"""What a notebook shows."""

import subprocess
import sys
from xml.etree import ElementTree

import nbformat
import pytest
import reachcert
from conftest import ROOT


def rows_of(html):
    tables = ElementTree.fromstring(f"<div>{html}</div>")
    return [[cell.text for cell in row] for row in tables.iter("tr")]


def test_the_notebook_runs_and_shows_pictures_and_tables(tmp_path):
    path = ROOT / "python/examples/tour.ipynb"
    execute = ["nbconvert", "--execute", "--to", "notebook", "--output-dir", tmp_path, path]
    subprocess.run([sys.executable, "-m", *execute], check=True)
    cells = nbformat.read(tmp_path / path.name, 4).cells
    shown = {it.id: it.outputs[-1].data for it in cells if it.get("outputs")}
    assert "<svg" in shown["automaton"]["image/svg+xml"]
    assert "<svg" in shown["certificate"]["text/html"] and "<svg" in shown["why"]["text/html"]
    assert ["1", "4 of 4", "12", "12", "{off}"] in rows_of(shown["thresholds"]["text/html"])
    assert ["push", "3"] in rows_of(shown["analysis"]["text/html"])


def test_names_stay_text():
    name = '<script>"&'
    with pytest.warns(reachcert.ReadWarning, match="may overlap"):
        automaton = reachcert.Automaton({name: {name: "q", "b": name}, "q": {name: "q", "b": name}})
    assert name in "".join(ElementTree.fromstring(automaton._repr_svg_()).itertext())
    for show in (reachcert.certify, reachcert.explain, reachcert.Analysis, reachcert.thresholds):
        page = show(automaton)._repr_html_()
        assert "&lt;script" in page and "<script" not in page


def test_a_large_table_is_cut_short():
    rows = rows_of(reachcert.Analysis(reachcert.generate("ladder", 100))._repr_html_())
    assert ["… 158 more"] in rows and ["… 60 more"] in rows and len(rows) < 100


def test_only_what_was_read_has_a_format(samples):
    assert "plain" in str(reachcert.explain(reachcert.read(samples / "cerny.txt")))
    for automaton in (reachcert.generate("cerny", 999), reachcert.Automaton([[0, 0]])):
        assert "plain" not in str(reachcert.explain(automaton)) + automaton._repr_svg_()
