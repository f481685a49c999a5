//! KISS2 and HOA, and the splitting of input vectors that they share.

use std::collections::BTreeMap;

use crate::*;

fn hoa(headers: &str, body: &str) -> String {
    format!("HOA: v1\n{headers}\nAcceptance: 1 Inf(0)\n--BODY--\n{body}\n--END--\n")
}

const TWO: &str = r#"AP: 2 "x" "y""#;

#[test]
fn kiss2() {
    let expected = "00 10 | p: q p | q: p p";
    assert_reads(
        "# c\n.I 2\n.o 1\n.ilb x y\n.r p\n0- p q 1\n1- p p -\n11 p p 0\n-- q p 0 # c\n.e\n",
        expected,
    );
    assert_reads(".i 2\n.o 0\n1- * p\n0- p q\n0- q p\n-- q *\n", expected);
    assert_reads(
        ".model m\n.inputs x y\n.start_kiss\n.i 2\n1- ANY p 1\n0- p q 1\n0- q p 1\n.end_kiss\n.names x y z\n11 1\n.end\n",
        expected,
    );
    assert_reads(".i 0\n.o 1\np p 1\n.e\n.i 1\n- q q\n", "- | p: p || 0 | q: q");
    assert_reads_with(
        &completing(),
        ".i 2\n.r r\n00 p p 1\n11 p r 1\n01 p * 1\n",
        "00 11 | p: p r | r: r r",
    );
    assert!(
        read_one(".i 1\n.p 2\n- p p 1\n", &ReadOptions::default()).warnings()[0]
            .contains("`.p` promises 2")
    );
    assert_refused(
        ".i 2\n-1 p p 1\n1- p q 1\n",
        r#"line 3: not deterministic: state "p" on letter "11" goes to "p" and to "q""#,
    );
    assert_refused(".i 2\n0- p p 1\n", r#"state "p" on letter "10""#);
    assert_refused(".i 2\n0 p p 1\n", "line 2: the cube \"0\"");
    assert_refused(".i 1\n.o 1\n- p p\n", "line 3: a row is");
    assert_refused(".o 1\n- p p 1\n", "`.i`");
    assert_refused(".i 1\n- p p 1\n.e\n- q q 1\n", "line 4: a row after the end");
    assert_refused(".i 4000000000\n", "more than 1024 inputs");
    assert_refused(".i 1\n.s 4000000000\n- p p 1\n", "promises");
}

#[test]
fn kiss2_makes_states_of_its_rows_alone() {
    assert_reads(".i 1\n- any b 0\n- b b 1\n", "0 | any: b | b: b");
    let yosys = ".i 1\n.o 1\n.p 1\n.s 1\n.r s-1\n- s0 s0 1\n";
    assert_reads(yosys, "0 | s0: s0");
    assert_eq!(warnings(yosys), "");
    assert_reads(".i 1\n.r r\n- p p\n", "0 | p: p");
    assert_warns(".i 1\n.r r\n- p p\n", "is in no row");
    assert_reads(".i 1\n.s 2\n.r r\n- * p\n", "0 | p: p | r: p");
}

#[test]
fn kiss2_warns_of_a_state_that_may_be_a_wildcard() {
    for state in ["any", "--"] {
        let file = format!(".i 1\n0 {state} p\n1 p p\n");
        assert!(warnings_with(&completing(), file).contains("a wildcard"));
        assert_eq!(warnings(format!(".i 1\n- {state} p\n- p p\n")), "");
    }
}

#[test]
fn hoa_acceptance_may_nest_without_limit() {
    let condition = format!("{}t{}", "Fin(0) & (".repeat(50_000), ")".repeat(50_000));
    assert_reads(
        format!("HOA: v1 Acceptance: 1 {condition} --BODY-- State: 0 0 --END--"),
        "- | 0: 0",
    );
}

#[test]
fn hoa_labels() {
    let expected = "00 10 | 0: 1 0 | 1: 0 0";
    for (headers, body) in [
        (TWO, "State: 0 1 0 1 0 State: 1 \"name\" {0} 0 0 0 0"),
        (
            &format!("Alias: @x 0 Alias: @no-x !@x {TWO} States: 2"),
            "State: 1 [t] 0 {0} [f] 1 State: 0 [@no-x] 1 [@x] 0",
        ),
        (
            TWO,
            "State: [t] 1 0 /* a /* nested */ comment */ State: 0 [!0&1 | !(0|1)] 1 [!!0 & (1 | !1)] 0",
        ),
        (
            &format!(
                "{TWO} properties: complete Start: 0&1 name: \"a \\\" --END--\" my-header: 1 x"
            ),
            "state: 0 [0] 0 [!0] 1 STATE: 1 [t] 0",
        ),
    ] {
        assert_reads(hoa(headers, body), expected);
    }
    let single = hoa("AP: 0", "State: 0 0");
    assert_reads(
        format!("{single}HOA: v1 States: 3 --BODY-- State: 0 [--ABORT--\n{single}"),
        "- | 0: 0 || - | 0: 0",
    );
    assert_reads_with(
        &completing(),
        hoa("States: 3 AP: 1 \"x\"", "State: 0 [0] 1"),
        "0 1 | 0: 0 1 | 1: 1 1 | 2: 2 2",
    );
    assert!(
        read_one(hoa("Future: 1", "State: 0 0"), &ReadOptions::default()).warnings()[0]
            .contains("Future")
    );
}

#[test]
fn hoa_that_is_refused() {
    for (headers, body, cause) in [
        (TWO, "State: 0 [t] 0&0", "line 5: state 0 has universal branching"),
        (
            &format!("{TWO} properties: deterministic")[..],
            "State: 0 [0] 0 [1] 1",
            r#"on letter "11" goes to "0" and to "1""#,
        ),
        (TWO, "State: 0 0 0 0", "3 edges without labels"),
        (TWO, "State: 0 [0] 0 0", "on all its edges"),
        (TWO, "State: 0 [2] 0", "proposition 2 is not declared"),
        (TWO, "State: 0 [@x] 0", "not defined"),
        (TWO, "State: 0 [t] 0 State: 0 [t] 0", "defined twice"),
        (TWO, "State: 0 [0 &] 0", "expected a proposition"),
        ("States: 1", "State: 0 1", "state 1 does not exist"),
        ("Start: 1 States: 1", "State: 0 0", "beyond those that it declares"),
        ("States: 200000000", "State: 0 0", "199999999 of 200000000"),
        ("States: 4000000000", "", "over the limit"),
        ("", "State: 99999999999999999999 0", "over the limit"),
        ("", "/* open", "never closed"),
    ] {
        assert_refused(hoa(headers, body), cause);
    }
    assert_refused("HOA: v2 --BODY-- --END--", "version");
    assert_refused("HOA: v1 --BODY-- State: 0 0", "the file ends");
}

/// Random cubes, against a reading that lists every vector.
#[test]
fn splitting_by_cubes_agrees_with_listing_vectors() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let (bits, states) = (random.usize(1..=7), random.usize(1..=5));
        let mut targets = vec![vec![None; 1 << bits]; states];
        let (mut kiss2, mut body) = (format!(".i {bits}\n"), String::new());
        for (state, targets) in targets.iter_mut().enumerate() {
            kiss2 += &format!("{} {state} * 0\n", "-".repeat(bits));
            body += &format!("State: {state}\n");
            for _ in 0..5 {
                let (cube, to) = (
                    Vec::from_iter((0..bits).map(|_| b"01--"[random.usize(..4)])),
                    random.usize(..states),
                );
                let fits = |vector: &usize| {
                    format!("{vector:0bits$b}")
                        .bytes()
                        .zip(&cube)
                        .all(|(bit, &wanted)| wanted == b'-' || wanted == bit)
                };
                if (0..1 << bits)
                    .filter(fits)
                    .all(|vector| targets[vector].is_none_or(|other| other == to))
                {
                    (0..1 << bits).filter(fits).for_each(|vector| targets[vector] = Some(to));
                    kiss2 += &format!("{} {state} {to} 0\n", String::from_utf8_lossy(&cube));
                    let literals = cube.iter().enumerate().filter(|(_, bit)| **bit != b'-');
                    let literals = literals.map(|(index, bit)| {
                        format!(" & {}{index}", if *bit == b'0' { "!" } else { "" })
                    });
                    body += &format!("[t{}] {to}\n", String::from_iter(literals));
                }
            }
        }
        let mut actions = BTreeMap::new();
        for vector in (0..1 << bits).rev() {
            actions.insert(
                Vec::from_iter((0..states).map(|state| targets[state][vector].unwrap_or(state))),
                vector,
            );
        }
        let letters = BTreeMap::from_iter(
            actions.into_iter().map(|(action, least)| (format!("{least:0bits$b}"), action)),
        );
        let rows = (0..states).map(|state| {
            format!(
                " | {state}:{}",
                String::from_iter(letters.values().map(|action| format!(" {}", action[state])))
            )
        });
        let expected = Vec::from_iter(letters.keys().cloned()).join(" ") + &String::from_iter(rows);
        assert_reads_with(&completing(), kiss2, &expected);
        assert_reads_with(
            &completing(),
            hoa(&format!("AP: {bits}{}", " \"p\"".repeat(bits)), &body),
            &expected,
        );
    }
}

/// A ring of states, each of which goes on or stays by one of `tested` bits.
fn ring(bits: usize, states: usize, tested: usize) -> String {
    let rows = (0..states).flat_map(|state| {
        let bit = state % tested * (bits - 1) / (tested - 1);
        [0, 1].map(|value| {
            format!(
                "{}{value}{} s{state} s{} 0\n",
                "-".repeat(bit),
                "-".repeat(bits - 1 - bit),
                (state + value) % states
            )
        })
    });
    format!(".i {bits}\n{}", String::from_iter(rows))
}

#[test]
fn many_bits_cost_only_their_distinct_actions() {
    for bits in [27, 1024] {
        let named = read_one(ring(bits, 120, 9), &ReadOptions::default());
        assert_eq!((named.automaton().state_count(), named.automaton().letter_count()), (120, 512));
    }
    assert_refused_with(
        &options(|it| it.max_transitions = 1 << 16),
        ring(27, 27, 27),
        "over the limit",
    );
}

#[test]
fn a_priority_encoder_of_a_thousand_inputs() {
    let row = |bit: usize| format!("{}1{} * s{bit}\n", "0".repeat(bit), "-".repeat(999 - bit));
    let rows = String::from_iter((0..1000).map(row));
    let named =
        read_one(format!(".i 1000\n{rows}{} * s1000\n", "0".repeat(1000)), &ReadOptions::default());
    for (letter, vector) in named.automaton().letters().zip(named.letter_names().iter()) {
        let first_one = vector.find('1').unwrap_or(1000);
        assert!(named.automaton().row(letter).iter().all(|target| target.index() == first_one));
    }
    assert_eq!(named.automaton().letter_count(), 1001);
}

#[test]
fn a_condition_that_explodes_is_refused() {
    let pairs = Vec::from_iter((0..40).map(|bit| format!("{bit}&{}", bit + 40))).join("|");
    assert_refused(
        hoa(&format!("AP: 80{}", " \"p\"".repeat(80)), &format!("State: 0 [{pairs}] 0")),
        "too many cubes",
    );
}
