//! The same for certificates of circuits, and for the netlists that they are checked against.

mod oracle;
