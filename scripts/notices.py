#!/usr/bin/env python3
"""Writes the licence notices of all the code that is inside our binaries and is not ours.

    scripts/notices.py           writes THIRD-PARTY-NOTICES.txt
    scripts/notices.py --check   fails unless that file names the crates that are linked

Writing runs on Debian with mingw-w64-common, and needs cargo-about:

    cargo install --locked --features cli cargo-about

The file is committed, so that a build needs neither. Checking needs only Rust and `ar`.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
NOTICES = PROJECT / "THIRD-PARTY-NOTICES.txt"
MANIFESTS = [PROJECT / "Cargo.toml", PROJECT / "python/Cargo.toml"]
TARGETS = [
    f"--target={processor}-{system}"
    for processor in ["x86_64", "aarch64"]
    for system in ["unknown-linux-gnu", "unknown-linux-musl", "apple-darwin", "pc-windows-msvc"]
] + ["--target=x86_64-pc-windows-gnu"]

PREAMBLE = """\
Third-party notices

The reachcert program, C library and Python extension contain code by others, whose licences ask
that these notices go with every copy. No single binary holds all of it. This file grants no
licence to reachcert itself.

scripts/notices.py writes this file with cargo-about.
"""

# The standard library's own crates have no licence files, so this says what Rust's
# COPYRIGHT-library.html says of them. The texts of the licences follow it.
RUST_COPYRIGHT = """\
Copyright (c) The Rust Project Developers (see https://thanks.rust-lang.org)
Copyright (c) 2014 Alex Crichton (backtrace)
Copyright (c) 2019 The Crossbeam Project Developers (channels)
Copyright (c) 1991-2024 Unicode, Inc. (the tables of Unicode, under the Unicode License)

compiler_builtins derives from LLVM's compiler-rt, under the licence that is given for libunwind
below, and from the mathematical functions of musl, whose notice is below too.
"""


def output_of(*command: str | Path) -> str:
    return subprocess.run(
        command, check=True, stdout=subprocess.PIPE, text=True, cwd=PROJECT
    ).stdout


def linked_crates(manifest: Path) -> set[str]:
    """Each as its name and version. The code of macros and build scripts is in no binary."""
    tree = output_of(
        *["cargo", "tree", "--locked", "--all-features", "--prefix=none", *TARGETS],
        *["--edges=normal,no-proc-macro", f"--manifest-path={manifest}"],
    )
    crates = re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE)
    return {f"{name} {version}" for name, version in crates if not name.startswith("reachcert")}


def standard_crates() -> set[str]:
    """The names of the crates that this compiler puts into every program."""
    with tempfile.TemporaryDirectory() as folder:
        archive = Path(folder, "empty.a")
        output_of(
            "rustc", "--crate-type=staticlib", "--crate-name=empty", os.devnull, "-o", archive
        )
        return set(re.findall(r"^(\w+)-\w+\.\1\.", output_of("ar", "t", archive), re.MULTILINE))


def licences(manifest: Path, *options: str) -> list[tuple[str, dict[str, str], bool]]:
    """For each licence of each crate: its text, the crate, and whether the crate has that text."""
    report = output_of(
        *["cargo-about", "generate", "--locked", "--format=json", *TARGETS, *options],
        *["--config=packaging/about.toml", f"--manifest-path={manifest}"],
    )
    return [
        (licence["text"], user["crate"], licence["source_path"] is not None)
        for licence in json.loads(report)["licenses"]
        for user in licence["used_by"]
    ]


def section(subjects: list[str], text: str) -> str:
    heading = "".join(f"* {subject}\n" for subject in subjects)
    lines = "\n".join(line.rstrip() for line in text.strip("\r\n").splitlines())
    return f"\n{'=' * 100}\n{heading}{'=' * 100}\n\n{lines}\n"


def with_owners(text: str, owners: str) -> str:
    """Fills in the blank of the model text that cargo-about gives for a crate without its own."""
    return text.replace("<year> <copyright holders>", owners)


def sections_of_crates() -> list[str]:
    users = defaultdict(set)
    for manifest in MANIFESTS:
        linked = linked_crates(manifest)
        for text, crate, _ in licences(manifest, "--all-features"):
            name = f"{crate['name']} {crate['version']}"
            if name in linked:
                owners = ", ".join(crate["authors"]) or f"the authors of {crate['name']}"
                users[with_owners(text, owners)].add(name)
    return sorted(section(sorted(names), text) for text, names in users.items())


def sections_of_standard_library() -> list[str]:
    """Crates are named without versions here, since those depend on the compiler."""
    with_source = [".ci/with-rust", "newest", "rustc", "--print=sysroot"]
    library = Path(output_of(*with_source).strip(), "lib/rustlib/src/rust/library").resolve()
    # Its manifests use features of cargo that are not stable.
    os.environ["RUSTC_BOOTSTRAP"] = "1"
    users = defaultdict(set)
    for text, crate, has_text in licences(library / "std/Cargo.toml", "--features=backtrace"):
        if not has_text:
            text = with_owners(text, "The Rust Project Developers")
        users[text].add(f"Rust's standard library: {crate['name'].replace('-', '_')}")
    texts = Path(output_of("rustc", "--print=sysroot").strip(), "share/doc/rust/licenses")
    return [
        section(["Rust's standard library: compiler_builtins"], RUST_COPYRIGHT),
        section(["Rust's tables of Unicode"], (texts / "Unicode-3.0.txt").read_text()),
        *sorted(section(sorted(names), text) for text, names in users.items()),
    ]


def sections_of_c_runtimes() -> list[str]:
    """What the linkers of scripts/release add."""
    script = "source scripts/cross.sh && use_cross_tools && echo $tools/lib/*/site-packages/ziglang"
    zig = Path(output_of("bash", "-c", script).strip())
    files = {
        "musl, in the static program for Linux": zig / "lib/libc/musl/COPYRIGHT",
        "LLVM's libunwind, in the binaries for Linux": zig / "lib/libunwind/LICENSE.TXT",
        "Zig's runtime, in the binaries for Linux and macOS": zig / "LICENSE",
        "MinGW-w64's runtime, in the binaries for Windows. This text covers all of MinGW-w64": Path(
            "/usr/share/doc/mingw-w64-common/copyright"
        ),
    }
    return [section([subject], file.read_text()) for subject, file in files.items()]


def write() -> None:
    sections = sections_of_crates() + sections_of_standard_library() + sections_of_c_runtimes()
    NOTICES.write_text(PREAMBLE + "".join(sections), encoding="utf-8")


def check() -> None:
    notices = NOTICES.read_text(encoding="utf-8")
    named = set(re.findall(r"^\* ([\w-]+ \d+\.\d+\.\S+)$", notices, re.MULTILINE))
    named_standard = set(re.findall(r"^\* Rust's standard library: (\w+)$", notices, re.MULTILINE))
    linked = {crate for manifest in MANIFESTS for crate in linked_crates(manifest)}
    standard = standard_crates()
    if "std" not in standard:
        sys.exit(
            "cannot tell the crates of the standard library from the archive that rustc writes"
        )
    missing = (linked - named) | (standard - named_standard)
    faults = [f"lacks {crate}" for crate in sorted(missing)]
    faults += [f"names {crate}, which is not linked" for crate in sorted(named - linked)]
    if faults:
        sys.exit(f"{NOTICES.name} {'; '.join(faults)}. Run scripts/notices.py.")


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["--check"]):
        sys.exit(__doc__)
    if not sys.argv[1:]:
        write()
    check()
