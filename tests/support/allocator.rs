//! An allocator that counts, and fails on demand. Each thread has its own settings.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    pub static COUNT: Cell<usize> = const { Cell::new(0) };
    /// Counts down at each large allocation, which fails if this is 1.
    pub static FUSE: Cell<usize> = const { Cell::new(0) };
    /// The bytes from which an allocation counts as large.
    pub static THRESHOLD: Cell<usize> = const { Cell::new(LARGE) };
    /// The sizes of buffers that do not depend on the input, and so never count as large.
    pub static FIXED_SIZES: Cell<&[usize]> = const { Cell::new(&[]) };
    /// The bytes that may still be allocated, if there is a limit.
    pub static BUDGET: Cell<Option<isize>> = const { Cell::new(None) };
}

/// Larger than the fixed buffers of the encoders.
pub const LARGE: usize = (1 << 16) + 1;

/// How far the allocations that are not large may overdraw the budget, before they fail too.
const OVERDRAFT: isize = 96 << 10;

/// The `Arc` around a certificate's word: two counts and two vectors, whatever the input. Stable
/// Rust has no way to let its allocation fail.
const SHARED_WORD: Layout = Layout::new::<[usize; 8]>();

struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

/// Whether an allocation may have this layout, which takes so many bytes more than before.
fn grants(layout: Layout, growth: isize) -> bool {
    COUNT.set(COUNT.get() + 1);
    let is_fixed = layout == SHARED_WORD || FIXED_SIZES.get().contains(&layout.size());
    let is_large = layout.size() >= THRESHOLD.get() && !is_fixed && growth > 0;
    if is_large && FUSE.replace(FUSE.get().saturating_sub(1)) == 1 {
        return false;
    }
    let Some(left) = BUDGET.get().map(|budget| budget - growth) else { return true };
    let fits = left >= if is_large { 0 } else { -OVERDRAFT };
    if fits {
        BUDGET.set(Some(left));
    }
    fits
}

// SAFETY: it passes calls on to the system's allocator, or returns null.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if !grants(layout, layout.size() as isize) {
            return std::ptr::null_mut();
        }
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, memory: *mut u8, old: Layout, size: usize) -> *mut u8 {
        let growth = size as isize - old.size() as isize;
        if !Layout::from_size_align(size, old.align()).is_ok_and(|new| grants(new, growth)) {
            return std::ptr::null_mut();
        }
        // SAFETY: the memory came from `System`, and the caller's promises are the same.
        unsafe { System.realloc(memory, old, size) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        BUDGET.set(BUDGET.get().map(|budget| budget + layout.size() as isize));
        // SAFETY: the memory came from `System`.
        unsafe { System.dealloc(memory, layout) }
    }
}
