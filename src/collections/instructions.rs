//! Runs a loop with the processor's vector instructions, if it has them.
//!
//! The loops are plain Rust over arrays of words. Each is compiled twice, here: for any processor
//! of the target, and for x86-64 with AVX2. So all that they call must be `#[inline(always)]`.

#![allow(unsafe_code)]

/// Which of the two compilations to run.
#[derive(Clone, Copy)]
pub(crate) struct Instructions {
    /// Only ever true if the processor has every feature that `with_avx2` enables.
    #[cfg(target_arch = "x86_64")]
    avx2: bool,
}

impl Instructions {
    #[cfg(test)]
    pub(crate) const PORTABLE: Self = Self {
        #[cfg(target_arch = "x86_64")]
        avx2: false,
    };

    pub(crate) fn detect() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            avx2: is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("popcnt"),
        }
    }

    #[inline(always)]
    pub(crate) fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[cfg(target_arch = "x86_64")]
        if self.avx2 {
            // SAFETY: `detect` has found these features on this processor.
            return unsafe { with_avx2(work) };
        }
        work()
    }
}

/// # Safety
/// The processor must have the features.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
unsafe fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
    work()
}
