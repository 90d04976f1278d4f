//! How unlikely each kind of mistake is. Only differences matter.

pub(crate) type Cost = i32;

/// Added to an error production if parsing goes on after it, but not as far as after another candidate.
pub(crate) const STOPS_SOONER: Cost = 10;

/// Added to a change inside the use of a macro.
pub(crate) const INSIDE_MACRO: Cost = 16;
/// Added to a change of one token that leaves fewer braces unmatched.
pub(crate) const BALANCES_BRACES: Cost = -20;

/// An error production. A change of one token also costs 1 for each token between it and the error.
pub(crate) mod habit {
    use super::Cost;

    /// C compilers accept the text as it stands, so no guess at a mistake may win.
    pub const VALID_C: Cost = -16;
    pub const SURE: Cost = -8;
    pub const WELL_KNOWN: Cost = -4;
    pub const USUAL: Cost = 0;
    pub const POSSIBLE: Cost = 4;
    pub const SEVERAL_CLOSERS: Cost = 8;
}

/// A token that was left out.
pub(crate) mod lost {
    use super::Cost;

    pub const SEMICOLON_AT_LINE_END: Cost = -4;
    pub const IF_BEFORE_CONDITION: Cost = 2;
    pub const AND_BETWEEN_TESTS: Cost = 2;
    /// As in mathematics: `2(a + b)`.
    pub const TIMES: Cost = 3;
    pub const COMMA_AFTER_STRING: Cost = 3;
    pub const SEMICOLON_IN_FOR: Cost = 4;
    pub const CLOSER_OR_TYPE: Cost = 4;
    /// A name, an opening bracket, an `=`, a `,` in a list, or an operator between two operands.
    pub const USUAL: Cost = 5;
    pub const NAME_AT_STATEMENT_START: Cost = 7;
    pub const OTHER: Cost = 8;
    /// It would make a rare construct: a bit-field, or a name in parentheses.
    pub const RARE: Cost = 12;
    /// It would make a body a block of its own, so anything within reach is likelier.
    pub const SEMICOLON_BEFORE_BLOCK: Cost = 38;
}

/// A token too many.
pub(crate) mod extra {
    use super::Cost;

    pub const DOUBLED_OR_LAST_COMMA: Cost = 2;
    /// Right programs are full of `))`, so that says less.
    pub const DOUBLED_PARENTHESIS: Cost = 3;
    pub const OTHER: Cost = 6;
}

/// One token typed for another.
pub(crate) mod mistyped {
    use super::Cost;

    /// `%` for `&`, `;` for the `:` of a label, and `:`, `,` or `.` for the `;` at the end of a line.
    pub const NEIGHBOURING_KEY: Cost = 0;
    pub const OTHER: Cost = 10;
    pub const SEMICOLON_INSIDE_LINE: Cost = 11;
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
    /// The cost of the brace after which the layout is best, and what each further point of oddness adds.
    pub const BEST: super::Cost = -30;
    pub const PER_POINT: super::Cost = 3;
}
