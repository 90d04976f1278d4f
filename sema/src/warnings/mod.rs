//! What is allowed, but is probably not meant.

pub(crate) mod blocks;
pub(crate) mod flow;
pub(crate) mod formats;
