//! The program's allocator. It asks for huge pages, which only the owner of a process may do, and
//! ends the program with a message and exit 3 when memory runs out.
//!
//! The library's large allocations fail gently, but small ones and the SAT solver would abort. Only
//! the allocator sees every failure.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

use crate::program::exit::{Exit, OUT_OF_MEMORY};
use crate::program::stale;

/// For `#[global_allocator]`.
pub struct Allocator;

/// Passes on what the system allocated, or ends the program if that is null. The first `size`
/// bytes may get huge pages.
#[inline]
fn checked(memory: *mut u8, size: usize) -> *mut u8 {
    if memory.is_null() {
        // Standard error is unbuffered, so this allocates nothing.
        let _ = writeln!(std::io::stderr(), "reachcert: {OUT_OF_MEMORY}");
        stale::warn();
        std::process::exit(Exit::Unknown as i32);
    }
    ask_for_huge_pages(memory, size);
    memory
}

#[cfg(target_os = "linux")]
#[inline]
fn ask_for_huge_pages(memory: *mut u8, size: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    let skipped = memory.align_offset(HUGE_PAGE);
    let bytes = size.saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if bytes > 0 {
        // SAFETY: the range lies within the allocation, and this advice leaves its contents alone.
        // A refusal only costs speed, so the result is not needed.
        unsafe { libc::madvise(memory.add(skipped).cast(), bytes, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_memory: *mut u8, _size: usize) {}

// SAFETY: every call goes to the system's allocator unchanged, and nothing here unwinds.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` asks for.
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // Advice would split the mapping, and the next growth would have to copy it.
        // SAFETY: as above.
        checked(unsafe { System.realloc(memory, layout, size) }, 0)
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(memory, layout) }
    }
}
