//! Allocation that fails with an error where `Vec` would abort the caller's process.

use super::error::Result;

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

/// `items.push(item)`.
#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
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
