//! `certify` and `verify`.

use serde_json::json;

use crate::Sandbox;

#[test]
fn both_verdicts_certify_and_verify_in_both_encodings() {
    let sandbox = Sandbox::new();
    for (file, verdict) in
        [("six.csv", "completely-reachable"), ("seven.csv", "not-completely-reachable")]
    {
        for (output, first_byte) in [
            ("c.cert", b'R'),
            ("c.json", b'{'),
            ("d.json --encoding binary", b'R'),
            ("d.cert --encoding json", b'{'),
        ] {
            let name = output.split(' ').next().unwrap();
            sandbox.gives(
                &format!("reachcert certify {file} -o {output}"),
                0,
                json!({"verdict": verdict}),
            );
            assert_eq!(sandbox.read(name)[0], first_byte);
            sandbox.gives(
                &format!("reachcert verify {file} {name} --expect {verdict}"),
                0,
                json!({"valid": true, "verdict": verdict, "expected": verdict}),
            );
        }
    }
    sandbox
        .run("reachcert verify seven.csv c.cert --expect completely-reachable", 1)
        .says("was expected");
}

#[test]
fn a_certificate_can_be_piped_and_is_the_same_on_every_run() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert generate mixed 5000 -o m.txt && reachcert certify m.txt -o m.cert", 0);
    let ran =
        sandbox.run("reachcert certify m.txt -o - | tee again.cert | reachcert verify m.txt -", 0);
    assert!(
        ran.err.contains("m.txt: completely reachable")
            && sandbox.read("m.cert") == sandbox.read("again.cert")
    );
    sandbox.refuses("reachcert verify - - < m.txt", "only one");
}

#[test]
fn verify_has_one_way_to_exit_0() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert certify seven.csv -o c.json", 0);
    sandbox.run(
        r#"sed 's/"letter": 2/"letter": 3/' c.json > forged.json; : > empty; mkdir folder"#,
        0,
    );
    let rejection = json!({"valid": false, "rule": "excluded", "step": 1, "message": "an excluded state is outside the vertex"});
    sandbox.gives("reachcert verify seven.csv forged.json", 1, rejection);
    sandbox.gives("reachcert verify six.csv c.json", 1, json!({"rule": "automaton", "step": null}));
    sandbox.run("reachcert verify six.csv c.json", 1).says("reading options");
    sandbox.refuses(
        "reachcert reset seven.csv --certificate forged.json",
        "forged.json: rejected by rule `excluded` at step 1",
    );
    sandbox.refuses("reachcert explain six.csv --certificate c.json", "reading options");
    for arguments in [
        "",
        "seven.csv",
        "seven.csv empty",
        "seven.csv folder",
        "seven.csv missing",
        "seven.csv /dev/zero",
        "seven.csv seven.csv",
        "c.json seven.csv",
        "empty c.json",
        "seven.csv c.json c.json",
        "seven.csv --version",
    ] {
        sandbox.refuses(&format!("reachcert verify {arguments}"), "");
    }
    sandbox.run("reachcert verify seven.csv --help", 2);
    sandbox.run("reachcert verify -h forged.json", 2);
}

#[test]
fn a_limit_on_work_neither_accepts_nor_rejects() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert generate cerny 100 -o m.txt", 0);
    for prove in ["certify", "reset"] {
        sandbox.run(&format!("reachcert {prove} m.txt -o c"), 0);
        for check in ["verify m.txt c", "verify m.txt c --json", "export m.txt c -o audit"] {
            let ran = sandbox.run(&format!("reachcert {check} --work-limit 50"), 3);
            let refusal = "c: checking it takes more work than `--work-limit` allows";
            assert!(ran.out.is_empty() && ran.err.contains(refusal), "{ran:?}");
            sandbox.run(&format!("reachcert {check} --work-limit 100000000"), 0);
        }
    }
}
