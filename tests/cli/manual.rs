//! The commands, links and pictures of the README and the manual.
//!
//! In a `console` block, each line after `$` is run, and the lines below it are its whole output.
//! A command must exit 0, unless the session goes on to show its code with `echo $?`.
//! `.ci/install` runs the README's commands for installing and linking, and its Rust is a doctest.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::Sandbox;

/// The README and the pages of the manual.
fn pages() -> impl Iterator<Item = PathBuf> {
    let manual = std::fs::read_dir("docs").unwrap().map(|page| page.unwrap().path());
    let manual = manual.filter(|page| page.extension().is_some_and(|ending| ending == "md"));
    manual.chain(["README.md".into()])
}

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
    let mut commands = 0;
    for page in pages() {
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

/// A page without its blocks of code.
fn prose_of(page: &Path) -> String {
    std::fs::read_to_string(page).unwrap().split("\n```").step_by(2).collect()
}

/// The anchors that GitHub gives to the headings of a page.
fn anchors_of(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let text = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        text.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
    };
    prose_of(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut links = 0;
    let mut broken = Vec::new();
    for page in pages().chain(["proof/README.md".into()]) {
        let prose = prose_of(&page);
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for target in targets.filter(|target| !target.contains("://")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            if !file.exists() || !(anchor.is_empty() || anchors_of(&file).contains(&anchor.into()))
            {
                broken.push(format!("{}: {target}", page.display()));
            }
            links += 1;
        }
    }
    assert!(links >= 50 && broken.is_empty(), "{broken:#?}");
}

/// The part of `text` between the first `start` and the next `end`.
fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

/// The layout depends on the version of Graphviz, so only the arrows and their labels are compared.
#[test]
fn the_pictures_have_the_arrows_that_the_program_draws() {
    for sample in ["cerny.txt", "six.csv", "seven.csv"] {
        let dot = Sandbox::new().run(&format!("reachcert explain {sample} --as dot"), 0).out;
        let drawn = dot.lines().filter(|line| line.contains(" -> ")).map(|line| {
            (between(line, "  ", " [").replace(' ', ""), between(line, "label=\"", "\""))
        });
        let picture = Path::new("docs/pictures").join(sample).with_extension("svg");
        let svg = std::fs::read_to_string(picture).unwrap().replace("&#45;&gt;", "->");
        let shown = svg.split("class=\"edge\"").skip(1).map(|edge| {
            let label = between(edge, "<text", "</text>").split_once('>').unwrap().1;
            (between(edge, "<title>", "</title>").to_owned(), label)
        });
        let (drawn, shown) = (BTreeSet::from_iter(drawn), BTreeSet::from_iter(shown));
        assert!(!drawn.is_empty());
        assert_eq!(shown, drawn, "{sample}: run scripts/pictures");
    }
}
