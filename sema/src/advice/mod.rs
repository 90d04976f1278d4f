//! The likely cause of an error, and the suggestion.

pub(crate) mod causes;
pub(crate) mod comma_indexes;
pub(crate) mod lost_header;
pub(crate) mod separators;
pub(crate) mod spelling;
pub(crate) mod suggestions;
pub(crate) mod top_level;
pub(crate) mod undeclared;
