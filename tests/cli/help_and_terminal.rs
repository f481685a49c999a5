//! Help, completions, man pages, colour and the progress bar.

use crate::Sandbox;

const COMMANDS: [&str; 17] = [
    "check",
    "certify",
    "verify",
    "export",
    "witness",
    "extend",
    "reach",
    "reset",
    "initialize",
    "thresholds",
    "apply",
    "info",
    "explain",
    "generate",
    "convert",
    "completions",
    "man",
];

/// The examples that exit 1 on the test's machine, which is not completely reachable.
const ANSWERED_NO: [&str; 2] = [
    "reachcert check machine.dot more.txt",
    "reachcert verify machine.dot machine.cert --expect completely-reachable",
];

#[test]
fn every_command_has_an_example_that_runs_a_man_page_and_a_completion() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert convert seven.csv --to dot | sed 's/\"q/\"s/g' > machine.dot; cp cerny.txt more.txt; reachcert man pages", 0);
    let (overview, completions) =
        (sandbox.run("reachcert --help", 0), sandbox.run("reachcert completions bash", 0));
    let listed = overview.out.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let listed = listed
        .lines()
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    assert_eq!(Vec::from_iter(listed.filter(|&name| name != "help")), COMMANDS);
    for command in COMMANDS {
        let help = sandbox.run(&format!("reachcert {command} --help"), 0).out;
        for example in help.split("Example:\n").nth(1).unwrap().lines() {
            sandbox.run(example, ANSWERED_NO.contains(&example.trim()).into());
        }
        completions.says(&format!("reachcert,{command})"));
        assert!(sandbox.path(format!("pages/reachcert-{command}.1")).exists());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn colour_is_for_terminals_at_scale() {
    let sandbox = Sandbox::new();
    let screen = |script: &str| sandbox.on_terminal(script, |_| {});
    assert!(screen("reachcert check six.csv").contains("\x1b[1;32mcompletely reachable"));
    for script in [
        "NO_COLOR=1 reachcert check six.csv && NO_COLOR=1 reachcert --help",
        "reachcert check six.csv | cat && reachcert check six.csv --json",
    ] {
        assert!(!screen(script).contains('\x1b'), "{script}");
    }
    assert!(screen("! reachcert certify six.csv -o -").contains("not for a terminal"));
}

/// Two runs are fed side by side until the one on the terminal has shown its progress.
#[cfg(target_os = "linux")]
#[test]
fn progress_is_for_terminals_at_scale() {
    let sandbox = Sandbox::new();
    let script = "
        reachcert generate cerny 9 --count 9000 > many.txt
        feed() { for _ in {1..20000}; do cat many.txt; test -e seen && break; done; true; }
        feed | reachcert check --count - 2> errors.txt &
        feed | reachcert check --count - && wait $!";
    let screen = sandbox.on_terminal(script, |screen| {
        if screen.contains("bytes read") {
            sandbox.write("seen", "");
        }
    });
    assert!(screen.contains("bytes read"), "{screen}");
    assert_eq!(sandbox.read("errors.txt"), b"");
}
