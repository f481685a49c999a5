//! Writing a list that is not stored as one.

use serde::{Serialize, Serializer};

/// Serializes an iterator as a list, without collecting it.
pub struct Listed<I>(pub I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Listed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}
