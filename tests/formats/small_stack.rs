//! Reading and writing on a stack of 128 KiB, which is musl's default for a thread.

use crate::*;

/// As deep as any bracket may nest, with a few levels left for the file around it.
const DEEP: usize = 196;

fn nested(open: &str, inner: &str, close: &str) -> String {
    format!("{}{inner}{}", open.repeat(DEEP), close.repeat(DEEP))
}

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

fn hoa(propositions: usize, body: &str) -> String {
    let names = " \"p\"".repeat(propositions);
    format!("HOA: v1 AP: {propositions}{names} --BODY-- State: 0 {body} --END--")
}

#[test]
fn the_deepest_files_are_read() {
    let (zeros, ones) = ("0".repeat(1024), "1".repeat(1024));
    let all = Vec::from_iter((0..1024).map(|bit| bit.to_string())).join("&");
    let jflap = "<type>fa</type><state id='0'/><transition><from>0</from><to>0</to><read>a</read></transition>";
    let files = [
        format!(".i 1024\n{zeros} p q\n{ones} p p\n{ones} q p\n"),
        hoa(1024, &format!("[{all}] 0 [!({all})] 1")),
        hoa(1, &format!("[{}] 0 {}", nested("!(t & ", "0", ")"), nested("/*", "", "*/"))),
        format!("digraph {{ {{{{{{ {} }}}}}} }}", nested("subgraph {", "p -> p [label=a]", "}")),
        format!("digraph {{ edge [label=a] {} }}", nested("p -> {", "p", "}")),
        format!("digraph {{ p -> p [label=a, tooltip={}] }}", nested("<", "", ">")),
        format!(r#"{{"transitions": {{"p": {{"a": "p"}}}}, "f": {}}}"#, nested("[", "", "]")),
        format!(
            r#"{{"transitions": {{"p": {{"a": "p"}}}}, "x": {}}}"#,
            nested(r#"{"x":"#, "1", "}")
        ),
        format!("<structure>{jflap}{}</structure>", nested("<a>", "", "</a>")),
        nested("f(", "Transformation([1])", ")"),
        format!("a := Transformation([1]); b := {}; Semigroup(a);", nested("[", "c", "]")),
    ];
    on_a_small_stack(move || {
        for file in files {
            read_one(file, &completing());
        }
    });
}

#[test]
fn the_deepest_files_are_refused() {
    on_a_small_stack(|| {
        let ones = "1".repeat(1024);
        assert_refused(format!(".i 1024\n{ones} p p\n{ones} p q\n"), "not deterministic");
        assert_refused(nested("f(", "Transformation([1])", ")") + "(", "never closed");
        assert_refused(format!("digraph {}", "{".repeat(DEEP)), "the file ends");
    });
}

#[test]
fn a_large_machine_is_written_and_read_in_every_format() {
    on_a_small_stack(|| {
        // So many names are merged by the sort, and not only sorted in one run.
        let line = |state: u32| format!("s{} a s{}\n", state * 7 % 40_000, state);
        let named = read_one(String::from_iter((0..40_000).map(line)), &ReadOptions::default());
        assert!(named.state_names().iter().eq((0..40_000).map(|state| format!("s{state}"))));
        for &format in Format::WRITABLE {
            let mut file = Vec::new();
            named.write(format, &mut file).unwrap();
            assert_eq!(read_one(file, &ReadOptions::default()).automaton(), named.automaton());
        }
    });
}
