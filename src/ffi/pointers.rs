//! Checked access to the pointers, arrays and strings that pass between C and the library.

use std::ffi::CString;

use super::*;

pub(super) fn invalid(why: impl Into<String>) -> DetailedError {
    Error::InvalidArgument(why.into()).into()
}

pub(super) fn required<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| invalid(format!("`{name}` is null")))
}

pub(super) fn handle<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

/// # Safety
/// Unless `items` is null or `len` is impossible, `len` items can be read there during the call.
pub(super) unsafe fn array<'a, T>(items: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    if !non_null(items, name)?.is_aligned() || len > isize::MAX as usize / size_of::<T>() {
        return Err(invalid(format!("`{name}` is misaligned, or its length {len} is impossible")));
    }
    // SAFETY: the caller vouches for the memory, and the rest was just checked.
    Ok(unsafe { std::slice::from_raw_parts(items, len) })
}

/// # Safety
/// As for [`array`].
#[cfg(feature = "solver")]
pub(super) unsafe fn subset_at<'a>(states: *const u32, len: usize) -> Result<&'a [crate::State]> {
    // SAFETY: promised by the caller, and a `State` is a `u32`.
    unsafe { array(states.cast(), len, "subset") }
}

/// Lends out a list of bytes, of `u32` or of ids. An absent list is null and of length 0.
pub(super) fn lend<T, U>(items: Option<&[T]>, length: Option<&mut MaybeUninit<usize>>) -> *const U {
    const { assert!(size_of::<T>() == size_of::<U>()) };
    if let Some(length) = length {
        length.write(items.map_or(0, <[T]>::len));
    }
    items.map_or(null(), start_of)
}

/// An empty slice's own pointer dangles, and C may not pass such a one even to `memcpy`.
// Inlined, its test of the length is made for an absent list too, which valgrind reports.
#[inline(never)]
pub(super) fn start_of<T, U>(items: &[T]) -> *const U {
    static NOTHING: u32 = 0;
    if items.is_empty() { (&raw const NOTHING).cast() } else { items.as_ptr().cast() }
}

/// Copies a struct that starts with its own size. Fields that an older caller lacks stay zero,
/// which is their default, and so do all for null. A newer caller must leave zero what this release
/// does not know.
///
/// # Safety
/// `given` is null, or as many bytes as its first field says can be read there. Any bytes, zeros
/// included, are a valid `T`.
pub(super) unsafe fn sized<T>(given: *const T, first_size: usize, name: &str) -> Result<T> {
    const LARGEST: usize = 4096;
    // SAFETY: promised by the caller.
    let mut copy = unsafe { std::mem::zeroed::<T>() };
    if given.is_null() {
        return Ok(copy);
    }
    // SAFETY: every version of the struct starts with its size.
    let size = unsafe { given.cast::<usize>().read() };
    if !(first_size..=LARGEST).contains(&size) {
        let cause = format!("the `size` of the {name} is {size}; start from the _INIT macro");
        return Err(invalid(cause));
    }
    let (known, bytes) = (size.min(size_of::<T>()), given.cast::<u8>());
    // SAFETY: the caller vouches for `size` bytes, and `known` fits in a `T`.
    unsafe {
        if array(bytes.add(known), size - known, name)?.iter().any(|&byte| byte != 0) {
            return Err(invalid(format!("a field of the {name} is set that this version lacks")));
        }
        bytes.copy_to_nonoverlapping((&raw mut copy).cast(), known);
    }
    Ok(copy)
}

pub(super) fn non_null<T>(given: *const T, name: &str) -> Result<*const T> {
    required((!given.is_null()).then_some(given), name)
}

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
#[cfg(feature = "formats")]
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
