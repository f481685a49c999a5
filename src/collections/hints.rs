//! Two hints to the hardware. Neither changes a result; `docs/performance.md` has what each is worth.

#![allow(unsafe_code)]

use crate::trusted::Result;

/// Starts loading `items[index]` into the cache. Any index is harmless.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and every x86-64 has the instruction.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// Empties `items` and makes room for `capacity` of them, on huge pages where that pays.
#[inline]
pub(crate) fn renew<T>(items: &mut Vec<T>, capacity: usize) -> Result<()> {
    items.clear();
    if items.capacity() < capacity {
        // Growing in place would copy what was just thrown away.
        *items = Vec::new();
        items.try_reserve_exact(capacity)?;
        #[cfg(target_os = "linux")]
        ask_for_huge_pages(items);
    }
    Ok(())
}

#[cfg(target_os = "linux")]
fn ask_for_huge_pages<T>(items: &mut Vec<T>) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = items.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let bytes = (items.capacity() * size_of::<T>()).saturating_sub(skipped);
    if bytes >= HUGE_PAGE {
        // SAFETY: the range lies within the vector's allocation, and this advice leaves its
        // contents alone. A refusal only costs speed, so the result is not needed.
        unsafe {
            libc::madvise(start.add(skipped).cast(), bytes - bytes % HUGE_PAGE, libc::MADV_HUGEPAGE)
        };
    }
}
