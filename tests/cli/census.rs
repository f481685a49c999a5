//! `thresholds`, `reset` in batches, the enumerations, and the manual's recipes for a census.

use reachcert::Letter;
use serde_json::json;

use crate::Sandbox;
use crate::support::series::far_pair;

/// Completely reachable, and {0, 1, 2, 4, 5, 6} needs 17 letters.
const AGAINST_DON: &str = "2 8\n1 0\n2 0\n3 3\n4 5\n5 1\n6 2\n7 6\n0 7\n";

#[test]
fn thresholds_in_json_and_text() {
    let sandbox = Sandbox::new();
    let sizes = json!([
        {"size": 1, "reachable": 0, "threshold": null, "subset": null},
        {"size": 2, "reachable": 1, "threshold": 1, "subset": ["q", "r"]},
        {"size": 3, "reachable": 1, "threshold": 0, "subset": ["p", "q", "r"]},
    ]);
    sandbox.write("swap.txt", "p a q\nq a r\nr a q\n");
    sandbox.gives(
        "reachcert thresholds swap.txt",
        0,
        json!({"verdict": "not-completely-reachable", "exceeds_don": false, "sizes": sizes}),
    );
    sandbox
        .run("reachcert thresholds swap.txt", 0)
        .says("1     0 of 3          -    6      -  -\n");
    sandbox.write("don.txt", AGAINST_DON);
    sandbox.gives("reachcert thresholds don.txt", 0, json!({"exceeds_don": true}));
    sandbox
        .run("reachcert thresholds don.txt", 0)
        .says("completely reachable; over Don's bound")
        .says("17   16     20  {0, 1, 2, 4, 5, 6}  over Don's bound\n");
}

#[test]
fn reports_keep_their_order_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert generate structured 7 --count 3000 -o many.txt", 0);
    let [one, three] = [1, 3]
        .map(|jobs| sandbox.run(&format!("reachcert thresholds many.txt --json -j {jobs}"), 0));
    assert!(one.out == three.out && one.json().len() == 3000);
}

#[test]
fn only_completely_reachable_automata_count_as_exceeding() {
    // Cycles of 3, 4 and 5 states, and a letter that loses one of each: 60 letters, against 36.
    let cycles = "echo 2 12  1 1 2 1 0 2  4 4 5 4 6 5 3 6  8 8 9 8 10 9 11 10 7 11";
    let sandbox = Sandbox::new();
    sandbox.gives(&format!("{cycles} | reachcert thresholds -"), 0, json!({"exceeds_don": true}));
    sandbox.gives(
        &format!("{cycles} | reachcert thresholds --count -"),
        0,
        json!({"exceeding_don": 0}),
    );
}

#[test]
fn the_automata_over_dons_bound_can_be_kept() {
    let sandbox = Sandbox::new();
    sandbox.write("don.txt", AGAINST_DON);
    let command = "reachcert thresholds cerny.txt don.txt seven.csv don.txt --count --exceeding";
    let count = json!({"automata": 4, "completely_reachable": 3, "exceeding_don": 2});
    sandbox.gives(&format!("{command} kept.txt"), 0, count);
    assert_eq!(sandbox.read("kept.txt"), AGAINST_DON.repeat(2).as_bytes());

    let piped = sandbox.run(&format!("{command} -"), 0);
    assert_eq!(piped.out, AGAINST_DON.repeat(2));
    assert!(piped.err.starts_with("4 automata, 3 completely reachable, 2 of those over Don's"));

    sandbox.run(&format!("{command} kept.json"), 0);
    let read = json!({"format": "json", "states": 8, "letters": 2, "transitions_added": 0});
    sandbox.gives("reachcert check kept.json --index 1", 0, json!({"read": read}));

    sandbox.refuses(&format!("{command} don.txt"), "would overwrite an input");
    sandbox.refuses(&format!("{command} kept.txt missing.txt"), "writes nothing");
    assert_eq!(sandbox.read("kept.txt"), AGAINST_DON.repeat(2).as_bytes());
}

#[test]
fn more_than_32_states_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.run("(cat cerny.txt; reachcert generate cerny 33) > mixed.txt", 0);
    let ran = sandbox.run("reachcert thresholds mixed.txt six.csv --json", 2);
    assert!(
        ran.err.contains("mixed.txt[1]: ") && ran.err.contains("32 states; this automaton has 33")
    );
    assert_eq!(ran.json().len(), 2);
    sandbox.refuses("reachcert thresholds mixed.txt --count", "no count");
}

#[test]
fn the_largest_sizes_have_the_same_json_and_claim_no_more() {
    let sandbox = Sandbox::new();
    sandbox.write("don.txt", AGAINST_DON);
    let report = |options: &str| {
        sandbox.run(&format!("reachcert thresholds don.txt --json {options}"), 0).json().remove(0)
    };
    let full = report("");
    for missing in 0..7 {
        let part = report(&format!("--missing {missing}"));
        assert_eq!(part["sizes"], json!(full["sizes"].as_array().unwrap()[7 - missing..]));
        assert_eq!((&part["verdict"], &part["missing"]), (&full["verdict"], &json!(missing)));
        assert_eq!((&part["exceeds_don"], part.get("reset_length")), (&json!(missing > 1), None));
    }
    assert_eq!([report("--missing 7"), report("--missing 99")], [full.clone(), full]);
    let text = sandbox.run("reachcert thresholds don.txt --missing 1", 0);
    assert!(!text.says("within Don's bound down to size 7").out.contains("reset"));
}

#[test]
fn the_largest_sizes_can_be_counted_and_kept() {
    let sandbox = Sandbox::new();
    sandbox.write("don.txt", AGAINST_DON);
    sandbox.run("(reachcert generate stump 64; reachcert generate cerny 40) > large.txt", 0);
    let command = "reachcert thresholds large.txt don.txt --count --exceeding kept.txt --missing";
    for (missing, exceeding) in [(1, 0), (2, 1)] {
        let count = json!({
            "automata": 3, "completely_reachable": 2, "exceeding_don": exceeding, "missing": missing,
        });
        sandbox.gives(&format!("{command} {missing}"), 0, count);
        assert_eq!(sandbox.read("kept.txt"), AGAINST_DON.repeat(exceeding).as_bytes());
    }
    sandbox
        .run(&format!("{command} 1"), 0)
        .says("0 of those over Don's bound with at most 1 state missing\n");
    sandbox.refuses("reachcert thresholds large.txt", "`--missing D`");
    sandbox.refuses("reachcert thresholds large.txt --missing 8", "5130659561 subsets");
}

/// Runs each command that the reports offer, and verifies that it proves the threshold.
#[track_caller]
fn assert_commands_certify(sandbox: &Sandbox, arguments: &str, expected: usize) {
    let text = sandbox.run(&format!("reachcert thresholds {arguments}"), 0);
    let reports = sandbox.run(&format!("reachcert thresholds --json {arguments}"), 0).json();
    let sizes = reports.iter().flat_map(|report| report["sizes"].as_array().unwrap());
    let offers = Vec::from_iter(sizes.filter_map(|size| Some((size, size["command"].as_str()?))));
    assert_eq!((offers.len(), text.out.matches("    $ ").count()), (expected, expected));
    for (size, command) in offers {
        text.says(&format!("    $ {command}\n"));
        sandbox.run(command, 0);
        let reading = command.split(" --without ").next().unwrap();
        let verify = reading.replacen("reachcert reach", "reachcert verify", 1);
        let verify = format!("{verify} size-{}.cert --expect shortest --json", size["size"]);
        let proved = sandbox.run(&verify, 0).json().remove(0);
        assert_eq!(proved["length"], size["threshold"]);
        assert_eq!(proved["question"]["target"], size["subset"]);
    }
}

#[test]
fn a_subset_over_dons_bound_comes_with_the_command_that_certifies_it() {
    let sandbox = Sandbox::new();
    sandbox.write("don.txt", AGAINST_DON);
    assert_commands_certify(&sandbox, "cerny.txt", 0);
    sandbox.run("cat cerny.txt don.txt > \"it's two.txt\"", 0);
    assert_commands_certify(&sandbox, "\"it's two.txt\"", 1);
    assert_commands_certify(&sandbox, "\"it's two.txt\" --index 1", 1);

    // Without its loops and with a third letter, this is the far pair only if it is read alike.
    let far_pair = far_pair(40);
    let mut table = String::from("state,a,b,c\n");
    for state in far_pair.states() {
        let [a, b] = [0, 1].map(|letter| far_pair.next(state, Letter(letter)));
        let b = if b == state { String::new() } else { format!("$q {b}") };
        table += &format!("$q {state},$q {a},{b},$q 0\n");
    }
    sandbox.write("far.csv", table);
    let arguments = "far.csv --complete loop --letters a,b --missing 2";
    assert_commands_certify(&sandbox, arguments, 1);
    sandbox.run(&format!("reachcert thresholds {arguments}"), 0).says("  all except {\"$q ");
}

#[test]
fn the_parts_of_a_census_add_up() {
    let sandbox = Sandbox::new();
    let parts = "for i in 0 1 2; do reachcert generate circular 5 --part $i/3 | reachcert thresholds --count --json -; done";
    let counts = sandbox.run(parts, 0).json();
    let total = |key| counts.iter().map(|count| count[key].as_u64().unwrap()).sum::<u64>();
    assert_eq!(["automata", "completely_reachable", "exceeding_don"].map(total), [3125, 1200, 0]);

    assert_eq!(sandbox.run("reachcert generate circular 2 --part 1/4", 0).out, "2 2\n1 1\n0 0\n");
    sandbox.refuses("reachcert generate circular 4 --part 2/2", "parts count from 0");
    sandbox.refuses("reachcert generate circular 2 --part 0/5", "more than the 4 automata");
    sandbox.refuses("reachcert generate circular 4 --part 2", "such as `0/100`");
    sandbox.refuses("reachcert generate circular 4 --seed 1", "takes no `--seed`");
    sandbox.refuses("reachcert generate circular 4 --to csv", "holds one automaton");
    sandbox.refuses("reachcert generate circular 0", "at least 1");
    sandbox.refuses(
        "reachcert generate cerny 4 --part 0/2",
        "takes no `--part`; split it with `--seed`",
    );
}

#[test]
fn thresholds_give_the_reset_length_too() {
    let sandbox = Sandbox::new();
    let kari = "reachcert generate kari | reachcert thresholds -";
    sandbox.gives(kari, 0, json!({"reset_length": 25}));
    sandbox.run(kari, 0).says(" 28 ").says("a shortest reset word has 25 letters\n");
    sandbox.gives("echo 1 2 1 0 | reachcert thresholds -", 0, json!({"reset_length": null}));
}

#[test]
fn the_greatest_thresholds_come_with_automata_that_have_them() {
    let sandbox = Sandbox::new();
    sandbox.run("(reachcert generate binary 4; reachcert generate kari) > all.txt", 0);
    let count = &sandbox.run("reachcert thresholds all.txt --count --json", 0).json()[0];
    assert_eq!(count["sizes"][0]["threshold"], 28);
    assert_eq!(count["completely_reachable_sizes"][0]["threshold"], 12);
    assert_eq!(count["sizes"].as_array().unwrap().len(), 6);
    for (index, greatest) in count["sizes"].as_array().unwrap().iter().enumerate() {
        sandbox.write("one.json", greatest["automaton"].to_string());
        let table = &sandbox.run("reachcert thresholds one.json --json", 0).json()[0];
        assert_eq!(table["sizes"][index]["threshold"], greatest["threshold"]);
    }
    sandbox
        .run("reachcert thresholds all.txt --count", 0)
        .says("28  2 6  1 0  2 1  0 3  5 2  3 2  4 5\n")
        .says("among the completely reachable");
}

#[test]
fn reset_reports_on_every_automaton_in_order() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert generate binary 4 --part 1/5 -o many.txt", 0);
    let [one, three] = [1, 3].map(|jobs| {
        sandbox.run(&format!("reachcert reset many.txt --shortest --json -j {jobs}"), 1)
    });
    assert!(one.out == three.out);

    // The reports come from other engines than the count does.
    let reports = one.json();
    let with = |length| reports.iter().filter(|report| report["length"] == length).count();
    let lengths = (1..=9).filter(|&length| with(json!(length)) > 0);
    let lengths = lengths.map(|length| json!({"length": length, "automata": with(json!(length))}));
    let count = json!({
        "automata": reports.len(),
        "lengths": Vec::from_iter(lengths),
        "none": with(json!(null)),
        "unknown": 0,
    });
    sandbox.gives("reachcert reset many.txt --shortest --count", 0, count.clone());
    sandbox.gives("reachcert reset many.txt --shortest --count --from 0,1,2,3", 0, count);
}

#[test]
fn the_histogram_shows_its_gaps() {
    let sandbox = Sandbox::new();
    let cernys = "for n in 2 3 3 3 3 4 30; do reachcert generate cerny $n; done";
    sandbox.run(&format!("({cernys}; echo 1 2 1 0; reachcert generate wielandt 4) > some.txt"), 0);
    let histogram = "\
9 automata, 1 with no reset word, 1 unknown
  length  automata  a mark for each doubling
       1         1  #
  2 to 3         0
       4         4  ###
  5 to 6         0
       7         1  #
       8         0
       9         1  #
";
    assert_eq!(sandbox.run("reachcert reset some.txt --count --budget 100", 0).out, histogram);
    sandbox
        .run("reachcert reset some.txt --budget 100", 3)
        .says("some.txt[6]: reset word: unknown");
}

#[test]
fn the_automata_with_long_reset_words_can_be_kept() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert generate binary 4 -o all.txt", 0);
    let longest = json!({"lengths": [{"length": 8, "automata": 10}, {"length": 9, "automata": 4}]});
    let command = "reachcert reset all.txt --shortest --at-least 8";
    sandbox.gives(&format!("{command} | reachcert reset --count -"), 0, longest.clone());
    assert!(sandbox.run(&format!("{command} --count"), 0).err.starts_with("2836 automata"));
    sandbox.gives(&format!("{command} --keep long.json --count"), 0, json!({"automata": 2836}));
    sandbox.gives("reachcert reset long.json --count", 0, longest);
    assert_eq!(sandbox.run("reachcert reset long.json --at-least 9", 0).err, "");
    sandbox.run("reachcert reset long.json --at-least 9 --keep longer.txt", 0).says("reset word");

    let kept = sandbox.read("long.json");
    sandbox.refuses(&format!("{command} --keep long.json --count missing.txt"), "writes nothing");
    assert_eq!(sandbox.read("long.json"), kept);
    sandbox.refuses(&format!("{command} --keep all.txt"), "would overwrite an input");
    sandbox.refuses("reachcert reset all.txt --keep long.txt", "--at-least");
}

#[test]
fn a_batch_shares_its_question_but_no_certificate() {
    let sandbox = Sandbox::new();
    sandbox.run("(reachcert generate cerny 5; reachcert generate cerny 3) > two.txt", 0);
    sandbox.gives("reachcert reset two.txt --into 2", 0, json!([{"state": "2"}, {"state": "2"}]));
    let ran = sandbox.run("reachcert reset two.txt cerny.txt --into 3 --json", 2);
    assert!(ran.json().len() == 2 && ran.err.contains("two.txt[1]: --into: there is no state"));
    sandbox.refuses("reachcert reset two.txt -o word.cert", "holds 2 automata");
    sandbox.refuses("reachcert reset two.txt cerny.txt -o word.cert", "give one file");
    sandbox.refuses("reachcert reset cerny.txt --count -o word.cert", "cannot be used with");
    sandbox.run("reachcert reset two.txt --index 1 -o word.cert", 0);
    sandbox.run("reachcert verify two.txt --index 1 word.cert --expect found", 0);
}

#[test]
fn each_source_of_automata_takes_its_own_options() {
    let sandbox = Sandbox::new();
    let reduced = "reachcert generate circular 6 --reduced | reachcert check --count -";
    sandbox.gives(reduced, 0, json!({"automata": 1800, "completely_reachable": 1656}));
    let roman = "reachcert generate roman 5 | reachcert reset --shortest -";
    sandbox.gives(roman, 0, json!({"length": 16}));
    let random = "reachcert generate random 7 --letters 5 | reachcert check -";
    sandbox.gives(random, 1, json!({"states": 7, "letters": 5}));
    for (arguments, cause) in [
        ("kari 7", "is 6, not 7"),
        ("cerny", "needs N"),
        ("binary", "needs N"),
        ("binary 11", "from 1 to 10"),
        ("binary 2 --part 10/11", "would be empty"),
        ("binary 4 --reduced", "takes no `--reduced`"),
        ("binary 4 --shuffle", "takes no `--shuffle`"),
        ("cerny 4 --letters 3", "takes no `--letters`"),
        ("random 4 --letters 0", "times 0 letters"),
        ("random 4 --letters 99 --max-transitions 100", "over the limit"),
    ] {
        sandbox.refuses(&format!("reachcert generate {arguments}"), cause);
    }
}

/// The `sh` block of the manual that has this text in it.
fn recipe(text: &str) -> String {
    let manual = std::fs::read_to_string("docs/census.md").unwrap();
    let mut blocks = manual.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
    blocks.find(|block| block.contains(text)).unwrap().into()
}

#[test]
#[ignore = "needs GNU parallel and jq"]
fn the_recipe_for_gnu_parallel_runs_as_printed() {
    let sandbox = Sandbox::new();
    // To GNU parallel, `:` is this machine, without ssh.
    sandbox.write("nodes", ":\n");
    let manual = std::fs::read_to_string("docs/census.md").unwrap();
    sandbox.run(&format!("export HOME=$PWD; {}", recipe("| parallel")), 0);
    let totals = sandbox.run(&recipe("group_by(.length)"), 0);
    let whole = "reachcert generate binary 5 | reachcert reset --shortest --count --json -";
    assert_eq!(totals.json(), sandbox.run(whole, 0).json());
    assert!(manual.contains("83,061") && totals.json()[0]["automata"] == 83_061);
    assert!(sandbox.path("long.15").exists());

    let census = |part| {
        format!(
            "reachcert generate circular 6 --reduced --part {part} | reachcert thresholds --missing 3 --count --json -"
        )
    };
    sandbox.run(&format!("({}; {}) > counts", census("0/2"), census("1/2")), 0);
    let [totals, whole] = [recipe("group_by(.size)"), census("0/1")].map(|line| {
        let mut count = sandbox.run(&line, 0).json().remove(0);
        // Of several automata with the greatest threshold, any will do.
        for list in ["sizes", "completely_reachable_sizes"] {
            for size in count[list].as_array_mut().unwrap() {
                size["automaton"].take();
            }
        }
        count
    });
    assert_eq!(totals, whole);
}
