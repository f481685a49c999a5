//! Formats that are not read, but are named when they are refused. Several of them would otherwise
//! pass for triples or CSV.

use super::{error_at_line, words};
use crate::advice::{Refusal, Setting};
use crate::trusted::memory::collect;
use crate::trusted::{DetailedError, ErrorKind, Kind};

/// The first bytes of files that are not text, and what to say of them.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a workbook or another ZIP archive; save the table as CSV"),
    (b"\x1f\x8b", "a gzip archive; unpack it first"),
    (b"\xd6\xfd\xb2\x7e", "a binary OpenFst file; `fstprint` writes it as att"),
    (b"HFST\0", "a binary HFST file; `hfst-fst2txt` writes it as att"),
];

/// The formats of circuits, each with the command that turns it into AIGER.
const CONVERTERS: &[(&str, &str)] = &[
    (
        "BLIF",
        "ABC writes it as AIGER: `abc -c 'read_blif IN.blif; strash; write_aiger -s OUT.aig'`",
    ),
    (
        "ISCAS .bench",
        "ABC writes it as AIGER: `abc -c 'read_bench IN.bench; strash; write_aiger -s OUT.aig'`",
    ),
    (
        "Verilog",
        "Yosys writes it as AIGER: `yosys -p 'hierarchy -auto-top; proc; rename -wire -suffix _reg t:$adff; flatten; memory_map; opt_muxtree; async2sync; dffunmap; techmap -map +/dff2ff.v; techmap; opt_expr -keepdc; setundef -undriven -anyseq; abc -g AND; opt_clean; write_aiger -symbols OUT.aig' IN.v`",
    ),
];

/// The root elements of XML formats.
const XML_ROOTS: &[(&str, &str)] = &[
    ("scxml", "SCXML"),
    ("mxfile", "draw.io"),
    ("mxGraphModel", "draw.io"),
    ("Automata", "Supremica"),
    ("Module", "Supremica"),
    ("graphml", "GraphML"),
    ("nta", "UPPAAL"),
    ("pnml", "PNML"),
    ("XMI", "XMI"),
    ("svg", "SVG"),
    ("html", "HTML"),
];

const FADO_HEADERS: &[&str] = &["@DFA", "@NFA", "@TDFA", "@GFA", "@Transducer"];

/// The refusal of a file that starts with these bytes and is not text, if its kind is known.
pub(super) fn binary(head: &[u8]) -> Option<DetailedError> {
    let cause = match Kind::of_magic(head) {
        Some(kind) => format!(
            "a certificate, not an automaton; it is the certificate of {}",
            kind.label().name
        ),
        None => {
            let (_, cause) =
                SIGNATURES.iter().find(|(signature, _)| head.starts_with(signature))?;
            cause.to_string()
        }
    };
    Some(error_at_line(1, cause).of_kind(ErrorKind::ForeignFormat))
}

/// The refusal of a text that starts like this, if it is in a foreign format.
pub(super) fn text(preview: &str) -> Option<DetailedError> {
    let is_comment = |line: &str| ["#", "--", "//"].iter().any(|mark| line.starts_with(mark));
    let lines = preview.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line));
    match collect(lines) {
        Ok(lines) => format_name(&lines).map(refusal),
        Err(error) => Some(error.into()),
    }
}

/// The refusal of a text that starts like this, if it is in a foreign format of XML.
pub(super) fn xml(preview: &str) -> Option<DetailedError> {
    let mut rest = preview.trim_start();
    // A declaration, a comment or a document type may come before the root.
    while rest.starts_with("<?") || rest.starts_with("<!") {
        let end = if rest.starts_with("<!--") { "-->" } else { ">" };
        rest = rest.split_once(end)?.1.trim_start();
    }
    let tag =
        rest.strip_prefix('<')?.split(|c: char| c.is_whitespace() || "/>".contains(c)).next()?;
    let root = tag.rsplit(':').next()?;
    XML_ROOTS.iter().find(|(known, _)| *known == root).map(|(_, name)| refusal(name))
}

/// What to add to the refusal of a JSON object whose key `format` has this value, if the value
/// shows the object to be a certificate.
pub(super) fn json_hint(format: &str) -> Option<String> {
    let kind = Kind::of_format(format)?;
    Some(format!("; this looks like a certificate of {}, not an automaton", kind.label().name))
}

/// The refusal of a file in the foreign format of this name.
pub(super) fn refusal(name: &str) -> DetailedError {
    let mut cause = format!("this is in the {name} format, which is not read");
    if let Some((_, advice)) = CONVERTERS.iter().find(|(format, _)| *format == name) {
        cause = format!("{cause}; {advice}");
    }
    error_at_line(1, cause).of_kind(ErrorKind::ForeignFormat)
}

/// The refusal of a file in no known format.
pub(super) fn unrecognised() -> DetailedError {
    let error = error_at_line(
        1,
        "the format is not recognised (if this line is a title, start it with `#`)",
    );
    error.of_kind(ErrorKind::UnknownFormat).with_remedy(Setting::Format)
}

/// The foreign format that these lines are in, if any. They hold no comment and no blank line.
fn format_name(lines: &[&str]) -> Option<&'static str> {
    let first = Vec::from_iter(words(lines.first()?).take(4));
    let has_line = |start: &str| lines.iter().any(|line| line.starts_with(start));
    let is_mata_header = |word: &str| {
        let kind = word.split_once('-').map(|(_, kind)| kind);
        matches!(kind, Some("explicit" | "bits" | "intervals")) || has_line("%")
    };
    Some(match first[..] {
        [header] if header.starts_with('@') && is_mata_header(header) => "Mata",
        [header, ..] if FADO_HEADERS.contains(&header) => "FAdo",
        ["Ops", ..] if has_line("Automaton") || has_line("Final States") => "Timbuk",
        ["MODULE", _] => "SMV",
        ["MODULE", name, ..] if lines[0].contains('(') && !name.starts_with('(') => "SMV",
        ["never", "{", ..] | ["never{", ..] => "Promela",
        ["DRA" | "DSA", "v2", "explicit"] => "ltl2dstar",
        ["@startuml", ..] => "PlantUML",
        ["stateDiagram" | "stateDiagram-v2"] => "Mermaid",
        _ if is_bench(lines) => "ISCAS .bench",
        _ if is_verilog(lines) => "Verilog",
        _ if lines.iter().any(|line| is_grail_mark(line)) => "Grail",
        _ if is_ba(lines) => "BA",
        _ if lines.iter().any(|line| is_xstate(line)) => "XState",
        _ if is_yaml(lines) => "YAML",
        _ => return None,
    })
}

/// Whether the lines start by declaring a port, as in `INPUT(G0)`.
fn is_bench(lines: &[&str]) -> bool {
    let port = lines[0].strip_prefix("INPUT").or(lines[0].strip_prefix("OUTPUT"));
    let name = port.and_then(|rest| rest.trim_start().strip_prefix('(')?.strip_suffix(')'));
    name.is_some_and(|name| !name.contains([' ', '\t', ',', ';']))
}

/// Whether the lines open a module, and either close one or declare a port. The preview of a long
/// module ends before the module does.
fn is_verilog(lines: &[&str]) -> bool {
    let starting = |keyword| lines.iter().filter(move |line| words(line).next() == Some(keyword));
    starting("module").next().is_some()
        && (lines.iter().any(|line| *line == "endmodule" || line.ends_with("; endmodule"))
            || starting("input").any(|line| line.ends_with([';', ','])))
}

/// Whether a line of JavaScript imports XState, or defines one of its machines.
fn is_xstate(line: &str) -> bool {
    ["createMachine(", "from 'xstate'", "from \"xstate\""].iter().any(|sign| line.contains(sign))
}

/// Whether nearly all lines are `key: value` or items of a list, and some key holds a collection.
fn is_yaml(lines: &[&str]) -> bool {
    fn value_of(line: &str) -> Option<&str> {
        let (key, value) = line.split_once(": ").or(line.strip_suffix(':').map(|key| (key, "")))?;
        (!key.contains([',', ';', '\t', '('])).then_some(value.trim_start())
    }
    let fitting = lines.iter().filter(|line| line.starts_with("- ") || value_of(line).is_some());
    let mut values = lines.iter().filter_map(|line| value_of(line));
    5 * fitting.count() >= 4 * lines.len()
        && values.any(|value| value.is_empty() || value.starts_with(['[', '{']))
}

/// Whether the line marks a start or a final state, as Grail does.
fn is_grail_mark(line: &str) -> bool {
    matches!(Vec::from_iter(words(line).take(4))[..], ["(START)", "|-", _] | [_, "-|", "(FINAL)"])
}

/// Whether the lines are transitions `label,source->target`, between lines that each name a state.
fn is_ba(lines: &[&str]) -> bool {
    let is_transition = |line: &&str| {
        let label_and_source = line.split_once("->").and_then(|(left, _)| left.split_once(','));
        // With spaces or tabs before the comma, it is all one label of `att` or `triples`.
        label_and_source.is_some_and(|(label, source)| {
            !label.trim_end().contains(['(', ' ', '\t']) && !source.trim().is_empty()
        })
    };
    let is_state = |line: &&str| line.starts_with('[') || !line.contains([',', ';', '\t']);
    lines.iter().take(100).any(is_transition)
        && lines.iter().all(|line| is_transition(line) || is_state(line))
}
