//! What is written reads back the same, whatever the names hold, or is refused before any output.

use std::slice::from_ref;

use reachcert::formats::{Format, write_all};
use serde_json::{Map, json};

use crate::*;

const PIECES: &[&str] = &[
    "a",
    "B",
    "0",
    "1",
    "01",
    "1e5",
    " ",
    ",",
    ";",
    "\t",
    "/",
    "|",
    "\"",
    "'",
    "\\",
    "\\n",
    "\n",
    "\r",
    "=",
    "+",
    "-",
    "@",
    "#",
    "*",
    "→",
    "é",
    "<",
    ">",
    "&",
    "&amp;",
    "(",
    ")",
    "[",
    "{",
    "state",
    "from",
    "input",
    "to",
    "final",
    "node",
    "__start",
    "sep=",
    "gap>",
    "<eps>",
    "@_SPACE_@",
    "-1",
    "->",
    "%",
    "\u{1b}",
    "\u{9b}",
    "des (0,",
    "(START) |- ",
    "Transformation([",
    "\u{feff}",
    "\u{1a}",
    "\u{a0}",
];

fn names(random: &mut fastrand::Rng) -> Vec<String> {
    let name = |random: &mut fastrand::Rng| {
        String::from_iter((0..random.usize(1..=3)).map(|_| PIECES[random.usize(..PIECES.len())]))
    };
    (0..random.usize(1..=4)).map(|_| name(random)).collect()
}

fn machine(states: &[String], letters: &[String], random: &mut fastrand::Rng) -> NamedAutomaton {
    let mut row = || {
        Map::from_iter(
            letters
                .iter()
                .map(|letter| (letter.clone(), json!(states[random.usize(..states.len())]))),
        )
    };
    let transitions = Map::from_iter(states.iter().map(|state| (state.clone(), row().into())));
    read_one(json!({"transitions": transitions}).to_string(), &ReadOptions::default())
}

fn written(named: &NamedAutomaton, format: Format) -> Option<String> {
    let mut bytes = Vec::new();
    let result = named.write(format, &mut bytes);
    assert!(
        result.as_ref().is_ok()
            || bytes.is_empty()
                && result.as_ref().is_err_and(|error| error.to_string().contains("cannot carry"))
    );
    result.ok().map(|()| String::from_utf8(bytes).unwrap())
}

#[test]
fn awkward_names_survive_or_are_refused() {
    let (mut random, mut carried) = (fastrand::Rng::with_seed(1), [0; 7]);
    for _ in 0..20_000 {
        let named = machine(&names(&mut random), &names(&mut random), &mut random);
        for (&format, carried) in Format::WRITABLE.iter().zip(&mut carried) {
            let Some(file) = written(&named, format) else { continue };
            *carried += 1;
            assert!(!file.contains(|c: char| c.is_control() && c != '\n' && c != '\t'), "{file:?}");
            let again = read_all(&file, &ReadOptions::default())
                .unwrap_or_else(|error| panic!("{error}\n{file}"));
            assert_eq!(
                (again.len(), again[0].format(), again[0].automaton()),
                (1, format, named.automaton()),
                "{file}"
            );
            if matches!(format, Format::Json | Format::Csv | Format::Dot) {
                assert_eq!(again[0].state_names(), named.state_names(), "{file}");
            }
            let has_zero = named.letter_names().iter().any(|name| name.starts_with('0'));
            if !(matches!(format, Format::Plain | Format::Gap) || format == Format::Att && has_zero)
            {
                assert_eq!(again[0].letter_names(), named.letter_names(), "{file}");
            }
        }
    }
    assert!(carried.iter().all(|&count| count > 4000), "{carried:?}");
}

#[test]
fn tables_of_bare_numbers_are_recognised_as_they_were_written() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let first = random.usize(..2);
        let mut numbers = || {
            Vec::from_iter((first..first + random.usize(1..=5)).map(|number| number.to_string()))
        };
        let (states, letters) = (numbers(), numbers());
        let named = machine(&states, &letters, &mut random);
        for &format in Format::WRITABLE {
            let again = read_one(written(&named, format).unwrap(), &ReadOptions::default());
            assert_eq!((again.format(), again.automaton()), (format, named.automaton()));
            assert_eq!(again.warnings(), [""; 0]);
        }
    }
}

#[test]
fn lines_inside_a_quoted_name_do_not_choose_the_delimiter() {
    for name in ["x\n;y\n;z\n;x\n;y", "x\n\ty\n\tz\n\tx\n\ty"].map(String::from) {
        for (state, letter) in [(&name, &"a".into()), (&"p".into(), &name)] {
            let random = &mut fastrand::Rng::with_seed(1);
            let named = machine(from_ref(state), from_ref(letter), random);
            assert_reads(written(&named, Format::Csv).unwrap(), &table(&named));
        }
    }
}

#[test]
fn a_spreadsheet_sees_only_text() {
    let states = ["=1+1", "+1", "-x", "@a", "007", "1/2", "12", "'=x"].map(String::from);
    let file =
        written(&machine(&states, &["=a".into()], &mut fastrand::Rng::with_seed(1)), Format::Csv)
            .unwrap();
    let first_cells = Vec::from_iter(file.lines().map(|line| line.split(',').next().unwrap()));
    assert!(file.starts_with("state,'=a\n"));
    assert_eq!(first_cells[1..], ["''=x", "'+1", "'-x", "'1/2", "'007", "12", "'=1+1", "'@a"]);
}

#[test]
fn graphviz_is_given_a_label_for_an_id_that_it_would_replace() {
    let named = machine(&["%x".into()], &["a".into()], &mut fastrand::Rng::with_seed(1));
    assert!(written(&named, Format::Dot).unwrap().contains("\"%x\" [label=<%x>];"));
}

#[test]
fn the_order_of_transitions_does_not_matter() {
    let mut random = fastrand::Rng::with_seed(2);
    let states = Vec::from_iter((0..30).map(|state| format!("s{state}")));
    let named = machine(&states, &["x10", "x9", "y"].map(String::from), &mut random);
    for (format, header, footer) in [(Format::Dot, 1, 1), (Format::Csv, 1, 0)] {
        let file = written(&named, format).unwrap();
        let mut lines = Vec::from_iter(file.lines());
        let end = lines.len() - footer;
        random.shuffle(&mut lines[header..end]);
        assert_eq!(
            read_one(lines.join("\n"), &ReadOptions::default()).automaton().digest(),
            named.automaton().digest()
        );
    }
}

#[test]
fn several_automata_read_back_as_they_were_or_are_refused() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..2000 {
        let automata = Vec::from_iter((0..random.usize(2..5)).map(|_| {
            let [states, letters] = [(); 2].map(|()| {
                let stem = ["", "", "x", "y"][random.usize(..4)];
                Vec::from_iter((0..random.usize(1..=3)).map(|number| format!("{stem}{number}")))
            });
            machine(&states, &letters, &mut random)
        }));
        for &format in Format::WRITABLE {
            let (mut file, all) = (Vec::new(), automata.iter().cloned().map(Ok::<_, Error>));
            let result = write_all(all, format, &mut file, &Options::default());
            if format == Format::Csv {
                assert!(result.is_err() && file.is_empty());
                continue;
            }
            let shown = String::from_utf8_lossy(&file);
            let again = read_all(&file, &ReadOptions::default());
            let again = again.unwrap_or_else(|error| panic!("{error}\n{shown}"));
            let tables = |all| <[NamedAutomaton]>::iter(all).map(NamedAutomaton::automaton);
            assert!(tables(&again).eq(tables(&automata)), "{shown}");
        }
    }
}

#[test]
fn aut_warns_of_the_letters_that_its_tools_take_otherwise() {
    let lost = |file: &str| read_one(file, &ReadOptions::default()).lost_in(Format::Aut);
    assert_eq!(lost(&format!("8 1{}", " 0".repeat(8))), None);
    assert!(lost(&format!("9 1{}", " 0".repeat(9))).unwrap().contains("internal"));
    let all = lost("p tau p\np é p\n").unwrap();
    assert!(["numbered", "internal", "ASCII"].iter().all(|part| all.contains(part)), "{all}");
}
