//! Names as a format spells them. All are spelled, or one is refused, before anything is written.

use crate::table::{Format, NameList, Names, quoted};
use crate::trusted::{DetailedError, Error, ErrorKind, Meter, Place, diagnosis::Result};

/// A name as it is written, or why the format cannot carry it.
pub(super) type Spelling = Result<String, &'static str>;

#[derive(Clone, Copy)]
pub(super) enum Role {
    State,
    Letter,
}

pub(super) fn spelled(
    names: &Names,
    role: Role,
    format: Format,
    meter: &Meter<'_>,
    spell: impl Fn(&str) -> Spelling,
) -> Result<NameList> {
    let mut spellings = NameList::default();
    for (number, name) in (0..).zip(names.iter()) {
        meter.poll(1)?;
        let spelling =
            spell(&name).map_err(|why| cannot_carry(format, role, number, &name, why))?;
        spellings.push(&spelling)?;
    }
    Ok(spellings)
}

/// Refuses what a terminal would obey, for a format that has no way to escape it.
pub(super) fn check_characters(name: &str) -> Result<(), &'static str> {
    if name.contains(|c: char| c.is_control() && c != '\n' && c != '\t') {
        return Err("it holds a control character");
    }
    Ok(())
}

fn cannot_carry(format: Format, role: Role, number: u32, name: &str, why: &str) -> DetailedError {
    let cause = format!("{format} cannot carry the name {}: {why}; json can", quoted(name));
    let (number, name) = (Some(number), Some(name.into()));
    let place = match role {
        Role::State => Place { state: number, state_name: name, ..Place::default() },
        Role::Letter => Place { letter: number, letter_name: name, ..Place::default() },
    };
    DetailedError::new(Error::InvalidArgument(cause), ErrorKind::BadName, place)
}
