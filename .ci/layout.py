#!/usr/bin/env python3
"""Checks what docs/development.md promises about the layout of src/.

Usage: .ci/layout.py [FOLDER], where the folder holds lib.rs. Modules that are compiled only for
tests may import anything.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path

from rust_modules import CRATE_NAME, Mention, Module, RustPath, Visibility, read_crate

# What the verifier alone is made of.
WITHOUT_FEATURES = {"advice", "options", "trusted"}

# The folders whose imports are restricted, each with the other folders that it may import.
MAY_IMPORT: dict[str, list[str]] = {"trusted": ["options"], "options": []}

# The one import that may close a circle. An `Error` holds a `Rule`, and the macro `named!` gives
# `Rule` a `FromStr` that fails with an `Error`. Both are public.
MAY_CLOSE_A_CIRCLE = {("trusted::named", "trusted::error")}


def cited(module: Module, mention: Mention) -> str:
    return f"{module.file}:{mention.line}: {'::'.join(mention.path)}"


def mentions_within(folder: Module) -> Iterator[tuple[Module, Mention]]:
    for module in folder.walk():
        for mention in module.mentions:
            yield module, mention


def loose_files(root: Module) -> Iterator[str]:
    for file in root.file.parent.glob("*.rs"):
        if file != root.file:
            yield f"{file} is loose: every module has a folder"


def misplaced_features(root: Module) -> Iterator[str]:
    for module in root.children["trusted"].walk():
        if module.tests_a_feature:
            yield f"{module.file} depends on a feature"
    for name, module in root.children.items():
        # A module that is written out in lib.rs only groups re-exports.
        if not module.is_conditional and module.file != root.file and name not in WITHOUT_FEATURES:
            yield f"{name} needs a feature: without features, the crate is the verifier alone"


def forbidden_imports(root: Module) -> Iterator[str]:
    for folder, others in MAY_IMPORT.items():
        allowed = [(name,) for name in (folder, *others)]
        for module, mention in mentions_within(root.children[folder]):
            if any(used.path[:1] not in allowed for used in module.route(mention.path)):
                limit = f"only {', '.join(others)}" if others else "nothing"
                yield f"{cited(module, mention)} is forbidden: {folder} may import {limit}"


def is_public(module: Module, path: RustPath) -> bool:
    """Whether another crate could follow this path from the module."""
    if not path:
        return True
    if child := module.child_at(path):
        return child.visibility == Visibility.PUBLIC and is_public(child, path[1:])
    # A name that is not known comes from a macro, and is left to the compiler.
    return module.names.get(path[0], Visibility.PUBLIC) == Visibility.PUBLIC


def private_imports_of_the_program(root: Module) -> Iterator[str]:
    for module, mention in mentions_within(root.children["program"]):
        path = module.absolute(mention.path)
        if path is None or path[:2] == ("crate", "program"):
            continue
        if path[0] != CRATE_NAME or not is_public(root, path[1:]):
            yield f"{cited(module, mention)} reaches past the library's public API"


def imports_among_children(parent: Module) -> dict[str, dict[str, str]]:
    """For each child of a module, the other children that it imports, each with an example."""
    depth = len(parent.path)
    imports: dict[str, dict[str, str]] = defaultdict(dict)
    for name, child in parent.children.items():
        for module, mention in mentions_within(child):
            for used in module.route(mention.path):
                if (str(module), str(used)) in MAY_CLOSE_A_CIRCLE:
                    continue
                is_below = len(used.path) > depth and used.path[:depth] == parent.path
                # The groups of re-exports in lib.rs count as the root, which everything may name.
                if is_below and used.path[depth] != name and used.file != parent.root().file:
                    imports[name].setdefault(used.path[depth], cited(module, mention))
    return imports


def circles(root: Module) -> Iterator[str]:
    for parent in root.walk():
        imports = imports_among_children(parent)
        try:
            TopologicalSorter(imports).prepare()
        except CycleError as error:
            circle = error.args[1][::-1]
            examples = [imports[user][used] for user, used in pairwise(circle)]
            heading = f"imports run in a circle in {parent}: {' -> '.join(circle)}"
            yield "\n    ".join([heading, *examples])


def faults(source: Path) -> Iterator[str]:
    root = read_crate(source)
    yield from loose_files(root)
    yield from misplaced_features(root)
    yield from forbidden_imports(root)
    yield from private_imports_of_the_program(root)
    yield from circles(root)


if __name__ == "__main__":
    source = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parent.parent / "src"
    sys.exit("\n".join(faults(source)) or None)
