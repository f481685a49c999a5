//! What exploring and building share: polls around the caller's code, its names, and refusals.

use std::time::Instant;

use crate::options::Options;
use crate::table::{Role, Symbols, quoted};
use crate::trusted::{DetailedError, Error, ErrorKind, Meter, Place, Result};

/// How many bytes of an unnamed state a message shows.
const BYTES_SHOWN: usize = 32;

/// Reading the clock costs as much as a fast model's whole transition.
const CALLS_PER_READING: u32 = 8;

/// Converts time to the meter's work, so that progress is reported about every 4 ms.
const NANOSECONDS_PER_WORK: u128 = 64;

/// Polls around the caller's own code, whose work can only be told from the time that it takes.
pub(super) struct Clock<'a> {
    meter: &'a Meter<'a>,
    /// `None` if nobody watches.
    read_at: Option<Instant>,
    calls: u32,
}

impl<'a> Clock<'a> {
    pub(super) fn new(meter: &'a Meter<'a>) -> Self {
        Self { meter, read_at: meter.watching().progress.map(|_| Instant::now()), calls: 0 }
    }

    /// Comes before each call of the caller's code.
    #[inline]
    pub(super) fn poll(&mut self, done: usize, total: usize) -> Result<()> {
        let is_due = self.calls == 0;
        self.calls = (self.calls + 1) % CALLS_PER_READING;
        let Some(read_at) = self.read_at.as_mut().filter(|_| is_due) else { return Ok(()) };
        let before = std::mem::replace(read_at, Instant::now());
        let work = (*read_at - before).as_nanos() / NANOSECONDS_PER_WORK;
        self.meter.poll_at(work.try_into().unwrap_or(usize::MAX), done, total)
    }
}

/// The names of all `count` states or letters, which must be distinct. A caller names all or none.
pub(super) fn all_names<S: AsRef<str>>(
    role: Role,
    count: usize,
    options: &Options<'_>,
    mut name: impl FnMut(usize) -> Result<Option<S>>,
) -> Result<Symbols, DetailedError> {
    let noun = if role == Role::State { "state" } else { "letter" };
    let meter = &Meter::new(options);
    let mut clock = Clock::new(meter);
    let mut symbols = Symbols::default();
    for index in 0..count {
        clock.poll(index, count)?;
        let given = name(index)?;
        let name = match &given {
            None if symbols.len() == 0 => continue,
            Some(name) if symbols.len() == index => name.as_ref(),
            _ => {
                let cause = format!("the model names some of its {count} {noun}s, not all or none");
                return Err(refusal(ErrorKind::BadName, Place::default(), cause));
            }
        };
        let cause = match symbols.id(name, meter)? as usize {
            _ if name.is_empty() => format!("{noun} {index} has an empty name"),
            twin if twin < index => {
                format!("{noun}s {twin} and {index} are both named {}", quoted(name))
            }
            _ => continue,
        };
        return Err(role.bad_name(index, name, cause));
    }
    Ok(if symbols.len() == 0 { role.unnamed(count).into() } else { symbols })
}

pub(super) fn refusal(kind: ErrorKind, place: Place, cause: String) -> DetailedError {
    DetailedError::new(Error::InvalidArgument(cause), kind, place)
}

/// The refusal of a transition that the model lacks. `place` names its state and letter.
pub(super) fn gap(place: Place) -> DetailedError {
    let shown = |name: &Option<String>, number: Option<u32>| {
        name.as_deref().map_or(number.unwrap_or(0).to_string(), quoted)
    };
    let mut state = shown(&place.state_name, place.state);
    if let (None, Some(bytes)) = (&place.state_name, &place.state_bytes) {
        let hex =
            String::from_iter(bytes.iter().take(BYTES_SHOWN).map(|byte| format!("{byte:02x}")));
        state += &format!(" (bytes {hex}{})", if bytes.len() > BYTES_SHOWN { "…" } else { "" });
    }
    let letter = shown(&place.letter_name, place.letter);
    let cause = format!("the model is partial: state {state} has no transition on letter {letter}");
    refusal(ErrorKind::Partial, place, cause)
}
