//! Generates the C header from `src/ffi`, for the test that compares it and for `make header`.
//!
//! cbindgen would list all constants, then all types, then all functions. So it is asked for one
//! module at a time, and the template `reachcert.h.in` arranges the results in sections that read
//! from top to bottom. In the template, `@section TITLE` opens a section's comment, and
//! `@declare MODULE` stands for that module's declarations.

use std::error::Error;
use std::fs;

use cbindgen::{Builder, Config, DocumentationStyle, Language};

const WIDTH: usize = 100;

/// The text that `include/reachcert.h` must have.
pub fn generate() -> Result<String, Box<dyn Error>> {
    let template = fs::read_to_string("src/ffi/reachcert.h.in")?
        .replace("@MAJOR@", env!("CARGO_PKG_VERSION_MAJOR"))
        .replace("@MINOR@", env!("CARGO_PKG_VERSION_MINOR"))
        .replace("@PATCH@", env!("CARGO_PKG_VERSION_PATCH"));
    let mut header = String::new();
    for line in template.lines() {
        match line.split_once(' ') {
            Some(("@section", title)) => {
                let rule = "=".repeat(WIDTH - title.len() - "/* ==  ".len());
                header += &format!("/* == {title} {rule}");
            }
            Some(("@declare", module)) => header += &declarations(module)?,
            _ => header += line,
        }
        header.push('\n');
    }
    Ok(header)
}

/// The C declarations of one module of `src/ffi`, with their comments.
fn declarations(module: &str) -> Result<String, Box<dyn Error>> {
    let mut config = Config {
        language: Language::C,
        no_includes: true,
        usize_is_size_t: true,
        documentation_style: DocumentationStyle::Doxy,
        line_length: WIDTH,
        tab_width: 4,
        ..Config::default()
    };
    config.function.must_use = Some("REACHCERT_MUST_USE".into());
    // Their modules have no exported function that would call for them.
    let types = [
        "reachcert_circuit",
        "reachcert_circuit_question",
        "reachcert_options",
        "reachcert_status",
    ];
    config.export.include = types.map(String::from).into();
    let source = format!("src/ffi/{module}.rs");
    let mut text = Vec::new();
    Builder::new().with_config(config).with_src(source).generate()?.write(&mut text);
    // cbindgen writes `struct` before the types of this module, but not those of the others.
    let text = String::from_utf8(text)?
        .replace("struct reachcert_", "reachcert_")
        .replace("typedef reachcert_", "typedef struct reachcert_");
    Ok(with_short_comments(text.trim()))
}

/// Puts a one-line comment on the same line as its `/**` and `*/`.
fn with_short_comments(text: &str) -> String {
    let lines = Vec::from_iter(text.lines());
    let mut rest = &lines[..];
    let mut kept = Vec::new();
    while let [first, others @ ..] = rest {
        match others {
            [only, last, after @ ..] if (first.trim(), last.trim()) == ("/**", "*/") => {
                kept.push(format!("{first}{} */", &only.trim()[1..]));
                rest = after;
            }
            _ => {
                kept.push((*first).to_owned());
                rest = others;
            }
        }
    }
    kept.join("\n")
}
