#!/usr/bin/env python3
"""Plants each fault in a copy of src/, and sees that layout.py reports it."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent


def check_with(additions: dict[str, str]) -> subprocess.CompletedProcess[str]:
    """Runs the check on a copy of src/ in which these files end with these lines."""
    with tempfile.TemporaryDirectory() as scratch:
        source = shutil.copytree(HERE.parent / "src", Path(scratch, "src"))
        for name, code in additions.items():
            (source / name).parent.mkdir(exist_ok=True)
            with (source / name).open("a", encoding="utf-8") as file:
                print(code, file=file)
        command = [sys.executable, str(HERE / "layout.py"), str(source)]
        return subprocess.run(command, capture_output=True, text=True, check=False)


class Layout(unittest.TestCase):
    def assert_reported(self, fault: str, additions: dict[str, str]) -> None:
        with self.subTest(additions):
            result = check_with(additions)
            self.assertEqual(result.returncode, 1)
            self.assertIn(fault, result.stderr)

    def assert_accepted(self, additions: dict[str, str]) -> None:
        result = check_with(additions)
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_the_source_passes(self) -> None:
        self.assert_accepted({})

    def test_a_circle_is_found_however_it_is_spelled(self) -> None:
        for code in [
            "use crate::words::Words;",
            "use crate::{words::Words};",
            "use crate::{trusted::{Error, Rule}, {words::{self as engines}}};",
            "use super::super::words::Words;",
            "use self::super::super::words::Words;",
            "use crate::Words;",
            "use crate::*; fn f(_: Words) {}",
            "use crate as root; fn f(_: root::words::Words) {}",
            'fn f() { let _ = (\'"\', "//", crate::Words::new); }',
            "mod inner { use super::super::super::words::Words; }",
            "#[cfg(not(test))] mod inner { use crate::words::Words; }",
            "#[cfg(test)] mod more_tests { fn f() {} } use crate::words::Words;",
        ]:
            self.assert_reported("circle in crate:", {"graph/walk.rs": code})

    def test_a_circle_is_found_through_a_group_of_re_exports(self) -> None:
        additions = {
            "lib.rs": "pub mod group { pub use crate::words::Words; }",
            "graph/walk.rs": "use crate::group::Words;",
        }
        self.assert_reported("circle in crate:", additions)

    def test_a_circle_is_found_within_a_folder(self) -> None:
        for code in ["use super::{walk::Walk};", "use super::Walk;", "use crate::graph::Walk;"]:
            self.assert_reported("circle in graph:", {"graph/preimages.rs": code})

    def test_the_program_names_only_what_is_public(self) -> None:
        for code in [
            "use reachcert::trusted::Meter;",
            "use reachcert::{Automaton, trusted::{Meter}};",
            "use reachcert::families::named::Family;",
            "use reachcert::families::{self as series}; fn f(_: series::named::Family) {}",
            "use reachcert::families::internal;",
            "fn f() { reachcert::trusted::Meter::silent(); }",
            "use crate::{Automaton};",
            "use super::trusted::Meter;",
        ]:
            additions = {"program/mod.rs": code, "families/mod.rs": "pub(crate) fn internal() {}"}
            self.assert_reported("reaches past the library's public API", additions)

    def test_the_trusted_folder_imports_only_the_options(self) -> None:
        for code in ["use crate::{advice::Setting};", "fn f(_: crate::Solver) {}"]:
            self.assert_reported("trusted may import only options", {"trusted/mod.rs": code})

    def test_the_options_import_nothing(self) -> None:
        self.assert_reported("options may import nothing", {"options/mod.rs": "use crate::Error;"})

    def test_the_trusted_folder_has_no_features(self) -> None:
        for code in ['#[cfg(feature = "ffi")] fn f() {}', 'const C: bool = cfg!(feature = "ffi");']:
            self.assert_reported("depends on a feature", {"trusted/mod.rs": code})

    def test_a_new_folder_needs_a_feature(self) -> None:
        self.assert_reported("extra needs a feature", {"lib.rs": "mod extra;", "extra/mod.rs": ""})

    def test_no_file_is_loose(self) -> None:
        self.assert_reported("extra.rs is loose", {"extra.rs": ""})

    def test_tests_comments_and_strings_may_name_anything(self) -> None:
        code = """
            // crate::words::Words
            /* crate::words::Words */
            const TEXTS: [&str; 2] = ["\\" crate::words::Words", r#"" crate::words::Words"#];
            #[cfg(test)] mod inline { use crate::words::Words; }
            #[cfg(all(test, feature = "solver"))] mod beside;
        """
        self.assert_accepted({"trusted/mod.rs": code, "trusted/beside.rs": "use crate::Words;"})


if __name__ == "__main__":
    unittest.main()
