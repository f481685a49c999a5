#!/usr/bin/env python3
"""Checks what docs/development.md promises about the layout of src/."""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent / "src"


def code_of(file: Path) -> str:
    """Without comments, which may name anything."""
    return re.sub(r"//.*", "", file.read_text(encoding="utf-8"))


def circle_in(imports: dict[str, set[str]]) -> Iterator[str]:
    try:
        TopologicalSorter({name: used - {name} for name, used in imports.items()}).prepare()
    except CycleError as error:
        yield "imports run in a circle: " + " -> ".join(reversed(error.args[1]))


def imports_within(folder: Path) -> dict[str, set[str]]:
    """For each module of a folder, the ones beside it that it names."""
    path = "::".join(["crate", *folder.relative_to(SOURCE).parts])
    imports: dict[str, set[str]] = {}
    for file in folder.rglob("*.rs"):
        parts = file.relative_to(folder).with_suffix("").parts
        if parts[0] in ("lib", "main", "mod", "bin"):
            continue
        depth = len(parts) - (parts[-1] == "mod")
        pattern = rf"(?<!:)\b(?:{path}::|(?:super::){{{depth}}})(\w+)"
        imports.setdefault(parts[0], set()).update(re.findall(pattern, code_of(file)))
    return imports


def faults() -> Iterator[str]:
    for file in SOURCE.glob("*.rs"):
        if file.name != "lib.rs":
            yield f"{file} is loose"
    for file in (SOURCE / "trusted").rglob("*.rs"):
        if "feature =" in code_of(file):
            yield f"{file} depends on a feature"
    for file in (SOURCE / "program").rglob("*.rs"):
        if re.search(r"\bcrate::(?!program\b)", code_of(file)):
            yield f"{file} reaches past the library's public API"
    ungated = re.findall(r"(?<!\)\]\n)^(?:pub )?mod (\w+);", code_of(SOURCE / "lib.rs"), re.M)
    if ungated != ["advice", "options", "trusted"]:
        yield f"without features the crate is {ungated}, not src/trusted alone"
    for folder in [SOURCE, *filter(Path.is_dir, SOURCE.rglob("*"))]:
        yield from circle_in(imports_within(folder))


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
