//! Strings on their way from C, and to it.

use std::ffi::CString;

use libc::c_char;

pub(super) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}

pub(super) fn lend_text(text: Option<&CString>) -> *const c_char {
    text.map_or(std::ptr::null(), |text| text.as_ptr())
}

/// Copies text out as `snprintf` does.
///
/// # Safety
/// `buffer` is null, or `capacity` bytes can be written there.
pub(super) unsafe fn copy_out(
    text: Option<impl AsRef<str>>,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let text = text.as_ref().map_or("", AsRef::as_ref);
    if !buffer.is_null() && capacity > 0 {
        let len = (0..capacity.min(text.len() + 1)).rfind(|&end| text.is_char_boundary(end));
        let len = len.unwrap_or(0);
        // SAFETY: `len + 1` is at most `capacity`.
        unsafe {
            buffer.copy_from_nonoverlapping(text.as_ptr().cast(), len);
            buffer.add(len).write(0);
        }
    }
    text.len()
}

/// # Safety
/// `text` is null or ends in a zero byte.
#[cfg(feature = "formats")]
pub(super) unsafe fn c_text<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: promised by the caller.
    (!text.is_null()).then(|| unsafe { std::ffi::CStr::from_ptr(text) }.to_bytes())
}

/// A name, or the cause of its refusal. C could not ask for one with a zero byte again.
#[cfg(feature = "formats")]
pub(super) fn utf8_name(bytes: &[u8]) -> Result<&str, String> {
    let fault = match std::str::from_utf8(bytes) {
        Ok(name) if !name.contains('\0') => return Ok(name),
        Ok(_) => "holds a zero byte",
        Err(_) => "is not UTF-8",
    };
    Err(format!("the name \"{}\" {fault}", bytes[..bytes.len().min(60)].escape_ascii()))
}
