//! Running out of memory must not end the interpreter.
//!
//! The library's large allocations fail gently, but a small one, such as a buffer or a message,
//! would abort. So some memory is set aside. A small allocation that fails takes from it, and the
//! call stops at its next poll.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::null_mut;
use std::sync::atomic::Ordering::{AcqRel, Relaxed};
use std::sync::atomic::{AtomicBool, AtomicPtr};

use reachcert::{Error, Result, program};

const SMALL: usize = 1 << 20;

/// The reserve is never touched, so it takes only address space.
const RESERVE_LAYOUT: Layout = Layout::new::<[u8; 8 * SMALL]>();

static RESERVE: AtomicPtr<u8> = AtomicPtr::new(null_mut());

/// Whether the process is the program, whose allocator may end it.
static IS_PROGRAM: AtomicBool = AtomicBool::new(false);

/// Sets the reserve aside, unless it is there.
pub fn keep_reserve() -> Result<()> {
    if RESERVE.load(Relaxed).is_null() {
        // SAFETY: the layout is not empty.
        let reserve = unsafe { System.alloc(RESERVE_LAYOUT) };
        if reserve.is_null() {
            return Err(Error::OutOfMemory);
        }
        replace_reserve(reserve);
    }
    Ok(())
}

fn replace_reserve(new: *mut u8) {
    let old = RESERVE.swap(new, AcqRel);
    if !old.is_null() {
        // SAFETY: it came from `keep_reserve`, and the swap gave it to this thread alone.
        unsafe { System.dealloc(old, RESERVE_LAYOUT) };
    }
}

/// From here on, allocates as the program does.
pub fn become_the_program() {
    IS_PROGRAM.store(true, Relaxed);
}

/// Makes an attempt to allocate. If a small one fails, frees the reserve and tries again.
#[inline]
fn allocate(size: usize, attempt: impl Fn(&dyn GlobalAlloc) -> *mut u8) -> *mut u8 {
    if IS_PROGRAM.load(Relaxed) {
        return attempt(&program::Allocator);
    }
    let memory = attempt(&System);
    if !memory.is_null() || size > SMALL {
        return memory;
    }
    replace_reserve(null_mut());
    attempt(&System)
}

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: every call ends in `System` unchanged, through the program's allocator too.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are the same.
        allocate(layout.size(), |from| unsafe { from.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        allocate(layout.size(), |from| unsafe { from.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above, and a failure leaves the memory as it was.
        allocate(size, |from| unsafe { from.realloc(memory, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(memory, layout) }
    }
}
