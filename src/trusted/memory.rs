//! Allocation that fails with an error where `Vec` would abort the caller's process.

use super::error::Result;

/// The bytes that [`check_headroom`] demands, and the number of items that they must last for.
const HEADROOM: usize = 96 << 10;
const ITEMS_PER_CHECK: usize = 32;

/// Fails if memory is nearly used up. A loop that keeps a small allocation for each item calls this
/// with the number of items so far. It thus stops before the heap is so full that a box or a
/// message, whose allocation cannot fail, would abort.
#[inline]
pub(crate) fn check_headroom(items: usize) -> Result<()> {
    if items % ITEMS_PER_CHECK == ITEMS_PER_CHECK - 1 {
        // The compiler would remove an allocation that nothing uses.
        std::hint::black_box(reserved::<u8>(HEADROOM)?);
    }
    Ok(())
}

/// An empty vector that takes `capacity` items without allocating again.
pub(crate) fn reserved<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

/// `vec![value; len]`.
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut items = Vec::new();
    append(&mut items, len, value)?;
    Ok(items)
}

/// Adds `count` copies of `value`.
#[inline]
pub(crate) fn append<T: Clone>(items: &mut Vec<T>, count: usize, value: T) -> Result<()> {
    items.try_reserve(count)?;
    items.extend(std::iter::repeat_n(value, count));
    Ok(())
}

/// `items.push(item)`. Items that own memory also [check the headroom](check_headroom).
#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    if std::mem::needs_drop::<T>() {
        check_headroom(items.len())?;
    }
    items.try_reserve(1)?;
    items.push(item);
    Ok(())
}

/// `items.collect()`.
pub(crate) fn collect<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut items = items.into_iter();
    let mut collected = reserved(items.size_hint().0)?;
    items.try_for_each(|item| push(&mut collected, item))?;
    Ok(collected)
}

/// `text.to_owned()`.
pub(crate) fn owned(text: &str) -> Result<String> {
    let mut copy = String::new();
    copy.try_reserve_exact(text.len())?;
    copy.push_str(text);
    Ok(copy)
}
