//! Questions with a start, states to avoid and a goal, and the certificates of their answers.

use serde_json::json;

use crate::Sandbox;

/// `close` ends in a trap, and `ack` is not defined in `idle`.
const LINK: &str = "idle send wait\nidle close closed\nidle stop idle\n\
    wait ack done\nwait send wait\nwait close closed\nwait stop idle\n\
    done ack done\ndone send done\ndone close closed\ndone stop wait\n\
    closed ack closed\nclosed send closed\nclosed close closed\nclosed stop closed\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("link", LINK);
    sandbox
}

#[test]
fn a_word_says_where_it_ends_and_what_it_uses() {
    let sandbox = sandbox();
    sandbox.refuses("reachcert reset link", "`--careful`");
    sandbox
        .run("reachcert reset link --careful", 0)
        .says("it ends in closed, which cannot be left; `--avoid`")
        .says("\nclose\n");
    let avoiding = "reachcert reset link --avoid closed --into done";
    sandbox.gives(
        &format!("{avoiding} --careful"),
        0,
        json!({"word": ["send", "ack"], "state": "done", "uses_added": false}),
    );
    let looping = "reachcert reach link --from idle,wait --subset idle,done --complete loop";
    sandbox.gives(looping, 0, json!({"word": ["ack"], "state": null, "uses_added": true}));
    let remark = "it uses transitions that `--complete` added";
    sandbox.run(&format!("{looping} -o loop.cert"), 0).says(remark);
    let verify = "reachcert verify link loop.cert --complete loop";
    sandbox.run(verify, 0).says(&format!("{remark}\nack\n"));
    sandbox.run("reachcert reach link --from idle --subset wait --complete loop -o loop.cert", 0);
    assert!(!sandbox.run(verify, 0).out.contains(remark));
    sandbox.gives(
        "reachcert reach link --careful --avoid closed --without done --within",
        0,
        json!({"word": ["stop"]}),
    );
    sandbox.gives(
        "reachcert reach link --careful --without closed --from idle,wait,done",
        0,
        json!({"word": []}),
    );
}

#[test]
fn none_gives_its_cause() {
    let sandbox = sandbox();
    for (arguments, reason, cause) in [
        (
            "reset --into idle",
            "no-path-from",
            "nothing leads from closed to idle by defined transitions",
        ),
        (
            "reach --from closed,done --subset closed,idle --avoid wait",
            "no-path-to",
            "from a start state to idle without passing",
        ),
        (
            "reach --from idle --subset idle,wait",
            "too-few-states",
            "fewer start states than {idle, wait}",
        ),
        (
            "reach --avoid closed --subset idle,done",
            "no-last-letter",
            "no last letter can lead to all of {done, idle}",
        ),
    ] {
        let command = format!("reachcert {arguments} link --careful");
        sandbox.gives(&command, 1, json!({"outcome": "none", "reason": reason}));
        sandbox.run(&command, 1).says(cause);
    }
    sandbox
        .run("printf 'p a q\\nq b p\\n' | reachcert reset - --format triples --careful", 1)
        .says("every letter is undefined in some start state");
}

#[test]
fn a_contradictory_question_is_a_usage_error() {
    let sandbox = sandbox();
    sandbox.refuses(
        "reachcert reset link --careful --from idle --avoid idle",
        "idle: a start state is also avoided",
    );
    sandbox.refuses(
        "reachcert reach link --careful --subset wait,done --avoid done",
        "done: a state of the target",
    );
    sandbox
        .refuses("reachcert reset link --careful --into done --avoid done", "all of it is avoided");
    sandbox.refuses("reachcert reset link --careful --from ''", "no state is left to start from");
    sandbox.refuses(
        "reachcert reset link --careful --into busy",
        "--into: there is no state \"busy\"",
    );
    sandbox.refuses("reachcert reset link --careful --complete loop", "cannot be used with");
}

#[test]
fn verify_says_what_was_proved_and_takes_demands() {
    let sandbox = sandbox();
    for name in ["a.cert", "a.json"] {
        sandbox.run(
            &format!(
                "reachcert reset link --careful --avoid closed --into done --shortest -o {name}"
            ),
            0,
        );
        let verify = format!("reachcert verify link {name} --careful");
        let question =
            json!({"goal": "one", "from": null, "target": ["done"], "avoid": ["closed", "sink"]});
        sandbox.gives(&verify, 0, json!({"valid": true, "question": question, "outcome": "found", "length": 2, "shortest": true}));
        sandbox
            .run(&verify, 0)
            .says("a shortest word of 2 letters")
            .says("it avoids {closed, sink} and takes all other states to one state of {done}");
        for (demand, code) in [
            ("--expect found", 0),
            ("--expect shortest --goal one --target done --avoid closed --from wait,idle,done", 0),
            ("--expect none", 1),
            ("--expect completely-reachable", 1),
            ("--expect not-completely-reachable", 1),
            ("--goal one --target done", 1),
            ("--goal within --target done --avoid closed", 1),
            ("--avoid closed", 2),
        ] {
            sandbox.run(&format!("{verify} {demand}"), code);
        }
        sandbox.refuses(
            &format!("reachcert reset link --careful --certificate {name}"),
            "of an answer, not of a verdict",
        );
        sandbox.gives(
            &format!("reachcert verify link {name} --complete loop"),
            1,
            json!({"valid": false, "rule": "automaton"}),
        );
    }
    sandbox.run("reachcert reset link --complete sink -o careless.cert", 1);
    sandbox
        .run("reachcert verify link careless.cert --careful", 1)
        .says("another question was expected");
}

#[test]
fn a_verdict_meets_no_demand_for_an_answer() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert certify seven.csv -o v.cert", 0);
    sandbox.run("reachcert verify seven.csv v.cert --expect none", 1);
    sandbox.run("reachcert verify seven.csv v.cert --goal one", 1);
    let digest = &sandbox.run("reachcert info seven.csv --json", 0).json()[0]["sha256"];
    sandbox.gives(
        "reachcert verify seven.csv v.cert",
        0,
        json!({"sha256": digest, "complements": [["q0", "q5"], ["q1", "q6"]]}),
    );
}

#[test]
fn witnesses_and_extending_words_have_certificates() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert witness seven.csv --subset q2,q3,q4 -o w.cert", 0);
    sandbox.run(
        "reachcert verify seven.csv w.cert --goal extend --target q2,q3,q4 --expect witness",
        0,
    );
    sandbox.run("reachcert extend six.csv --subset q0 --engine paper -o - | reachcert verify six.csv - --expect found", 0);
    sandbox.run("reachcert witness seven.csv --subset q0,q1 -o no.cert", 1);
    assert!(!sandbox.path("no.cert").exists());
}

#[test]
fn nothing_is_written_without_a_proof() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert reset cerny.txt --budget 8 -o c.cert", 3).says("unknown");
    let ran = sandbox.run("reachcert generate random 100 --seed 11 | reachcert reset - --shortest --budget 40000 -o c.cert", 3);
    assert!(
        ran.says("shortest reset word of 22 letters")
            .err
            .contains("its proof outgrew `--budget 40000`")
    );
    assert!(!sandbox.path("c.cert").exists());
    sandbox.refuses("reachcert reset cerny.txt -o cerny.txt", "would overwrite an input");
}

#[test]
fn export_hands_over_a_table_with_its_names() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "m.json",
        r#"{"transitions": [["a\n7 7", "go", "b"], ["b", "go", "b"], ["b", "back", "a\n7 7"]]}"#,
    );
    sandbox.run(
        "reachcert reset m.json --careful -o c.json && reachcert reset m.json --careful -o c.cert",
        0,
    );
    sandbox.run("reachcert export m.json c.json --complete sink -o audit", 0);
    assert_eq!(sandbox.read("audit.cert"), sandbox.read("c.cert"));
    sandbox.run("reachcert verify audit.txt audit.cert --goal one --avoid 2 --expect found", 0);
    let digest =
        &sandbox.run("reachcert info m.json --complete sink --json", 0).json()[0]["sha256"];
    sandbox
        .run("cat audit.txt", 0)
        .says(&format!("# digest {digest}\n"))
        .says("# state 0 is \"a\\n7 7\"\n")
        .says("# letter 1 is \"go\"\n")
        .says("# added: state 2\n# added: state 0 on letter 0 goes to 2\n2 3\n");
    sandbox.refuses("reachcert export m.json c.json --complete loop -o other", "rule `automaton`");
    sandbox
        .refuses("reachcert export m.json c.cert --complete sink -o c", "would overwrite an input");
    assert!(!sandbox.path("other.txt").exists() && !sandbox.path("c.txt").exists());
}

#[test]
fn careful_means_the_same_for_a_saved_machine() {
    let sandbox = Sandbox::new();
    // Only a word that leads into the sink resets this machine.
    sandbox.write("m.json", r#"{"transitions": [["p", "a", "t"], ["t", "b", "p"]]}"#);
    sandbox.run("reachcert reset m.json --complete sink -o careless.cert", 0);
    sandbox.run("reachcert reset m.json --careful -o none.cert", 1);
    sandbox.run("reachcert export m.json none.cert --complete sink -o audit", 0);
    for format in ["json", "dot", "plain", "gap"] {
        sandbox.run(
            &format!("reachcert convert m.json --complete sink --to {format} -o saved.{format}"),
            0,
        );
    }
    for saved in ["audit.txt", "saved.json", "saved.dot", "saved.plain", "saved.gap"] {
        let verify = format!("reachcert verify {saved} --goal one --careful");
        sandbox.run(&format!("{verify} careless.cert --expect found"), 1);
        assert_eq!(sandbox.run(&format!("{verify} none.cert --expect none"), 0).err, "");
    }
    let ran = sandbox.run("reachcert convert m.json --complete sink --to csv -o saved.csv", 0);
    assert!(ran.err.contains("warning: csv cannot mark the added sink"), "{ran:?}");
    let ran = sandbox.run("reachcert verify saved.csv careless.cert --goal one --careful", 0);
    assert!(
        ran.err.contains("warning: saved.csv: the table has no undefined transition"),
        "{ran:?}"
    );
}

#[test]
fn an_option_of_another_command_is_answered_with_the_right_one() {
    let sandbox = sandbox();
    for (wrong, tip, right) in [
        (
            "reach cerny.txt --into 0,1",
            "`--subset LIST` ends",
            "reach cerny.txt --subset 0,1 --within",
        ),
        ("reset cerny.txt --subset=0", "`--into LIST`", "reset cerny.txt --into 0 -o c"),
        (
            "verify cerny.txt c --into 0",
            "`--goal one --target LIST`",
            "verify cerny.txt c --goal one --target 0",
        ),
        (
            "apply cerny.txt --word a --from 0",
            "`--subset LIST`",
            "apply cerny.txt --word a --subset 0",
        ),
        ("explain link --careful", "`--complete sink`", "explain link --complete sink"),
    ] {
        sandbox.refuses(&format!("reachcert {wrong}"), &format!("tip: {tip}"));
        sandbox.run(&format!("reachcert {right}"), 0);
    }
}

/// `close` leads into two states that lead only to each other, and `go` merges the other three.
const SESSION: &str = "a go b\nb go c\nc go c\nx go y\ny go x\n\
    a close x\nb close x\nc close x\nx close x\ny close x\n";

#[test]
fn a_closed_part_of_any_size_is_reported() {
    let sandbox = Sandbox::new();
    sandbox.write("session", SESSION);
    sandbox.gives("reachcert reset session", 0, json!({"state": "x", "closed": ["x", "y"]}));
    sandbox
        .run("reachcert reset session", 0)
        .says("reset word of 1 letter (")
        .says("it ends in x, within {x, y}, which cannot be left; `--avoid` keeps out of it\n");
    sandbox
        .run("reachcert reset session --avoid x,y", 0)
        .says("ends in c, from which nothing leads to {a, b}\n");
    sandbox.gives("reachcert reset cerny.txt", 0, json!({"closed": null}));
    sandbox.gives("reachcert reset session --into a", 1, json!({"closed": null}));
    // The sink is no state of the partial machine, which is strongly connected.
    sandbox.write("partial", "p a q\nq a q\nq b p\n");
    sandbox.gives("reachcert reset partial --careful", 0, json!({"state": "q", "closed": null}));
}

#[test]
fn advice_is_given_exactly_where_it_works() {
    let sandbox = Sandbox::new();
    sandbox.write("rotating", SESSION.replace("c go c", "c go a"));
    sandbox.write("session", SESSION);
    sandbox.write("mergeable", "p a q\nq a q\nq b p\n");
    sandbox.write("swapping", "p a q\nq a p\nq b p\n");
    for (asked, flag, advised, code) in [
        ("session", "`--avoid`", "session --avoid x,y", 0),
        ("rotating", "`--avoid`", "rotating --avoid x,y", 1),
        ("session --from a,x", "`--avoid`", "session --from a,x --avoid x,y", 2),
        ("mergeable --complete sink", "`--careful`", "mergeable --careful", 0),
        ("swapping --complete sink", "`--careful`", "swapping --careful", 1),
        ("mergeable --complete loop --into p", "`--careful`", "mergeable --careful --into p", 0),
        ("swapping --complete loop", "`--careful`", "swapping --careful", 1),
    ] {
        let report = sandbox.run(&format!("reachcert reset {asked}"), 0).out;
        sandbox.run(&format!("reachcert reset {advised}"), code);
        assert_eq!(report.contains(flag), code == 0, "{report}");
        assert!(!report.contains("`--into`"), "{report}");
    }
}
