//! `--verbose`: which engines ran.

use crate::Sandbox;

/// The lines about one automaton, without the times, which differ from run to run.
fn runs<'a>(errors: &'a str, title: &str) -> Vec<&'a str> {
    let prefix = format!("reachcert: {title}: ");
    let lines = errors.lines().filter_map(|line| line.strip_prefix(&prefix));
    lines.map(|line| line.split_once(" units of work").unwrap().0).collect()
}

#[test]
fn the_engines_are_told_on_standard_error_alone() {
    let sandbox = Sandbox::new();
    for (command, code) in [
        ("extend cerny.txt --subset 0,2", 0),
        ("reach cerny.txt --subset 0,2", 0),
        ("reset cerny.txt", 0),
        ("reset cerny.txt --shortest --json", 0),
        ("reset cerny.txt --shortest --budget 3", 3),
    ] {
        let quiet = sandbox.run(&format!("reachcert {command}"), code);
        let verbose = sandbox.run(&format!("reachcert {command} --verbose"), code);
        assert_eq!((&verbose.out, &*quiet.err), (&quiet.out, ""));
        let told = runs(&verbose.err, "cerny.txt").len();
        assert!(told > 0 && told == verbose.err.lines().count(), "{command}\n{verbose:?}");
    }
}

#[test]
fn the_engines_of_a_certificate_follow_those_of_the_search() {
    let sandbox = Sandbox::new();
    let search = sandbox.run("reachcert reset cerny.txt --shortest --verbose", 0).err;
    let both = sandbox.run("reachcert reset cerny.txt --shortest --verbose -o c.cert", 0).err;
    let (search, both) = (runs(&search, "cerny.txt"), runs(&both, "cerny.txt"));
    assert!(both.len() > search.len() && both.starts_with(&search), "{search:?}\n{both:?}");
}

#[test]
fn each_line_of_a_batch_names_its_automaton() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert generate random 30 --count 7 -o many.txt", 0);
    let batch = sandbox.run("reachcert reset many.txt --jobs 3 --verbose", 0).err;
    let mut lines = 0;
    for index in 0..7 {
        let alone = sandbox.run(&format!("reachcert reset many.txt --index {index} --verbose"), 0);
        let title = format!("many.txt[{index}]");
        let expected = runs(&alone.err, &title);
        assert!(!expected.is_empty());
        assert_eq!(runs(&batch, &title), expected);
        lines += expected.len();
    }
    assert_eq!(batch.lines().count(), lines);
}
