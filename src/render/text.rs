//! The whole story as text.

use std::io::Write;

use super::reasons::{self, Argument};
use super::story::Story;
use super::{offers, steps};
use crate::trusted::Result;

pub(super) fn write(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    writeln!(out, "{}\n{}", story.headline(), story.namer.names_read())?;
    writeln!(out, "{}", story.lead().join("\n"))?;
    if !story.offers.is_empty() {
        writeln!(out, "\n{}:", offers::HEADING)?;
        for line in story.offers.iter().flat_map(|offer| offer.lines(story.namer)) {
            writeln!(out, "  {line}")?;
        }
        writeln!(out, "{}", offers::MORE)?;
    }
    if story.example().is_some() {
        writeln!(out, "\n{}:\n{}\n", reasons::HEADING, reasons::INTRODUCTION)?;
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
        writeln!(out, "\n{}\n{}", argument.conclusion, story.witnesses().join("\n"))?;
    }
    if !story.certificate.history().is_empty() {
        writeln!(out, "\n{}:\n{}\n", steps::heading(story), steps::PREAMBLE)?;
        let (sentences, rest) = steps::sentences(story)?;
        for sentence in sentences.iter().chain(&rest) {
            writeln!(out, "  {sentence}")?;
        }
        writeln!(out, "\n{}", steps::conclusion(story))?;
    }
    Ok(())
}
