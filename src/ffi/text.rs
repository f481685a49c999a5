//! How text passes to and from C.

use super::*;
use crate::trusted::{ErrorKind, Meter, Place, memory::reserved};

/// Copies text out as `snprintf` does, but never cuts a character in two. Returns the length of the
/// whole text.
///
/// # Safety
/// `buffer` is null, or `capacity` bytes can be written there.
pub(super) unsafe fn copy_out(text: Option<&str>, buffer: *mut c_char, capacity: usize) -> usize {
    let text = text.unwrap_or("");
    if buffer.is_null() {
        return text.len();
    }
    let fitting = (0..capacity.min(text.len() + 1)).rfind(|&end| text.is_char_boundary(end));
    if let Some(len) = fitting {
        // SAFETY: `len + 1` is at most `capacity`.
        unsafe {
            buffer.copy_from_nonoverlapping(text.as_ptr().cast(), len);
            buffer.add(len).write(0);
        }
    }
    text.len()
}

/// The bytes of a C string, without its zero byte; `None` for null.
///
/// # Safety
/// `text` is null or ends in a zero byte.
pub(super) unsafe fn c_text<'a>(text: *const c_char) -> Option<&'a [u8]> {
    if text.is_null() {
        return None;
    }
    // SAFETY: promised by the caller.
    Some(unsafe { std::ffi::CStr::from_ptr(text) }.to_bytes())
}

fn bad_name(cause: String, place: Place) -> DetailedError {
    DetailedError::new(Error::InvalidArgument(cause), ErrorKind::BadName, place)
}

/// Checks that a name is UTF-8 and has no zero byte, since C could not look such a name up.
pub(super) fn utf8_name(bytes: &[u8], place: impl FnOnce() -> Place) -> Result<&str> {
    let fault = match std::str::from_utf8(bytes) {
        Ok(name) if !name.contains('\0') => return Ok(name),
        Ok(_) => "holds a zero byte",
        Err(_) => "is not UTF-8",
    };
    let shown = bytes[..bytes.len().min(60)].escape_ascii();
    Err(bad_name(format!("the name \"{shown}\" {fault}"), place()))
}

/// A caller's list of names; `None` for null. `place` locates a bad name by its index.
///
/// # Safety
/// `given` is null, or holds `count` pointers that are null or lead to strings.
pub(super) unsafe fn names<'a>(
    given: *const *const c_char,
    count: usize,
    meter: &Meter<'_>,
    place: impl Fn(u32) -> Place,
) -> Result<Option<Vec<&'a str>>> {
    if given.is_null() {
        return Ok(None);
    }
    // SAFETY: promised by the caller.
    let given = unsafe { array(given, count, "names") }?;
    let mut names = reserved(count)?;
    for (number, &name) in (0..).zip(given) {
        meter.poll(1)?;
        let is_null = || bad_name(format!("name {number} is null"), place(number));
        // SAFETY: promised by the caller.
        let bytes = unsafe { c_text(name) }.ok_or_else(is_null)?;
        names.push(utf8_name(bytes, || place(number))?);
    }
    Ok(Some(names))
}

/// A caller's inputs to hold, each with its value.
///
/// # Safety
/// `given` is as for [`names()`], and `values` as for [`array()`].
pub(super) unsafe fn held_inputs<'a>(
    given: *const *const c_char,
    values: *const u8,
    count: usize,
) -> Result<impl Iterator<Item = (&'a str, bool)>> {
    // SAFETY: promised by the caller.
    let values: &'a [u8] = unsafe { array(values, count, "hold_values") }?;
    // SAFETY: promised by the caller.
    let held = unsafe { names(given, count, &Meter::silent(), |_| Place::default()) }?;
    let held = held.unwrap_or_default();
    if held.len() != values.len() || values.iter().any(|&value| value > 1) {
        return Err(invalid("each held input needs a name, and the value 0 or 1"));
    }
    Ok(held.into_iter().zip(values.iter().map(|&value| value == 1)))
}

#[cfg(test)]
mod tests {
    use super::copy_out;

    #[test]
    fn text_is_cut_between_characters_and_stays_within_the_capacity() {
        const UNTOUCHED: u8 = 0xff;
        let text = "aé€😀z";
        for capacity in 0..16 {
            let mut expected = Vec::new();
            for character in text.chars() {
                if expected.len() + character.len_utf8() >= capacity {
                    break;
                }
                expected.extend(character.to_string().bytes());
            }
            if capacity > 0 {
                expected.push(0);
            }
            expected.resize(16, UNTOUCHED);

            let mut buffer = [UNTOUCHED; 16];
            // SAFETY: the buffer is larger than `capacity`.
            let length = unsafe { copy_out(Some(text), buffer.as_mut_ptr().cast(), capacity) };
            assert_eq!((length, &buffer[..]), (text.len(), &expected[..]));
        }
    }
}
