//! One machine in every format, saved in every way, and damaged in every way.

use reachcert::formats::Format;

use crate::*;

const FILES: [(Format, &str); 11] = [
    (Format::Plain, "# à deux états\n2 2\n1 0\n0 0\n"),
    (
        Format::Json,
        "{\"transitions\": {\n\"p\": {\"a\": \"é\", \"b\": \"p\"},\n\"é\": {\"a\": \"p\", \"b\": \"p\"}}}\n",
    ),
    (Format::Csv, "état;a;b\np;é;p\né;p;p\n"),
    (Format::Triples, "p a é\np b p\né a p\né b p\n"),
    (Format::Dot, "digraph {\np -> é -> p [label=a]\n{p é} -> p [label=b]\n}\n"),
    (Format::Kiss2, ".i 1\n.o 1\n0 p é 0\n0 é p 0\n1 * p 0\n"),
    (Format::Hoa, "HOA: v1\nAP: 1 \"é\"\n--BODY--\nState: 0\n1 0\nState: 1\n[t] 0\n--END--\n"),
    (
        Format::Jflap,
        "<structure><type>fa</type>\n<state id='0' name='p'/><state id='1' name='é'/>\n\
         <transition><from>0</from><to>1</to><read>a</read></transition>\n\
         <transition><from>0</from><to>0</to><read>b</read></transition>\n\
         <transition><from>1</from><to>0</to><read>a</read></transition>\n\
         <transition><from>1</from><to>0</to><read>b</read></transition></structure>\n",
    ),
    (Format::Gap, "# à deux états\nAutomaton(\"det\", 2, 2,\n[[2, 1], [1, 1]], [], []);\n"),
    (Format::Att, "0\t1\ta\n0\t0\té\n0\n1\t0\ta\n1\t0\té\n"),
    (Format::Aut, "des (0, 4, 2)\n(0, a, 1)\n(0, \"é\", 0)\n(1, a, 0)\n(1, \"é\", 0)\n"),
];

fn as_saved(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        text.into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "  \n\n ").into(),
        format!("\n\n{}\u{1a}", text.trim_end()).into(),
        text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        marked.into(),
    ]
}

#[test]
fn one_certificate_fits_every_format_however_it_is_saved() {
    let reference = read_one(FILES[0].1, &ReadOptions::default());
    for (format, text) in FILES {
        let clean = read_one(text, &ReadOptions::default());
        for bytes in as_saved(text) {
            let named = read_one(&bytes, &ReadOptions::default());
            assert_eq!((named.format(), table(&named)), (format, table(&clean)), "{bytes:?}");
            assert_eq!(named.automaton().digest(), reference.automaton().digest());
            #[cfg(feature = "solver")]
            reachcert::verify(
                named.automaton(),
                &reachcert::certify(reference.automaton()).unwrap(),
            )
            .unwrap();
        }
    }
}

#[test]
fn a_character_set_is_named_declared_or_guessed_aloud() {
    assert!(
        read_one(b"\xb3 a \xb3", &ReadOptions::default()).warnings()[0].contains("Windows-1252")
    );
    assert_reads_with(
        &options(|it| it.charset = Some("iso-8859-2".into())),
        b"\xb3 a \xb3",
        "a | ł: ł",
    );
    let declared = b"<?xml version='1.0' encoding='ISO-8859-2'?><structure type='fa'><state id='0' name='\xb3'/>\
                     <transition from='0'><from>0</from><to>0</to><read>a</read></transition></structure>";
    assert_reads(declared, "a | ł: ł");
    assert_refused(b"\xc3\xa9 a \xc3\xa9\n\xe9 a \xe9", "line 2: bytes that are not UTF-8");
    assert_refused(b"\xff\xfep\0 \0a\0 \0\0\xd8", "not valid UTF-16");
    assert_refused(b"PK\x03\x04\0", "workbook");
    assert_refused(include_bytes!("../golden/v1-six.cert"), "a certificate, not an automaton");
    assert_refused("```\n1 1 0\n```", "Markdown");
    assert_refused("just some words that mean nothing\n", "not recognised");
}

#[test]
fn half_a_million_brackets_are_refused_in_every_format() {
    for (start, open, close) in [
        ("{\"transitions\": {}, \"x\": ", "[", "]"),
        ("digraph ", "{", "}"),
        ("digraph { a [label=", "<", ">"),
        ("HOA: v1 --BODY-- State: 0 [", "(", ")"),
        ("HOA: v1 ", "/*", "*/"),
        ("<?xml version='1.0'?>", "<a b='/>'>", "</a>"),
        ("Transformation([", "[", "]"),
    ] {
        assert_refused(
            format!("{start}{}{}", open.repeat(500_000), close.repeat(500_000)),
            "nested more than 200",
        );
    }
    for (format, _) in FILES {
        for bracket in ["(", "[", "{", "<"] {
            assert_refused_with(&as_format(format), bracket.repeat(500_000), "");
        }
    }
}

#[test]
fn damage_gives_an_error_with_a_line_and_never_a_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let richer = [
        (Format::Att, "0\t1\t@_SPACE_@\t@0@\t0.5\n1\t0\t \t \n1\n--\n0 0 3 0.1\n0 1 -1 0\n1\n"),
        (
            Format::Json,
            r#"{"final": ["q"], "transitions": [["p", "a", "q"], {"from": "q", "on": "a", "to": "p"}]}"#,
        ),
        (
            Format::Gap,
            "a := Transformation([2], [1]); b := Transformation([2..3], [1, 1]); Monoid(a, b);",
        ),
        (
            Format::Dot,
            r#"digraph { I -> p:1 -> p [label="[a-c]/0; é/1"] m [shape=point] p -> m -> p [label=<&not;a<br/>b>] }"#,
        ),
    ];
    for (format, text) in FILES.into_iter().chain(richer) {
        for _ in 0..3000 {
            let mut bytes = text.as_bytes().to_vec();
            let (at, other) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
            match random.u8(..4) {
                0 => bytes.truncate(at),
                1 => drop(bytes.drain(at.min(other)..at.max(other))),
                2 => bytes.insert(at, bytes[other]),
                _ => bytes[at] = random.u8(..),
            }
            for options in [completing(), as_format(format)] {
                if let Err(error) = read_all(&bytes, &options) {
                    assert!(
                        matches!(&error, Error::Malformed(message) if message.contains("line ")),
                        "{error}"
                    );
                }
            }
        }
    }
}
