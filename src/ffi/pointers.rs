//! Checked access to the pointers and arrays that pass between C and the library.
//!
//! What can be checked is refused with the argument's name: null, misalignment, an impossible
//! length, an unknown flag. That the memory is really there remains the caller's promise.

use super::*;

pub(super) fn invalid(why: impl Into<String>) -> DetailedError {
    Error::InvalidArgument(why.into()).into()
}

/// Refuses an argument that is null.
pub(super) fn required<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| invalid(format!("`{name}` is null")))
}

/// Moves a value to the heap, for the caller to free.
pub(super) fn handle<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

/// A caller's array. An empty one may be null.
///
/// # Safety
/// Unless `items` is null or `len` is impossible, `len` items can be read there during the call.
pub(super) unsafe fn array<'a, T>(items: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_array(items, len, name)?;
    // SAFETY: the caller vouches for the memory, and the rest was just checked.
    Ok(unsafe { std::slice::from_raw_parts(items, len) })
}

/// A caller's array that is to be filled. An empty one may be null.
///
/// # Safety
/// Unless `items` is null or `len` is impossible, `len` items can be written there during the call.
pub(super) unsafe fn room_at<'a, T>(
    items: *mut T,
    len: usize,
    name: &str,
) -> Result<&'a mut [MaybeUninit<T>]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check_array(items, len, name)?;
    // SAFETY: the caller vouches for the memory, and the rest was just checked.
    Ok(unsafe { std::slice::from_raw_parts_mut(items.cast(), len) })
}

fn check_array<T>(items: *const T, len: usize, name: &str) -> Result<()> {
    if !non_null(items, name)?.is_aligned() || len > isize::MAX as usize / size_of::<T>() {
        return Err(invalid(format!("`{name}` is misaligned, or its length {len} is impossible")));
    }
    Ok(())
}

/// # Safety
/// As for [`array`].
#[cfg(feature = "solver")]
pub(super) unsafe fn subset_at<'a>(states: *const u32, len: usize) -> Result<&'a [crate::State]> {
    // SAFETY: promised by the caller, and a `State` is a `u32`.
    unsafe { array(states.cast(), len, "subset") }
}

/// # Safety
/// As for [`array`].
pub(super) unsafe fn word_at<'a>(letters: *const u32, len: usize) -> Result<&'a [crate::Letter]> {
    // SAFETY: promised by the caller, and a `Letter` is a `u32`.
    unsafe { array(letters.cast(), len, "word") }
}

/// Lends out a list of numbers, of ids or of pointers. An absent list is null and of length 0.
pub(super) fn lend<T, U>(items: Option<&[T]>, length: Option<&mut MaybeUninit<usize>>) -> *const U {
    const { assert!(size_of::<T>() == size_of::<U>()) };
    if let Some(length) = length {
        length.write(items.map_or(0, <[T]>::len));
    }
    items.map_or(null(), start_of)
}

/// The address of a slice, for C. An empty slice gets the address of a static, because its own
/// pointer dangles, and C may not pass a dangling pointer even to `memcpy`.
// If this is inlined, the compiler tests the uninitialized length of an absent list, which valgrind
// reports.
#[inline(never)]
pub(super) fn start_of<T, U>(items: &[T]) -> *const U {
    static NOTHING: u64 = 0;
    if items.is_empty() { (&raw const NOTHING).cast() } else { items.as_ptr().cast() }
}

/// Refuses flags that this release does not know, since ignoring one would change the request.
pub(super) fn check_flags(flags: u64, known: u64, owner: &str) -> Result<()> {
    match flags & !known {
        0 => Ok(()),
        unknown => Err(invalid(format!("an unknown flag in the {owner}: {unknown:#x}"))),
    }
}

/// Refuses a `size` that no version of a struct has.
pub(super) fn check_size(size: usize, first_size: usize, name: &str) -> Result<()> {
    const LARGEST: usize = 4096;
    if (first_size..=LARGEST).contains(&size) {
        return Ok(());
    }
    Err(invalid(format!("the `size` of the {name} is {size}; start from the _INIT macro")))
}

/// Copies a struct that starts with its own size. Fields that an older caller lacks stay zero,
/// which is their default, and so do all for null. A newer caller must leave zero what this release
/// does not know.
///
/// # Safety
/// `given` is null, or as many bytes as its first field says can be read there. Any bytes, zeros
/// included, are a valid `T`.
pub(super) unsafe fn sized<T>(given: *const T, first_size: usize, name: &str) -> Result<T> {
    // SAFETY: promised by the caller.
    let mut copy = unsafe { std::mem::zeroed::<T>() };
    if given.is_null() {
        return Ok(copy);
    }
    // SAFETY: every version of the struct starts with its size.
    let size = unsafe { given.cast::<usize>().read() };
    check_size(size, first_size, name)?;
    let known = size.min(size_of::<T>());
    let bytes = given.cast::<u8>();
    // SAFETY: the caller vouches for `size` bytes, and `known` is at most `size`.
    let unknown_fields = unsafe { array(bytes.add(known), size - known, name) }?;
    if unknown_fields.iter().any(|&byte| byte != 0) {
        return Err(invalid(format!("a field of the {name} is set that this version lacks")));
    }
    // SAFETY: `known` bytes can be read from the caller's struct, and fit in a `T`.
    unsafe { bytes.copy_to_nonoverlapping((&raw mut copy).cast(), known) };
    Ok(copy)
}

pub(super) fn non_null<T>(given: *const T, name: &str) -> Result<*const T> {
    required(if given.is_null() { None } else { Some(given) }, name)
}

#[cfg(test)]
mod tests {
    use super::*;

    const WORD: usize = size_of::<usize>();

    /// Reads a caller's struct as one that had two fields in its first release, and has three.
    fn read_struct(fields: &[usize]) -> Result<[usize; 3]> {
        assert!(fields[0] <= size_of_val(fields));
        // SAFETY: the size was just checked, and any bytes are valid numbers.
        unsafe { sized(fields.as_ptr().cast(), 2 * WORD, "struct") }
    }

    #[test]
    fn fields_that_an_older_caller_lacks_are_zero() {
        assert_eq!(read_struct(&[2 * WORD, 7, 8]).unwrap(), [2 * WORD, 7, 0]);
        assert_eq!(read_struct(&[3 * WORD, 7, 8]).unwrap(), [3 * WORD, 7, 8]);
        assert!(read_struct(&[WORD, 7, 8]).is_err());
    }

    #[test]
    fn a_newer_caller_must_leave_unknown_fields_zero() {
        assert_eq!(read_struct(&[4 * WORD, 7, 8, 0]).unwrap(), [4 * WORD, 7, 8]);
        assert!(read_struct(&[4 * WORD, 7, 8, 1]).is_err());
    }
}
