//! Whatever goes wrong, no file of the user's is damaged, and none is half written.

use std::os::unix::fs::{MetadataExt, PermissionsExt};

use crate::Sandbox;

fn sandbox_with_old_certificate() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("out.cert", "old");
    sandbox.run("reachcert generate cerny 100000 -o big.txt", 0);
    sandbox
}

#[track_caller]
fn assert_untouched(sandbox: &Sandbox) {
    assert_eq!(sandbox.read("out.cert"), b"old");
    assert!(!sandbox.run("ls -A", 0).out.contains(".tmp"));
}

#[test]
fn a_failed_certify_leaves_the_old_file() {
    let sandbox = sandbox_with_old_certificate();
    sandbox.refuses("echo 1 1 5 | reachcert certify - -o out.cert", "line 1");
    // A limit on file sizes makes a write fail halfway, as a full disk does.
    sandbox.refuses(
        "trap '' XFSZ; ulimit -f 100; reachcert certify big.txt -o out.cert",
        "writing out.cert: File too large",
    );
    sandbox.refuses(
        "printf '1 1 0 1 1 0 1 1 7' | reachcert convert - --to json -o out.cert",
        "target 7",
    );
    assert_untouched(&sandbox);
    sandbox
        .refuses("reachcert certify big.txt -o missing/out.cert", "missing/out.cert: No such file");
    sandbox.refuses("reachcert certify big.txt -o .", "folder");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_no_success() {
    let sandbox = Sandbox::new();
    sandbox.refuses("reachcert certify six.csv -o /dev/full", "No space left");
    sandbox.refuses("reachcert certify six.csv -o - > /dev/full", "standard output: No space left");
    sandbox.run("reachcert certify six.csv -o c", 0);
    sandbox.refuses("reachcert verify six.csv c > /dev/full", "No space left");
}

#[test]
fn a_kill_in_the_middle_of_writing_leaves_the_old_file() {
    let sandbox = sandbox_with_old_certificate();
    // Past this limit the kernel kills the process, with part of the certificate written.
    for name in ["out.cert", "new.cert"] {
        sandbox.run(
            &format!("ulimit -c 0 -f 100; reachcert certify big.txt -o {name}; test $? -gt 128"),
            0,
        );
    }
    assert!(sandbox.read("out.cert") == b"old" && !sandbox.path("new.cert").exists());
    #[cfg(target_os = "linux")]
    assert!(!sandbox.run("ls -A", 0).out.contains(".tmp"));
}

#[test]
fn an_unwritable_folder_or_file_is_refused() {
    let sandbox = sandbox_with_old_certificate();
    // Permissions do not bind root, so root runs it without that privilege.
    let is_root = sandbox.path("out.cert").metadata().unwrap().uid() == 0;
    let user = if is_root { "setpriv --bounding-set=-dac_override" } else { "" };
    sandbox.refuses(
        &format!("mkdir -m 555 locked; {user} reachcert certify six.csv -o locked/c"),
        "locked/c: Permission denied",
    );
    sandbox.refuses(
        &format!("chmod 444 out.cert; {user} reachcert certify six.csv -o out.cert"),
        "Permission denied",
    );
    assert_untouched(&sandbox);
}

#[test]
fn the_output_may_not_be_an_input() {
    let sandbox = Sandbox::new();
    let before = sandbox.read("six.csv");
    sandbox.run("ln -s six.csv soft; ln six.csv hard; reachcert certify six.csv -o c", 0);
    for command in [
        "certify six.csv -o ./six.csv",
        "certify six.csv -o soft",
        "certify soft -o hard",
        "certify - -o six.csv < six.csv",
        "convert six.csv --to json -o six.csv",
        "explain six.csv --certificate c -o c",
    ] {
        sandbox.refuses(&format!("reachcert {command}"), "overwrite an input");
    }
    assert_eq!(sandbox.read("six.csv"), before);
}

#[test]
fn links_pipes_and_permissions_are_kept() {
    let sandbox = Sandbox::new();
    sandbox.run("umask 027; ln -s real link; reachcert certify six.csv -o link && test -L link", 0);
    let mode = || sandbox.path("real").metadata().unwrap().permissions().mode() & 0o777;
    assert_eq!(mode(), 0o640);
    sandbox.run("chmod 600 real; reachcert certify six.csv -o real", 0);
    assert_eq!(mode(), 0o600);
    sandbox.run("mkfifo pipe; reachcert certify six.csv -o pipe & reachcert verify six.csv pipe && wait && test -p pipe", 0);
}

#[cfg(target_os = "linux")]
#[test]
fn the_file_behind_a_descriptor_is_added_to_and_never_replaced() {
    let sandbox = Sandbox::new();
    for output in [
        "/dev/stdout >>",
        "/dev/fd/1 >>",
        "/dev/stderr 2>>",
        "/dev/fd/7 7>>",
        "/proc/self/fd/7 7>>",
    ] {
        sandbox.run(&format!("echo precious > log; reachcert certify six.csv -o {output} log"), 0);
        assert!(sandbox.read("log").starts_with(b"precious\nREACHCRT"), "{output}");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_no_success() {
    let sandbox = sandbox_with_old_certificate();
    for command in [
        "generate cerny 100000",
        "convert big.txt --to dot",
        "certify big.txt -o -",
        "extend big.txt --all",
    ] {
        assert_eq!(sandbox.run(&format!("reachcert {command} | true"), 2).err, "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_input_too_big_for_memory_says_so_at_scale() {
    let sandbox = sandbox_with_old_certificate();
    sandbox.run("reachcert generate cerny 1000000 -o huge.txt && reachcert generate cerny 300000 --to dot -o huge.dot", 0);
    for file in ["huge.txt", "huge.dot"] {
        let ran = sandbox.run(&format!("ulimit -v 70000; reachcert certify {file} -o out.cert"), 3);
        assert!(ran.err.contains("out of memory"));
    }
    assert_untouched(&sandbox);
}

#[test]
fn a_failed_export_leaves_both_old_files() {
    let sandbox = sandbox_with_old_certificate();
    sandbox.write("out.txt", "old");
    // The table is far below the limit on file sizes, and the certificate far above.
    sandbox.run("reachcert generate random 60 --seed 11 -o r.txt", 0);
    sandbox.run("reachcert reset r.txt --shortest -o r.cert", 0);
    sandbox.refuses(
        "trap '' XFSZ; ulimit -f 4; reachcert export r.txt r.cert -o out",
        "writing out.cert: File too large",
    );
    assert_eq!(sandbox.read("out.txt"), b"old");
    assert_untouched(&sandbox);
}

#[test]
fn an_older_file_that_stays_is_named() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert generate random 100 --seed 11 -o r.txt", 0);
    let warning = "warning: out.cert was not written; the file there is an older one";
    for (command, code) in [
        ("reset cerny.txt --budget 8 -o out.cert", 3),
        ("reset r.txt --shortest --budget 40000 -o out.cert", 3),
        ("witness seven.csv --subset q0,q1 -o out.cert", 1),
        ("reach cerny.txt --subset 9 -o out.cert", 2),
        ("certify missing.txt -o out.cert", 2),
        ("export six.csv cerny.txt -o out", 2),
        ("convert missing.txt --to csv -o out.cert", 2),
    ] {
        let ran = sandbox.run(&format!("rm -f out.cert; reachcert {command}"), code);
        assert!(!ran.err.contains("older"), "{ran:?}");
        sandbox.write("out.cert", "old");
        let ran = sandbox.run(&format!("reachcert {command}"), code);
        assert!(ran.err.contains(warning), "{ran:?}");
        assert_untouched(&sandbox);
    }
    assert_eq!(sandbox.run("reachcert reset cerny.txt -o out.cert", 0).err, "");
}

#[test]
fn the_output_may_not_be_the_file_of_a_list() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert certify six.csv -o c", 0);
    for (list, command) in [
        ("q0", "reset six.csv --into @list.txt -o list.txt"),
        ("q0", "reset six.csv --from @list.txt --at-least 0 --keep ./list.txt"),
        ("q0", "reach six.csv --subset q1 --avoid @list.txt -o list.txt"),
        ("q0", "witness six.csv --without @list.txt -o list.txt"),
        ("a", "convert six.csv --letters @list.txt --to csv -o list.txt"),
        ("a", "export six.csv c --letters @list.txt -o list"),
    ] {
        sandbox.write("list.txt", list);
        sandbox.refuses(&format!("reachcert {command}"), "overwrite an input");
        assert_eq!(sandbox.read("list.txt"), list.as_bytes());
    }
}
