//! The whole story as text.

use std::io::{self, Write};

use super::reasons::{Argument, INTRODUCTION, WITNESSES_LISTED, write_witnesses};
use super::steps;
use super::story::{Story, why_not_drawn};
use crate::trusted::Result;

/// Past this many states, only the first steps are listed.
const MAX_LISTED_STATES: usize = 200;
const FIRST_STEPS: usize = 10;

pub(super) fn write(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    write_verdict(out, story)?;
    let steps = story.certificate.history().len();
    if steps == 0 {
        return Ok(());
    }
    writeln!(out, "\n{}:\n{}\n", steps::heading(story), steps::PREAMBLE)?;
    let listed = if story.state_count() > MAX_LISTED_STATES { FIRST_STEPS } else { steps };
    for (index, sentence) in steps::sentences(story, listed)?.iter().enumerate() {
        writeln!(out, "  step {index}: {sentence}")?;
    }
    if steps > listed {
        let rest = steps - listed;
        writeln!(
            out,
            "  … {rest} more, left out because there are over {MAX_LISTED_STATES} states"
        )?;
    }
    Ok(writeln!(out, "\n{}", steps::conclusion(story))?)
}

/// The text that stands in for a picture that would be too large.
pub(super) fn undrawn(story: &Story<'_>) -> Result<String> {
    let mut text = Vec::new();
    write_verdict(&mut text, story)?;
    if !story.certificate.history().is_empty() {
        writeln!(text, "\n{}", steps::conclusion(story))?;
    }
    writeln!(text, "\n{}", why_not_drawn())?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}

/// The verdict, and for a "no" its argument and the maximal witnesses.
fn write_verdict(out: &mut dyn Write, story: &Story<'_>) -> io::Result<()> {
    writeln!(out, "{}\n{}", story.headline(), story.namer.names_read())?;
    writeln!(out, "{}", story.lead().join("\n"))?;
    if story.example().is_none() {
        return Ok(());
    }
    writeln!(out, "\n{INTRODUCTION}\n")?;
    let argument = Argument::of(story.namer, &story.explanation);
    for case in &argument.cases {
        writeln!(out, "  {}", case.heading)?;
        for line in case.lines.iter().chain(&case.rest) {
            writeln!(out, "    {line}")?;
        }
    }
    if let Some(rest) = &argument.rest {
        writeln!(out, "  {rest}")?;
    }
    writeln!(out, "\n{}\n", argument.conclusion)?;
    write_witnesses(out, story.namer, story.certificate.complements(), WITNESSES_LISTED, "")
}
