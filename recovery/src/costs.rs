//! How unlikely each kind of slip is. Only differences matter.

pub(crate) type Cost = i32;

/// A rival that costs at least this much more leaves no real doubt.
pub(crate) const CLEAR_LEAD: Cost = 4;
/// For each token between the slip and the error that gave it away.
pub(crate) const PER_TOKEN_BACK: Cost = 1;

/// A token that was left out.
pub(crate) mod lost {
    use super::Cost;

    pub const SEMICOLON_AT_LINE_END: Cost = 0;
    pub const IF_BEFORE_CONDITION: Cost = 2;
    pub const AND_BETWEEN_TESTS: Cost = 2;
    /// As in mathematics: `2(a + b)`.
    pub const TIMES: Cost = 3;
    pub const COMMA_AFTER_STRING: Cost = 3;
    pub const SEMICOLON_BEFORE_ASSIGNMENT: Cost = 3;
    pub const SEMICOLON_IN_FOR: Cost = 4;
    pub const CLOSER: Cost = 4;
    pub const TYPE: Cost = 4;
    pub const OPENER: Cost = 5;
    pub const COMMA: Cost = 5;
    pub const NAME: Cost = 5;
    pub const FOR: Cost = 5;
    pub const EQUALS: Cost = 5;
    pub const OPERATOR_BETWEEN_OPERANDS: Cost = 5;
    pub const IF: Cost = 6;
    pub const NAME_AT_STATEMENT_START: Cost = 7;
    pub const OPENER_OF_GROUP: Cost = 7;
    pub const OPENER_OF_EMPTY_CALL: Cost = 7;
    pub const OPERATOR: Cost = 7;
    pub const WHILE: Cost = 7;
    pub const OTHER: Cost = 8;
    pub const SEMICOLON_AFTER_LONE_OPERAND: Cost = 9;
    /// It would make a body a block of its own, so anything within reach is likelier.
    pub const SEMICOLON_BEFORE_BLOCK: Cost = 38;
}

/// A token too many.
pub(crate) mod extra {
    use super::Cost;

    pub const DOUBLED: Cost = 2;
    pub const LAST_COMMA: Cost = 2;
    pub const OTHER: Cost = 6;
}

/// One token typed for another.
pub(crate) mod mistyped {
    use super::Cost;

    pub const SEMICOLON_AT_LINE_END: Cost = 1;
    pub const PERCENT_FOR_AMPERSAND: Cost = 1;
    pub const SEMICOLON_FOR_CLOSER: Cost = 3;
    pub const OTHER_BRACKET: Cost = 4;
    pub const COMMA: Cost = 4;
    pub const STRAY: Cost = 5;
    pub const OTHER: Cost = 10;
    pub const SEMICOLON_INSIDE_LINE: Cost = 11;
    pub const KEYWORD: Cost = 14;
}

/// Added to a repair that changes how many braces are unmatched.
pub(crate) mod braces {
    use super::Cost;

    pub const UNBALANCED: Cost = 20;
    pub const BALANCED: Cost = -20;
}

/// Added for each diagnostic that a repair brings.
pub(crate) mod judged {
    use super::Cost;

    pub const ERROR: Cost = 8;
    pub const WARNING: Cost = 1;
}

/// How badly a line's layout disagrees with the braces.
pub(crate) mod layout {
    pub type Oddness = u32;

    pub const UNUSUAL: Oddness = 1;
    pub const MISALIGNED: Oddness = 2;
    pub const ILLEGAL: Oddness = 4;
    /// For each error that the checker finds after the repair.
    pub const REJECTED: Oddness = 6;
}
