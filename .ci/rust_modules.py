"""Reads the modules of a Rust crate, and finds where the paths in them lead.

This is as much of Rust's name resolution as `layout.py` needs. It follows `mod` declarations from
lib.rs, whatever their features, and leaves out what is compiled only for tests. A `use` in a
function counts for its whole module, and macros are read as they are written.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

RustPath = tuple[str, ...]

# The name by which the program, like any user, refers to the library.
CRATE_NAME = "reachcert"

ITEM_KEYWORDS = {"const", "enum", "fn", "static", "struct", "trait", "type"}
# Half of all tokens are punctuation that starts nothing of interest.
INERT = set("()[]<>,.;:=&|")
TEST_ONLY = re.compile(r"\[cfg\((all\(([^()]*,)?)?(doc)?test[,)]")
TOKEN = re.compile(
    r"""
      //[^\n]* | /\*.*?\*/                      # comments
    | [bc]?r(?P<fence>\#*)".*?"(?P=fence)       # raw strings
    | "(?:\\.|[^"\\])*"                         # strings
    | '(?:\\.[^']*|[^'\\])'                     # characters, but not lifetimes
    | \w+ | :: | \S
    """,
    re.VERBOSE | re.DOTALL,
)


class Visibility(IntEnum):
    PRIVATE = 0
    RESTRICTED = 1  # as by `pub(crate)`
    PUBLIC = 2


class Mention(NamedTuple):
    """A path as it is written in a module, with a use-tree's braces expanded."""

    path: RustPath
    line: int


@dataclass(eq=False)
class Module:
    path: RustPath
    file: Path
    parent: Module | None = None
    visibility: Visibility = Visibility.PUBLIC
    is_conditional: bool = False
    tests_a_feature: bool = False
    children: dict[str, Module] = field(default_factory=dict)
    # The path that each imported name stands for.
    imports: dict[str, RustPath] = field(default_factory=dict)
    # The items and the imported names.
    names: dict[str, Visibility] = field(default_factory=dict)
    # Each `use path::*`.
    globs: list[tuple[Mention, Visibility]] = field(default_factory=list)
    mentions: list[Mention] = field(default_factory=list)
    # The first line of each word that stands alone, and so may be a name from a glob.
    words: dict[str, int] = field(default_factory=dict)

    def __str__(self) -> str:
        return "::".join(self.path) or "crate"

    def root(self) -> Module:
        return self.parent.root() if self.parent else self

    def walk(self) -> Iterator[Module]:
        """This module and all modules within it."""
        yield self
        for child in self.children.values():
            yield from child.walk()

    def declare(self, name: str, visibility: Visibility) -> None:
        self.names[name] = max(visibility, self.names.get(name, Visibility.PRIVATE))

    def names_seen_from(self, other: Module) -> list[str]:
        """The names that `other` gets from this module by a glob."""
        is_inside = other.path[: len(self.path)] == self.path
        names = {name: child.visibility for name, child in self.children.items()} | self.names
        return [name for name in names if is_inside or names[name] > Visibility.PRIVATE]

    def child_at(self, path: RustPath) -> Module | None:
        """The child that a path starts with. A function may share its module's name."""
        return None if len(path) == 1 and path[0] in self.names else self.children.get(path[0])

    def absolute(self, path: RustPath) -> RustPath | None:
        """The path from `crate` or the crate's name. None for another crate or a local item."""
        first, rest = path[0], path[1:]
        if first in ("crate", CRATE_NAME):
            return path
        if first == "super" and self.parent:
            return self.parent.absolute(("self", *rest))
        if first == "self":
            return self.absolute(rest) if rest[:1] == ("super",) else ("crate", *self.path, *rest)
        if first in self.children:
            return ("crate", *self.path, *path)
        if first in self.imports and self.imports[first][0] != first:
            return self.absolute(self.imports[first] + rest)
        return None

    def route(self, path: RustPath) -> list[Module]:
        """The modules that re-export what a path names, and then the one that defines it."""
        route: list[Module] = []
        followed: set[RustPath] = set()
        absolute = self.absolute(path)
        # Imports of each other do not compile, but must not make this loop for ever.
        while absolute is not None and absolute not in followed:
            followed.add(absolute)
            module, rest = self.root(), absolute[1:]
            while rest and (child := module.child_at(rest)):
                module, rest = child, rest[1:]
            route.append(module)
            if not rest or rest[0] not in module.imports:
                break
            absolute = module.absolute(module.imports[rest[0]] + rest[1:])
        return route


class Parser:
    """One pass over the tokens of a file."""

    def __init__(self, file: Path) -> None:
        self.tokens: list[str] = []
        self.lines: list[int] = []
        self.position = 0
        text = file.read_text(encoding="utf-8")
        line, counted = 1, 0
        for match in TOKEN.finditer(text):
            line += text.count("\n", counted, match.start())
            counted = match.start()
            if not match[0].startswith(("//", "/*")):
                self.tokens.append(match[0])
                self.lines.append(line)
        self.tokens += [""] * 3

    def peek(self, ahead: int = 0) -> str:
        """One of the next three tokens, or "" past the end."""
        return self.tokens[self.position + ahead]

    def take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1]

    def accept(self, token: str) -> bool:
        if self.peek() != token:
            return False
        self.position += 1
        return True

    def take_group(self, opening: str, closing: str) -> str:
        """The text from an opening bracket to its match, without white space."""
        tokens = [self.take()]
        depth = 1
        while depth:
            tokens.append(self.take())
            depth += (tokens[-1] == opening) - (tokens[-1] == closing)
        return "".join(tokens)

    def take_attributes(self) -> str:
        attributes = ""
        while self.peek() == "#" and "[" in (self.peek(1), self.peek(2)):
            self.take()
            self.accept("!")
            attributes += self.take_group("[", "]")
        return attributes

    def take_visibility(self) -> Visibility:
        if not self.accept("pub"):
            return Visibility.PRIVATE
        if self.peek() != "(":
            return Visibility.PUBLIC
        self.take_group("(", ")")
        return Visibility.RESTRICTED

    def take_use_tree(self, prefix: RustPath) -> Iterator[tuple[str, Mention]]:
        """Each name that a use-tree binds, or "*", with the path that it stands for."""
        self.accept("::")
        if self.accept("{"):
            while not self.accept("}"):
                yield from self.take_use_tree(prefix)
                self.accept(",")
            return
        line, segment = self.lines[self.position], self.take()
        if self.peek() == "::":
            yield from self.take_use_tree((*prefix, segment))
        elif segment == "*":
            yield "*", Mention(prefix, line)
        else:
            path = prefix if segment == "self" and prefix else (*prefix, segment)
            yield self.take() if self.accept("as") else path[-1], Mention(path, line)

    def read_use(self, module: Module, visibility: Visibility) -> None:
        self.accept("$")
        for name, mention in self.take_use_tree(()):
            module.mentions.append(mention)
            if name == "*":
                module.globs.append((mention, visibility))
            else:
                module.imports[name] = mention.path
                module.declare(name, visibility)

    def read_path(self, module: Module) -> None:
        line, path = self.lines[self.position], [self.take()]
        while self.peek() == "::" and self.peek(1).isidentifier():
            self.take()
            path.append(self.take())
        module.mentions.append(Mention(tuple(path), line))

    def read_child(
        self, parent: Module, folder: Path, attributes: str, visibility: Visibility
    ) -> None:
        name = self.take()
        if TEST_ONLY.search(attributes):
            if self.peek() == "{":
                self.take_group("{", "}")
            return
        child = Module((*parent.path, name), parent.file, parent, visibility, "[cfg(" in attributes)
        parent.children[name] = child
        if self.accept("{"):
            self.read_body(child, folder / name)
            return
        if given := re.search(r'\[path="(.*?)"\]', attributes):
            child.file = parent.file.parent / given[1]
        elif (folder / f"{name}.rs").exists():
            child.file = folder / f"{name}.rs"
        else:
            child.file = folder / name / "mod.rs"
        owns_folder = given or child.file.name == "mod.rs"
        Parser(child.file).read_body(child, child.file.parent if owns_folder else folder / name)

    def read_body(self, module: Module, folder: Path) -> None:
        """Reads to the end of a module, whose children's files are in `folder`."""
        depth = 0
        while self.peek() and depth >= 0:
            if self.peek() in INERT:
                self.position += 1
                continue
            attributes = self.take_attributes()
            visibility = self.take_visibility()
            is_gated = "feature=" in attributes and not TEST_ONLY.search(attributes)
            if is_gated or (self.peek(), self.peek(1)) == ("feature", "="):
                module.tests_a_feature = True
            while self.peek() in ("const", "unsafe") and self.peek(1) in ("unsafe", "fn"):
                self.take()
            if self.accept("mod"):
                self.read_child(module, folder, attributes, visibility)
            elif self.peek(1) != "<" and self.accept("use"):
                self.read_use(module, visibility)
            elif self.peek().isidentifier() and self.peek(1) == "::":
                self.read_path(module)
            elif self.peek():
                token = self.take()
                if self.tokens[self.position - 2] != "." and self.peek() != ":":
                    module.words.setdefault(token, self.lines[self.position - 1])
                depth += (token == "{") - (token == "}")
                # A public enum within braces is the argument of a macro, such as `named!`.
                is_in_macro = token == "enum" and visibility == Visibility.PUBLIC
                if token in ITEM_KEYWORDS and (depth == 0 or is_in_macro):
                    module.declare(self.peek(), visibility)


def expand_globs(module: Module) -> None:
    """Makes each `use path::*` an import of the names that it brings in.

    Such a name is mentioned only where the module uses it.
    """
    for (path, _), visibility in module.globs:
        route = module.route(path)
        # A path with a capital names an enum, whose variants lead nowhere else.
        if not route or path[-1][0].isupper():
            continue
        for name in route[-1].names_seen_from(module):
            if name not in module.names and name not in module.children:
                module.imports[name] = (*path, name)
                module.declare(name, visibility)
                if name in module.words and route[-1].child_at((name,)) is None:
                    module.mentions.append(Mention((name,), module.words[name]))


def read_crate(source: Path) -> Module:
    """The root module of the library whose lib.rs is in this folder."""
    root = Module((), source / "lib.rs")
    Parser(root.file).read_body(root, source)
    for module in root.walk():
        expand_globs(module)
    return root
