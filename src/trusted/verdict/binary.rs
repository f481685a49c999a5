//! The fields of a verdict in binary. `docs/certificates.md` lists the bytes.

use std::io::{Read, Write};

use super::body::{Body, Edge};
use super::certificate::{Certificate, Verdict};
use crate::options::Options;
use crate::trusted::encoding::binary::{Decoder, header_fields, write};
use crate::trusted::{Automaton, Kind, Listed, Result};

pub(super) fn encode(certificate: &Certificate, out: &mut impl Write) -> Result<()> {
    let verdict: u32 = match certificate.verdict {
        Verdict::CompletelyReachable => 0,
        Verdict::NotCompletelyReachable => 1,
    };
    let steps = certificate.history.entries.iter();
    let steps = steps.zip(certificate.history.iter()).map(|(entry, step)| {
        let cycle = Listed(step.cycle.iter().map(|vertex| vertex.0));
        (entry.vertex.0, entry.prefix, entry.letter.0, entry.target.0, cycle)
    });
    let complements = certificate.complements.iter();
    let complements = complements.map(|set| Listed(set.iter().map(|state| state.0)));
    let fields = (header_fields(certificate.header), verdict, Listed(steps), Listed(complements));
    write(Kind::Verdict, fields, out)
}

/// Decodes a file that starts with the magic of the kind `found`.
pub(super) fn decode(
    found: Kind,
    input: impl Read,
    automaton: &Automaton,
    options: &Options<'_>,
) -> Result<Certificate> {
    let mut decoder = Decoder::open(input, found, Kind::Verdict)?;
    let header = decoder.checked_header(automaton, options)?;
    let verdict = match decoder.field::<u32>()? {
        0 => Verdict::CompletelyReachable,
        1 => Verdict::NotCompletelyReachable,
        other => return Err(decoder.malformed(&format!("the verdict is {other}, not 0 or 1"))),
    };
    let mut body = Body::new(automaton);
    for _ in 0..decoder.field::<u64>()? {
        let (vertex, prefix, letter, target) = decoder.field()?;
        let edge = Edge { vertex, prefix, letter, target };
        decoder.numbers(|vertex| body.add_to_cycle(vertex))?;
        body.end_step(edge).map_err(|error| decoder.locate(error))?;
    }
    for _ in 0..decoder.field::<u64>()? {
        decoder.numbers(|state| body.add_to_complement(state))?;
        body.end_complement().map_err(|error| decoder.locate(error))?;
    }
    decoder.close()?;
    Ok(Certificate { header, verdict, history: body.history, complements: body.complements })
}
