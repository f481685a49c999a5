//! Sets of states, and what letters and words do to them. Every engine for words builds on this.

mod apply;
mod byte_images;
mod composer;
mod gather;
mod image;
mod power;
mod state_flags;

pub(crate) use apply::{check_letters, image_without};
pub use apply::{image, image_with, preimage, preimage_with};
pub(crate) use byte_images::ByteImages;
pub(crate) use composer::Composer;
pub(crate) use image::{Image, mark_image};
pub(crate) use state_flags::{StateFlags, ascending, nonempty_ascending};
