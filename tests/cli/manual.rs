//! The commands and the code that the README and the manual show.
//!
//! In a `console` block, each line after `$` is run, and the lines below it are its whole output.
//! A command must exit 0, unless the session goes on to show its code with `echo $?`.
//! `.ci/install` runs the README's commands for installing and linking, and its Rust is a doctest.

use crate::Sandbox;

/// A command of a session, with what the page says that it does.
struct Shown<'a> {
    command: &'a str,
    output: &'a str,
    code: i32,
}

fn commands_of(page: &str) -> Vec<Shown<'_>> {
    let mut commands: Vec<Shown<'_>> = Vec::new();
    for block in page.split("```console").skip(1).filter_map(|rest| rest.split("```").next()) {
        for entry in block.split("\n$ ").skip(1) {
            let (command, output) = entry.split_once('\n').unwrap_or((entry, ""));
            let output = output.trim_end();
            if command == "echo $?" {
                commands.last_mut().unwrap().code = output.parse().unwrap();
            } else {
                commands.push(Shown { command, output, code: 0 });
            }
        }
    }
    commands
}

#[test]
fn every_console_block_is_true() {
    let manual = std::fs::read_dir("docs").unwrap().map(|page| page.unwrap().path());
    let manual = manual.filter(|page| page.extension().is_some_and(|ending| ending == "md"));
    let mut commands = 0;
    for page in manual.chain(["README.md".into()]) {
        let sandbox = Sandbox::new();
        sandbox.run("ln -s . samples", 0);
        let text = std::fs::read_to_string(&page).unwrap();
        for Shown { command, output, code } in commands_of(&text) {
            let ran = sandbox.run(&format!("({command}) 2>&1"), code);
            assert_eq!(ran.out.trim_end(), output, "{}: {command}", page.display());
            commands += 1;
        }
    }
    assert!(commands >= 8);
}
