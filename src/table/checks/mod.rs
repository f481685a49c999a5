//! Warnings about a machine that may have been misread.

mod kind;

pub(crate) use kind::WarningKind;
