//! The fields of a verdict in JSON. The automaton limits the size of the text, and of each list.

use std::fmt;
use std::io::{self, Read, Write};

use serde::Deserialize;
use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};

use super::body::{Body, Edge};
use super::certificate::{Certificate, Verdict};
use crate::options::Options;
use crate::trusted::encoding::json::{JsonFile, checked_header, parse, write_header, write_label};
use crate::trusted::encoding::list::List;
use crate::trusted::encoding::strict::{Each, nullable};
use crate::trusted::{Automaton, Error, Kind, diagnosis};

/// Writes one step or complement a line, so that a certificate can be read, searched and diffed.
pub(super) fn encode(certificate: &Certificate, out: &mut impl Write) -> io::Result<()> {
    write_label(Kind::Verdict, out)?;
    write_header(certificate.header, out)?;
    writeln!(out, r#" "verdict": "{}","#, certificate.verdict.name())?;
    out.write_all(br#" "history": "#)?;
    write_list(out, certificate.history.iter(), ",", |out, step| {
        write!(out, "\n  {{\"vertex\": {}, \"prefix\": ", step.vertex)?;
        serde_json::to_writer(&mut *out, &step.prefix)?;
        let (letter, target) = (step.letter, step.target);
        write!(out, r#", "letter": {letter}, "target": {target}, "cycle": "#)?;
        write_list(out, step.cycle, ", ", |out, vertex| write!(out, "{vertex}"))?;
        out.write_all(b"}")
    })?;
    out.write_all(b",\n \"complements\": ")?;
    write_list(out, certificate.complements.iter(), ",", |out, set| {
        out.write_all(b"\n  ")?;
        write_list(out, set, ", ", |out, state| write!(out, "{state}"))
    })?;
    out.write_all(b"}\n")
}

fn write_list<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    write_item: impl Fn(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_all(separator.as_bytes())?;
        }
        write_item(out, item)?;
    }
    out.write_all(b"]")
}

/// The most bytes of a file: twice what the largest certificate takes, indented and in UTF-16.
pub(crate) fn size_limit(states: usize) -> u64 {
    (1 << 20) + 2048 * states as u64
}

/// Whether the outermost object of a verdict has this key.
pub(crate) fn has_key(key: &str) -> bool {
    Field::deserialize(StrDeserializer::<de::value::Error>::new(key)).is_ok()
}

pub(super) fn decode(
    mut file: JsonFile<impl Read>,
    automaton: &Automaton,
    options: &Options<'_>,
) -> diagnosis::Result<Certificate> {
    let limit = size_limit(automaton.state_count());
    if !file.read_up_to(limit)? {
        file.check_start(Kind::Verdict, automaton, options)?;
        let cause = format!("byte {limit}: longer than this automaton allows");
        return Err(Error::Malformed(cause).into());
    }
    let text = file.text(options)?;
    let header = checked_header::<Certificate>(&text, automaton, options)?;
    let mut body = Body::new(automaton);
    let verdict = parse(&text, options, Fields { body: &mut body })?;
    Ok(Certificate { header, verdict, history: body.history, complements: body.complements })
}

/// The second pass: returns the verdict, and decodes the lists into the body.
struct Fields<'a> {
    body: &'a mut Body,
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Format,
    Version,
    Automaton,
    Verdict,
    History,
    Complements,
}

#[derive(Deserialize)]
#[serde(expecting = "a step", deny_unknown_fields)]
struct JsonStep {
    vertex: u32,
    #[serde(deserialize_with = "nullable")]
    prefix: Option<u32>,
    letter: u32,
    target: u32,
    cycle: List<u32>,
}

impl<'de> DeserializeSeed<'de> for Fields<'_> {
    type Value = Verdict;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Verdict, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for Fields<'_> {
    type Value = Verdict;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a certificate")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Verdict, A::Error> {
        let (mut verdict, mut history, mut complements) = (None, None, None);
        while let Some(field) = fields.next_key()? {
            match field {
                Field::Format | Field::Version | Field::Automaton => {
                    fields.next_value::<IgnoredAny>()?;
                }
                Field::Verdict => {
                    let named = verdict_named(&fields.next_value::<String>()?)?;
                    once(&mut verdict, "verdict", named)?;
                }
                Field::History => {
                    let add = &mut |JsonStep { vertex, prefix, letter, target, cycle }| {
                        cycle.iter().try_for_each(|&vertex| self.body.add_to_cycle(vertex))?;
                        self.body.end_step(Edge { vertex, prefix, letter, target })
                    };
                    once(&mut history, "history", fields.next_value_seed(Each(add))?)?;
                }
                Field::Complements => {
                    let add = &mut |set: List<u32>| {
                        set.iter().try_for_each(|&state| self.body.add_to_complement(state))?;
                        self.body.end_complement()
                    };
                    once(&mut complements, "complements", fields.next_value_seed(Each(add))?)?;
                }
            }
        }
        history.ok_or_else(|| de::Error::missing_field("history"))?;
        complements.ok_or_else(|| de::Error::missing_field("complements"))?;
        verdict.ok_or_else(|| de::Error::missing_field("verdict"))
    }
}

/// Refuses a repeated field, which two readers of one file could resolve differently.
fn once<T, E: de::Error>(slot: &mut Option<T>, name: &'static str, value: T) -> Result<(), E> {
    if slot.replace(value).is_some() { Err(E::duplicate_field(name)) } else { Ok(()) }
}

fn verdict_named<E: de::Error>(name: &str) -> Result<Verdict, E> {
    let verdict = Verdict::VARIANTS.iter().find(|verdict| verdict.name() == name);
    verdict.copied().ok_or_else(|| E::custom(format_args!("unknown verdict {name:?}")))
}
