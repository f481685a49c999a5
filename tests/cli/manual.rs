//! The commands and the code that the README and the manual show.
//!
//! In a `console` block, each line after `$` is run, and the lines below it are its whole output.
//! `.ci/install` runs the README's commands for installing and linking, and its Rust is a doctest.

use crate::Sandbox;

#[test]
fn every_console_block_is_true() {
    let pages = std::fs::read_dir("docs").unwrap().map(|page| page.unwrap().path());
    let mut commands = 0;
    for page in pages
        .chain(["README.md".into()])
        .filter(|page| page.extension().is_some_and(|it| it == "md"))
    {
        let (sandbox, text) = (Sandbox::new(), std::fs::read_to_string(&page).unwrap());
        sandbox.run("ln -s . samples", 0);
        for block in text.split("```console").skip(1).filter_map(|rest| rest.split("```").next()) {
            for session in block.split("\n$ ").skip(1) {
                let (command, expected) = session.split_once('\n').unwrap_or((session, ""));
                let ran = sandbox.run(&format!("({command}) 2>&1; true"), 0);
                assert_eq!(
                    ran.out.trim_end(),
                    expected.trim_end(),
                    "{}: {command}",
                    page.display()
                );
                commands += 1;
            }
        }
    }
    assert!(commands >= 8);
}
