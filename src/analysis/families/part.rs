//! What all enumerations ask of a part.

use crate::trusted::{Error, Result};

pub(super) fn check_part(index: u64, parts: u64) -> Result<()> {
    if index < parts {
        return Ok(());
    }
    Err(Error::InvalidArgument(format!("there is no part {index} of {parts}: parts count from 0")))
}
